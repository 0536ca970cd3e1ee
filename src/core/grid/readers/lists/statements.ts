import type { NotStudied } from '@headroom/client-sdk';
import { MAX_NAME_LENGTH } from '../../../common/limits';
import { Refusal } from '../../../common/refusal';
import { inFile, LineFault, tooLarge, type InputFile } from '../../../files/input-file';
import { plainText } from '../../../files/plain-text';
import { decodeText } from '../../../files/text';
import { MAX_LIST_BYTES } from '../../list-limits';
import { Statement, type Word } from './statement';

const MAX_STATEMENTS = 1_000_000;
const MAX_LINE_LENGTH = 2_000;
const MAX_NOT_STUDIED = 50_000;
const COMMENT_LINE = /^\s*(?:com\b|[#!;]|@!|[-=*]{3})/i;
/** A comment, quoted text, or a word. A slash inside a word, as in a name, starts no comment. */
const TOKEN = /(\/.*|[#!](?:\s.*|$))|'([^']*)'|"([^"]*)"|((?:[^\s,/]|\/(?![*/]))+)/gs;

/** The statements of a .con or .mon file, and those of them that could not be applied. */
export class Statements {
  readonly notStudied: NotStudied[] = [];
  private at = 0;
  private lastBlockEnd = 0;

  constructor(
    private readonly all: Statement[],
    private readonly fileName: string,
  ) {}

  next(): Statement | undefined {
    return this.all[this.at++];
  }

  /**
   * The statements up to the END of a block. A statement that matches `opener` belongs to
   * the next block, so this one was never closed.
   */
  block(opener: RegExp): { body: Statement[]; isClosed: boolean } {
    const body: Statement[] = [];
    for (let depth = 1; this.all[this.at] && !opener.test(this.all[this.at].unquotedText);) {
      const statement = this.all[this.at++];
      if (statement.unquotedText === 'END') depth--;
      // The buses that take up a change are listed in a block of their own.
      else if (statement.lastKeyword === 'DISPATCH') depth++;
      this.lastBlockEnd = this.at;
      if (depth === 0) return { body, isClosed: true };
      body.push(statement);
    }
    return { body, isClosed: false };
  }

  /** A file that was cut between two statements shows it only by lacking an END of its own. */
  endWarnings(): string[] {
    const isClosed = this.all.at(-1)?.unquotedText === 'END' && this.lastBlockEnd < this.all.length;
    return isClosed ? [] : [`${this.fileName} has no closing END, so check that it is whole.`];
  }

  /** Runs `apply` on each statement, and stops at the first refusal, which it lists under `name`. */
  attempt(name: string, statements: Statement[], apply: (statement: Statement) => void): boolean {
    for (const statement of statements) {
      try {
        apply(statement);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (error.code !== 'invalid')
          throw new LineFault(statement.line, error.message, error.code);
        this.leaveOut(name, statement, error.message);
        return false;
      }
    }
    return true;
  }

  leaveOut(name: string, { line }: Statement, cause: string): void {
    if (this.notStudied.length >= MAX_NOT_STUDIED) {
      throw new LineFault(
        line,
        `over ${MAX_NOT_STUDIED} entries do not fit this network`,
        'too-large',
      );
    }
    const reason = `${cause[0].toUpperCase()}${cause.slice(1)}.`;
    this.notStudied.push({
      name: plainText(name, MAX_NAME_LENGTH) || `Line ${line}`,
      reason,
      file: this.fileName,
      line,
    });
  }
}

/** Gives a file's statements to `read`, and puts the file's name before any refusal. */
export function readList<Result>(file: InputFile, read: (list: Statements) => Result): Result {
  try {
    if (file.bytes.length > MAX_LIST_BYTES) throw tooLarge(MAX_LIST_BYTES);
    const statements = statementsIn(decodeText(file.bytes).text);
    return read(new Statements(statements, plainText(file.name, MAX_NAME_LENGTH)));
  } catch (error) {
    throw inFile(file.name, error);
  }
}

/** In PSS/E `/*` comments out the rest of its line. If a later line closes it, it was meant as a block. */
function statementsIn(text: string): Statement[] {
  const statements: Statement[] = [];
  let blockStart: number | null = null;
  let line = 0;
  for (const [whole] of text.matchAll(/[^\n]*\n?/g)) {
    line++;
    let content = whole;
    const close = content.indexOf('*/');
    if (blockStart !== null && close >= 0 && !content.slice(0, close).includes('/*')) {
      statements.length = blockStart;
      content = content.slice(close + 2);
    }
    if (close >= 0) blockStart = null;
    if (COMMENT_LINE.test(content)) continue;
    if (content.length > MAX_LINE_LENGTH) {
      throw new LineFault(line, `this line is over ${MAX_LINE_LENGTH} characters long`);
    }
    const words: Word[] = [];
    let opensBlock = false;
    const tidied = content
      .replace(/\/\*.*?\*\//g, ' ')
      .replace(/[‘’]/g, "'")
      .replace(/[“”]/g, '"');
    for (const [, comment, single, double, bare] of tidied.matchAll(TOKEN)) {
      if (comment === undefined) words.push({ text: single ?? double ?? bare, isQuoted: !bare });
      else opensBlock = comment.startsWith('/*');
    }
    if (words.length > 0 && statements.push(new Statement(words, line)) > MAX_STATEMENTS) {
      throw new LineFault(line, `there are over ${MAX_STATEMENTS} statements`, 'too-large');
    }
    if (opensBlock) blockStart = statements.length;
  }
  return statements;
}
