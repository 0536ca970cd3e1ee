import { LineFault } from '../../../files/input-file';
import { RawRecord } from './record';

/** Blank lines, and lines of nothing but a comment. */
const NO_RECORD = /^\s*(?:$|@!|\/)/;

/** Hands out a RAW file's lines in order, without holding a copy of them all. */
export class RawLines {
  /** The last line taken. */
  line = 0;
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

  /** A further line of a record that has several. */
  continuation(what: string): RawRecord {
    const record = this.next();
    if (record && !isQuit(record) && !(isSectionEnd(record) && record.fields.length === 1)) {
      return record;
    }
    throw new LineFault(this.line, `the data of ${what} is cut short`);
  }
}

export function isQuit({ fields }: RawRecord): boolean {
  return fields[0] === 'Q' || fields[0] === 'q';
}

/** A zero with no figures after it. */
export function isSectionEnd(record: RawRecord): boolean {
  const { fields } = record;
  return fields[0] === '0' && fields.every((_, i) => i === 0 || !record.isNumber(i));
}
