import { MAX_NAME_LENGTH } from '../../../common/limits';
import { invalid, type Refusal } from '../../../common/refusal';
import { plainText, quoted } from '../../../files/plain-text';

const FIGURE = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export interface Word {
  text: string;
  isQuoted: boolean;
}

/** One line of a PSS/E list, with a cursor. What it cannot take, it refuses without a line. */
export class Statement {
  private at = 0;

  constructor(
    private readonly words: Word[],
    readonly line: number,
  ) {}

  get text(): string {
    return this.words.map(({ text }) => text).join(' ');
  }

  /** In capitals. */
  get unquotedText(): string {
    return this.words.map(keywordOf).join(' ');
  }

  get isDone(): boolean {
    return this.at >= this.words.length;
  }

  /** The next word in capitals, unless it is quoted. */
  get keyword(): string {
    return keywordOf(this.words[this.at]);
  }

  get lastKeyword(): string {
    return keywordOf(this.words.at(-1));
  }

  get seesFigure(): boolean {
    return FIGURE.test(this.keyword);
  }

  accept(...keywords: string[]): boolean {
    if (!keywords.includes(this.keyword)) return false;
    this.at++;
    return true;
  }

  take(): string {
    if (this.isDone) throw this.notUnderstood();
    return this.words[this.at++].text.trim();
  }

  figure(): number {
    if (!this.seesFigure) throw this.notUnderstood();
    return Number(this.take());
  }

  /** A quoted name, or else all the words up to one of these. */
  name(...stops: string[]): string {
    const isQuoted = this.words[this.at]?.isQuoted;
    const words = isQuoted ? [this.take()] : [];
    while (!isQuoted && !this.isDone && !stops.includes(this.keyword)) words.push(this.take());
    return plainText(words.join(' ').replace(/\s+/g, ' '), MAX_NAME_LENGTH);
  }

  expectEnd(): void {
    if (!this.isDone) throw this.notUnderstood();
  }

  notUnderstood(): Refusal {
    return invalid(`${quoted(this.text)} is not a statement that is modelled`);
  }
}

function keywordOf(word: Word | undefined): string {
  return word && !word.isQuoted ? word.text.toUpperCase() : '';
}
