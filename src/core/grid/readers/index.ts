import { invalid } from '../../common/refusal';
import {
  inFile,
  LineFault,
  MAX_FILE_BYTES,
  tooLarge,
  type InputFile,
} from '../../files/input-file';
import { decodeText } from '../../files/text';
import type { Network } from '../network';
import { readMatpower } from './matpower';
import { readRaw } from './psse/raw';
import { readRawx } from './psse/rawx';

const FORMATS = 'a MATPOWER case (.m) or a PSS/E RAW or RAWX file';

/** What the first line of each format looks like. MATLAB statements can start in many ways. */
const RAW_START = /^(?:@!|\/|,|[+-]?\d+\s*(?:$|[,/]|\s\d))/;
const OTHER_FORMATS = [
  { start: /^</, name: 'XML or a web page' },
  { start: /^version https:\/\/git-lfs/, name: 'a Git LFS pointer' },
];

/** Reads a MATPOWER case or a PSS/E RAW or RAWX file, or refuses it with the line and the cause. */
export function readNetwork(file: InputFile): Network {
  try {
    if (file.bytes.length > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
    const { text, guess } = decodeText(file.bytes);
    const network = readerFor(text)(text);
    if (guess && network.buses.some(({ name }) => /\P{ASCII}/u.test(name ?? ''))) {
      network.warnings.push(`The file is not Unicode, so bus names are read as ${guess.codePage}.`);
    }
    return network;
  } catch (error) {
    throw inFile(file.name, error);
  }
}

function readerFor(text: string): (text: string) => Network {
  const firstLine = /\S.{0,200}/.exec(text)?.[0] ?? '';
  if (RAW_START.test(firstLine)) return readRaw;
  if (firstLine.startsWith('{')) return readRawx;
  const other = OTHER_FORMATS.find(({ start }) => start.test(firstLine));
  if (other) throw invalid(`this is ${other.name}, and a network must be ${FORMATS}`);
  if (/^[%#]|^function\b/.test(firstLine) || /\b(?:bus|baseMVA)\s*=/.test(text))
    return readMatpower;
  throw new LineFault(1, `this is not the start of ${FORMATS}`);
}
