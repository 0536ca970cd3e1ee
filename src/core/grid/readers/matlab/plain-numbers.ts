import { invalid } from '../../../common/refusal';
import { MAX_ENTRIES } from './syntax';

const code = (character: string) => character.charCodeAt(0);
const [TAB, NEWLINE, SPACE, PLUS, MINUS, DOT, ZERO, NINE] = [...'\t\n +-.09'].map(code);
const [COMMA, SEMICOLON, CLOSE_BRACKET, SMALL_E, CAPITAL_E] = [...',;]eE'].map(code);

/** A whole number of up to 15 digits, divided by one of these, is rounded correctly. */
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const EXPONENT = /[eE][+-]?\d+/y;

const isDigit = (character: number) => character >= ZERO && character <= NINE;

/** The numbers of one table, eight bytes each. */
export class NumberList {
  length = 0;
  private numbers = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.numbers.length) this.grow();
    this.numbers[this.length++] = value;
  }

  view(): Float64Array {
    return this.numbers.subarray(0, this.length);
  }

  private grow(): void {
    if (this.length >= MAX_ENTRIES) throw invalid(`a table has more than ${MAX_ENTRIES} values`);
    const larger = new Float64Array(Math.min(this.length * 4, MAX_ENTRIES));
    larger.set(this.numbers);
    this.numbers = larger;
  }
}

/**
 * The fast path through a table. Takes a run of decimals parted by blanks, for as long as each is
 * plainly a whole element, and returns where it stopped. All else is left to the parser.
 */
export function takePlainNumbers(text: string, start: number, list: NumberList): number {
  for (let taken = start, at = start; ;) {
    const first = at;
    let next = text.charCodeAt(at);
    const sign = next === MINUS ? -1 : 1;
    if (next === MINUS) next = text.charCodeAt(++at);

    let whole = 0;
    let digits = 0;
    let digitsBeforeDot = -1;
    for (; ; next = text.charCodeAt(++at)) {
      if (isDigit(next)) {
        whole = whole * 10 + (next - ZERO);
        digits++;
      } else if (next === DOT && digitsBeforeDot < 0) digitsBeforeDot = digits;
      else break;
    }
    if (digits === 0) return taken;

    const end = next === SMALL_E || next === CAPITAL_E ? exponentEnd(text, at) : at;
    const value =
      end === at && digits < POWERS_OF_TEN.length
        ? (sign * whole) / POWERS_OF_TEN[digitsBeforeDot < 0 ? 0 : digits - digitsBeforeDot]
        : Number(text.slice(first, end));

    next = text.charCodeAt((at = end));
    while (next === SPACE || next === TAB) next = text.charCodeAt(++at);
    const isLast =
      next === SEMICOLON || next === NEWLINE || next === COMMA || next === CLOSE_BRACKET;
    const isSigned = next === MINUS || next === PLUS;
    if (!isLast && !(at > end && isDigit(isSigned ? text.charCodeAt(at + 1) : next))) return taken;
    list.push(value);
    taken = end;
    if (isLast) return taken;
  }
}

function exponentEnd(text: string, at: number): number {
  EXPONENT.lastIndex = at;
  return EXPONENT.test(text) ? EXPONENT.lastIndex : at;
}
