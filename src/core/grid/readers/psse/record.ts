import { LineFault } from '../../../files/input-file';
import { quoted } from '../../../files/plain-text';

/** No record that is read has more; the rest of a line is passed over. */
const MAX_FIELDS = 320;
const [SPACE, DELETE] = [0x20, 0x7f];
const BLANKS = /\s*/y;
const BARE_FIELD = /[^\s,/]+/y;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

/** One line of a RAW file: fields parted by a comma or by blanks, then perhaps `/` and a comment. */
export class RawRecord {
  /** As written, with their quotes. A field left to its default is empty. */
  readonly fields: string[] = [];
  readonly comment: string = '';

  constructor(
    text: string,
    readonly line: number,
  ) {
    let at = afterBlanks(text, 0);
    while (at < text.length && text[at] !== '/' && this.fields.length < MAX_FIELDS) {
      const end = this.fieldEnd(text, at);
      this.fields.push(text.slice(at, end));
      at = afterBlanks(text, end);
      if (text[at] === ',') at = afterBlanks(text, at + 1);
    }
    if (text[at] === '/') this.comment = text.slice(at + 1);
  }

  isNumber(index: number): boolean {
    return isNumeral(this.fields[index] ?? '');
  }

  fault(cause: string): LineFault {
    return new LineFault(this.line, cause);
  }

  private fieldEnd(text: string, start: number): number {
    if (text[start] === ',') return start;
    if (!isQuote(text[start])) {
      BARE_FIELD.lastIndex = start;
      BARE_FIELD.test(text);
      return BARE_FIELD.lastIndex;
    }
    const end = closingQuote(text, start);
    if (end < 0) throw this.fault(`the quotes round ${quoted(text.slice(start))} are not closed`);
    return end + 1;
  }
}

export function isNumeral(field: string): boolean {
  return NUMBER.test(field);
}

export function unquoted(field: string): string {
  const [quote] = field;
  return isQuote(quote) ? field.slice(1, -1).replaceAll(quote + quote, quote) : field;
}

function isQuote(character: string): boolean {
  return character === "'" || character === '"';
}

function afterBlanks(text: string, start: number): number {
  // Most fields are followed at once by a printable character, which needs no pattern.
  const next = text.charCodeAt(start);
  if (start >= text.length || (next > SPACE && next < DELETE)) return start;
  BLANKS.lastIndex = start;
  BLANKS.test(text);
  return BLANKS.lastIndex;
}

/** Writers do not escape the apostrophes in names such as `'O'HARE'` or `'MILLS' END'`. */
function closingQuote(text: string, start: number): number {
  const quote = text[start];
  const isBeforeComma = (at: number) => text[afterBlanks(text, at + 1)] === ',';
  for (let at = text.indexOf(quote, start + 1); at >= 0;) {
    if (isBeforeComma(at) || at === text.length - 1) return at;
    const next = text.indexOf(quote, at + 1);
    if (/[\s/]/.test(text[at + 1]) && (next < 0 || !isBeforeComma(next))) return at;
    at = next;
  }
  return -1;
}
