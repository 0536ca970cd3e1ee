import { LineFault } from '../../../files/input-file';
import { plainText, quoted } from '../../../files/plain-text';

/** No record that is read has more; the rest of a line is passed over. */
const MAX_FIELDS = 64;
const MAX_ID_LENGTH = 40;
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
    return NUMBER.test(this.fields[index] ?? '');
  }

  /** `name` is the field's name in the PSS/E manual. Without a fallback the field is required. */
  number(index: number, name: string, fallback?: number): number {
    const field = this.fields[index];
    if (!field) {
      if (fallback === undefined) throw this.fault(`${name} (field ${index + 1}) is missing`);
      return fallback;
    }
    const value = NUMBER.test(field) ? Number(field.replace(/d/i, 'e')) : NaN;
    if (Number.isFinite(value)) return value;
    throw this.fault(`${name} (field ${index + 1}) must be a number, not ${quoted(field)}`);
  }

  /** One of a few codes, the first of which is the default. */
  code(index: number, name: string, codes: number[]): number {
    const value = this.number(index, name, codes[0]);
    if (codes.includes(value)) return value;
    const choices = codes.toSorted().join(', ');
    throw this.fault(`${name} (field ${index + 1}) must be one of ${choices}, not ${value}`);
  }

  isInService(index: number): boolean {
    return this.code(index, 'the status', [1, 0]) === 1;
  }

  /** A minus sign on a bus number marks the metered end. */
  bus(index: number, name: string): number {
    return Math.abs(this.number(index, `bus ${name}`));
  }

  text(index: number): string {
    const field = this.fields[index] ?? '';
    const [quote] = field;
    return (isQuote(quote) ? field.slice(1, -1).replaceAll(quote + quote, quote) : field).trim();
  }

  /** A circuit or unit id. PSS/E ignores its case, and takes 1 where there is none. */
  id(index: number): string {
    return plainText(this.text(index), MAX_ID_LENGTH).toUpperCase() || '1';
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

function isQuote(character: string): boolean {
  return character === "'" || character === '"';
}

function afterBlanks(text: string, start: number): number {
  if (start >= text.length) return start;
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
