import { LineFault } from '../../../files/input-file';
import { RawRecord } from './record';

/** Blank lines, and lines of nothing but a comment. */
const NO_RECORD = /^\s*(?:$|@!|\/)/;
const MAX_HEADINGS = 12;
const MAX_HEADING_LENGTH = 2_000;

/** Hands out a RAW file's lines in order, without holding a copy of them all. */
export class RawLines {
  /** The last line taken. */
  line = 0;
  /** The `@!` lines passed since this was last emptied, which name the fields that follow. */
  readonly headings: string[] = [];
  private at = 0;

  constructor(private readonly text: string) {}

  /** The next line as it stands, or null at the end of the file. */
  nextText(): string | null {
    if (this.at >= this.text.length) return null;
    const found = this.text.indexOf('\n', this.at);
    const end = found < 0 ? this.text.length : found;
    const text = this.text.slice(this.at, end);
    this.at = end + 1;
    this.line++;
    return text;
  }

  next(): RawRecord | null {
    for (let text = this.nextText(); text !== null; text = this.nextText()) {
      if (!NO_RECORD.test(text)) return new RawRecord(text, this.line);
      if (/^\s*@!/.test(text) && this.headings.length < MAX_HEADINGS) {
        this.headings.push(text.slice(0, MAX_HEADING_LENGTH));
      }
    }
    return null;
  }

  peek(): RawRecord | null {
    const { at, line } = this;
    const record = this.next();
    this.at = at;
    this.line = line;
    return record;
  }

  /** A further line of a record that has several. The end of the section is left to be read. */
  continuation(what: string): RawRecord {
    const { at, line } = this;
    const record = this.next();
    if (record && !isQuit(record) && !(isSectionEnd(record) && record.fields.length === 1)) {
      return record;
    }
    const fault = new LineFault(this.line, `the data of ${what} is cut short`);
    [this.at, this.line] = [at, line];
    throw fault;
  }
}

export function isQuit({ fields }: RawRecord): boolean {
  return fields[0] === 'Q' || fields[0] === 'q';
}

/** A zero with no figures after it. Where records start with a name, some writers quote it. */
export function isSectionEnd(record: RawRecord): boolean {
  const { fields } = record;
  if (fields.length === 1 && fields[0] === "'0'") return true;
  return fields[0] === '0' && fields.every((_, i) => i === 0 || !record.isNumber(i));
}
