import { isUtf8 } from 'node:buffer';
import { invalid } from '../common/refusal';
import { decodeAs, guessCodePage, type CodePageGuess } from './code-pages';
import { LineFault } from './input-file';

export interface DecodedText {
  /** With no byte-order mark, and `\n` at each line end. */
  text: string;
  /** Set when the bytes are not Unicode, so that letters outside ASCII rest on a guess. */
  guess: CodePageGuess | null;
}

export const UNKNOWN_CODE_PAGE =
  'the file is not Unicode, and its letters could be read in several ways: save it as UTF-8';

const BYTE_ORDER_MARKS = [
  { encoding: 'utf-32le', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'utf-32be', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'utf-16le', mark: [0xff, 0xfe] },
  { encoding: 'utf-16be', mark: [0xfe, 0xff] },
];

const BINARY_FORMATS = [
  { start: 'PK\x03\x04', advice: 'a zip archive or a workbook, not text' },
  { start: '\x1f\x8b', advice: 'compressed with gzip: unpack it first' },
  { start: '\xd0\xcf\x11\xe0', advice: 'an .xls or encrypted workbook: save it as .xlsx or CSV' },
  { start: 'MATLAB 5.0 MAT', advice: 'a binary MAT-file: write it as a .m file with savecase' },
  { start: 'MATLAB 7.3 MAT', advice: 'a binary MAT-file: write it as a .m file with savecase' },
  { start: 'FuP_pHyS', advice: 'a PSS/E saved case: export it as RAW' },
  { start: '%PDF-', advice: 'a PDF document, not text' },
];

const SAMPLE_BYTES = 4096;
const MAX_PADDING = 256;
/** DOS editors end a file with Ctrl-Z, and some copies are padded with zeros. */
const END_PADDING = '\x1a\0';

/** The one place where bytes become text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString('latin1', 0, 16);
  const binary = BINARY_FORMATS.find((format) => start.startsWith(format.start));
  if (binary) throw invalid(`the file is ${binary.advice}`);

  const wide = wideEncodingOf(buffer);
  if (wide) return { text: tidied(decodeAs(buffer, wide)), guess: null };
  if (isUtf8(buffer)) return { text: tidied(buffer.toString('utf8')), guess: null };
  if (start.startsWith('\xef\xbb\xbf')) {
    const guess = { codePage: 'damaged UTF-8', isConfident: false };
    return { text: tidied(buffer.toString('utf8')), guess };
  }
  const guess = guessCodePage(buffer);
  return { text: tidied(decodeAs(buffer, guess.codePage)), guess };
}

/** The line, from 1, on which a place in the text lies. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** UTF-16 with no mark shows itself by the zero byte in each ASCII character. */
function wideEncodingOf(buffer: Buffer): string | null {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, i) => buffer[i] === byte));
  if (marked) return marked.encoding;
  const sample = buffer.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 4) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function tidied(raw: string): string {
  let start = 0;
  let end = raw.length;
  while (raw[start] === '\ufeff') start++;
  while (end > start && END_PADDING.includes(raw[end - 1])) end--;
  const text = raw.slice(start, end);
  // A Windows program that writes "\r\n" in text mode leaves "\r\r\n".
  const content = unfenced(text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text);
  if (!/\S/.test(content)) throw invalid('the file is empty');
  return content.includes('\0') ? withoutPadding(content) : content;
}

/** Fixed-width exports pad a field with NULs. Anywhere else, a NUL means a binary or damaged file. */
function withoutPadding(text: string): string {
  return text.replace(/\0+/g, (run: string, at: number) => {
    if (/^[ ,;\t\n'"]?$/.test(text.charAt(at + run.length)) && run.length <= MAX_PADDING) return '';
    throw new LineFault(lineAt(text, at), 'the file is binary or damaged, not text');
  });
}

/** Text copied from Markdown brings its fence along. The lines keep their numbers. */
function unfenced(text: string): string {
  const trimmed = text.trimEnd();
  const isFenced = text.startsWith('```') && trimmed.endsWith('\n```');
  return isFenced ? trimmed.slice(text.indexOf('\n'), -3) : text;
}
