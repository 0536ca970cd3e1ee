import { canonicalJson } from '@headroom/client-sdk';
import {
  flag,
  isObject,
  object,
  oneOf,
  orDefault,
  orNull,
  text,
  type Shape,
} from '../common/json-shape';
import { invalid } from '../common/refusal';
import {
  CHAIN_START,
  chainedLine,
  FORMAT_NAME,
  FORMAT_VERSION,
  type ExportLine,
  type Opening,
} from './export-format';
import { anyObject, CHECKPOINT, count, PUBLIC_KEY, SIGNED, time } from './shapes';

type LineType = ExportLine['type'];

/** `dataJson` is the canonical text of `data`: for an entry, its leaf. */
export type ReadLine = ExportLine & { dataJson: string };

/** The types of line that may come after each. */
const MAY_FOLLOW: Record<LineType, LineType[]> = {
  header: ['key'],
  key: ['key', 'file', 'entry'],
  file: ['file', 'study-spec'],
  'study-spec': ['entry'],
  entry: ['entry', 'checkpoint', 'end'],
  checkpoint: ['entry', 'end'],
  end: [],
};

/** Entries and study specs are left to the rules and the study, which know them. */
const DATA_SHAPES: { [Line in ExportLine as Line['type']]?: Shape<Line['data']> } = {
  header: object({
    format: oneOf(FORMAT_NAME),
    version: count,
    auctionId: text,
    exportedAt: time,
    exportedBy: text,
    isOver: flag,
    tieSeed: orNull(text),
  }),
  key: PUBLIC_KEY,
  file: object({
    role: oneOf('network', 'profile', 'plans'),
    case: orDefault(count, undefined),
    name: text,
    base64: text,
  }),
  checkpoint: CHECKPOINT,
  end: object({ auctionId: text, size: count, rootHash: text, linesHash: text, ...SIGNED }),
};

const OPENING = object<Opening>({ salt: text, value: anyObject() });

/** Takes an export's lines in order, and checks each one's form and its place in the chain. */
export class ExportReader {
  private chain = CHAIN_START;
  private lastType: LineType | null = null;

  get hasEnded(): boolean {
    return this.lastType === 'end';
  }

  read(lineText: string): ReadLine {
    if (this.hasEnded) throw invalid('Nothing may follow the end line');
    const line = this.lastType === null ? parseFirstLine(lineText) : parseLine(lineText);
    const opening = line.type === 'entry' ? line.opening : undefined;
    const dataJson = canonicalJson(line.data);
    const expected = chainedLine(this.chain, line.type, dataJson, opening);
    if (line.chain !== expected.chain) {
      throw invalid(
        'The line does not follow from those before it: it was changed, or a line was dropped, repeated or moved here',
      );
    }
    if (lineText !== expected.text)
      throw invalid('The line has been reformatted: verify the file as it was downloaded');
    this.checkForm(line);
    this.chain = expected.chain;
    this.lastType = line.type;
    return { ...line, dataJson };
  }

  private checkForm(line: ExportLine): void {
    if (this.lastType && !MAY_FOLLOW[this.lastType].includes(line.type)) {
      throw invalid(`A line of type ${line.type} may not follow one of type ${this.lastType}`);
    }
    DATA_SHAPES[line.type]?.read(line.data, line.type);
    if (line.type === 'entry' && line.opening !== undefined) {
      OPENING.read(line.opening, 'opening');
    }
    if (line.type === 'end' && line.data.linesHash !== this.chain) {
      throw invalid('The end line was signed for other lines than these');
    }
  }
}

type ParsedLine = ExportLine & { chain: unknown };

function parseLine(lineText: string): ParsedLine {
  const line = jsonOrNull(lineText);
  if (line === null) throw invalid('The line is not JSON: it was changed or cut short');
  const isLine = isObject(line) && isObject(line.data) && isLineType(line.type);
  if (!isLine) throw invalid('The line is not one of the kinds that an export holds');
  return line as ParsedLine;
}

/** The version is read before anything else, since another version may differ in everything else. */
function parseFirstLine(lineText: string): ParsedLine {
  const line = jsonOrNull(lineText);
  const header = isObject(line) && line.type === 'header' && isObject(line.data) ? line.data : {};
  if (header.format !== FORMAT_NAME) {
    throw invalid('The file does not start with the header of a Headroom export, on one line');
  }
  if (header.version !== FORMAT_VERSION) {
    const version = JSON.stringify(header.version);
    throw invalid(
      `The export is in format version ${version}, and this Headroom reads version ${FORMAT_VERSION}`,
    );
  }
  return line as ParsedLine;
}

function isLineType(type: unknown): boolean {
  return typeof type === 'string' && Object.hasOwn(MAY_FOLLOW, type);
}

export function jsonOrNull(lineText: string): unknown {
  try {
    return JSON.parse(lineText);
  } catch {
    return null;
  }
}
