import { LineFault } from '../../../files/input-file';
import { quoted } from '../../../files/plain-text';
import { takePlainNumbers, type NumberList } from './plain-numbers';

const [TAB, NEWLINE, SPACE, PERCENT, HASH, DOT] = [...'\t\n %#.'].map((c) => c.charCodeAt(0));

const NAME = /[A-Za-z]\w*/y;
/** In `1./x` the dot belongs to the operator, and in `1...` to the continuation. */
const NUMBER = /(?:\d+(?:\.(?![*/^']|\.\.)\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?/y;
const RARE_BLANK = /[^\S\n]/;

/** A cursor that takes tokens straight from the text, since what a blank means depends on where. */
export class Scanner {
  line = 1;
  private at = 0;
  private blanksEnd = -1;

  constructor(private readonly text: string) {}

  /** Whether blanks lie just before the cursor. */
  get followsBlank(): boolean {
    return this.blanksEnd === this.at;
  }

  /** The next character after blanks, comments and continuations; empty at the end. */
  peek(): string {
    this.skipBlanks();
    return this.text.charAt(this.at);
  }

  sees(symbol: string): boolean {
    this.skipBlanks();
    return this.text.startsWith(symbol, this.at);
  }

  /** Matches a sticky pattern at the cursor, without moving past it. */
  match(pattern: RegExp): string | null {
    this.skipBlanks();
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0] ?? null;
  }

  accept(symbol: string): boolean {
    if (!this.sees(symbol)) return false;
    this.at += symbol.length;
    if (symbol === '\n') this.line++;
    return true;
  }

  expect(symbol: string): void {
    if (!this.accept(symbol)) throw this.unexpected(`"${symbol}"`);
  }

  take(pattern: RegExp): string | null {
    const token = this.match(pattern);
    this.at += token?.length ?? 0;
    return token;
  }

  peekName(): string | null {
    return this.match(NAME);
  }

  name(): string {
    const name = this.take(NAME);
    if (name === null) throw this.unexpected('a name');
    return name;
  }

  number(): number | null {
    const digits = this.take(NUMBER);
    return digits === null ? null : Number(digits.replace(/d/i, 'e'));
  }

  /** Quoted text, in which a doubled quote stands for one. */
  string(): string {
    const quote = this.peek();
    const start = this.at + 1;
    for (let end = start; end < this.text.length && this.text[end] !== '\n'; end++) {
      if (this.text[end] !== quote) continue;
      if (this.text[++end] === quote) continue;
      this.at = end;
      return this.text.slice(start, end - 1).replaceAll(quote + quote, quote);
    }
    throw this.fault('a quoted text is not closed');
  }

  /** Takes any plain numbers at the cursor, and says whether there were some. */
  plainNumbers(list: NumberList): boolean {
    const start = this.at;
    this.at = takePlainNumbers(this.text, start, list);
    return this.at > start;
  }

  fault(cause: string): LineFault {
    return new LineFault(this.line, cause);
  }

  unexpected(wanted: string): LineFault {
    const found = this.match(/[^\n]{1,60}/y);
    const end = this.peek() === '' ? 'the end of the file' : 'the end of the line';
    return this.fault(`expected ${wanted}, but found ${found === null ? end : quoted(found)}`);
  }

  private skipBlanks(): void {
    const start = this.at;
    for (;;) {
      const next = this.text.charCodeAt(this.at);
      if (next === SPACE || next === TAB) this.at++;
      else if (next === PERCENT || next === HASH) this.skipComment();
      else if (next === DOT && this.text.startsWith('...', this.at)) this.skipContinuation();
      else if ((next < SPACE || next > 127) && this.seesRareBlank(next)) this.at++;
      else break;
    }
    if (this.at > start) this.blanksEnd = this.at;
  }

  private seesRareBlank(next: number): boolean {
    return next !== NEWLINE && RARE_BLANK.test(this.text[this.at]);
  }

  /** A line of nothing but a comment does not end a continued statement. */
  private skipContinuation(): void {
    this.at = this.lineEnd();
    while (this.at < this.text.length) {
      this.at++;
      this.line++;
      if (!/^\s*%/.test(this.text.slice(this.at, this.lineEnd()))) return;
      this.at = this.text.indexOf('%', this.at);
      this.skipComment();
    }
  }

  /** `%{` and `%}` mark a block only on lines of their own, and blocks nest. */
  private skipComment(): void {
    const firstLine = this.line;
    let depth = 0;
    let lineStart = this.text.lastIndexOf('\n', this.at) + 1;
    for (;;) {
      this.at = this.lineEnd();
      const content = this.text.slice(lineStart, this.at).trim();
      if (content === '%{' || content === '#{') depth++;
      if (content === '%}' || content === '#}') depth--;
      if (depth <= 0) return;
      if (this.at === this.text.length) {
        throw new LineFault(firstLine, 'a block comment is not closed by "%}"');
      }
      lineStart = ++this.at;
      this.line++;
    }
  }

  private lineEnd(): number {
    const end = this.text.indexOf('\n', this.at);
    return end < 0 ? this.text.length : end;
  }
}
