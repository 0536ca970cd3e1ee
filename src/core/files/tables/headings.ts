import { LineFault } from '../input-file';
import { plainText, quoted } from '../plain-text';
import type { Cell } from './sheet';

/** A column's heading, taken apart: "Request (MW)" and `requestMw` both have the key `request`. */
export interface Heading {
  index: number;
  text: string;
  /** Its words in lower case, parted by single spaces, without the unit. */
  key: string;
  /** In lower case; empty if none is stated. */
  unit: string;
}

export interface ColumnSpec {
  /** The keys that mean this column. The first is the one that messages suggest. */
  names: string[];
  /** Vaguer keys, which count only if none of the names is there. */
  otherwise?: RegExp;
}

/** What one of each unit is in MW. */
export const POWER_UNITS = new Map([
  ['mw', 1],
  ['kw', 1e-3],
  ['gw', 1e3],
]);

const MAX_HEADING_LENGTH = 100;
const BRACKETED = /[([]([^)\]]*)[)\]]/;
/** Units that are refused must be recognised too, or "budget in millions" would pass for a budget. */
const UNIT_WORDS = [
  '[kmg]?(?:wh?|var?)|pu|per \\w+',
  '[km]?(?:usd|eur|gbp)|cents',
  '000s?|thousands?|[mb]illions?|mn|mm|mln|mio|bn|[km]$',
];
const UNIT_WORD = new RegExp(`(?:^| )(?:in )?((?:${UNIT_WORDS.join('|')})(?: .*)?)$`);

export function headingOf(cell: Cell, index: number): Heading {
  const text = plainText(String(cell), MAX_HEADING_LENGTH);
  const plain = text.normalize('NFKC');
  const words = plain
    .replace(BRACKETED, ' ')
    .replace(/kW(?=h?\b)/g, 'Kw')
    .replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
    .replace(/^([kmg]w) (.+)/, '$2 $1');
  const unitWord = words === 'k' ? null : UNIT_WORD.exec(words);
  const bracketed = BRACKETED.exec(plain)?.[1].trim().toLowerCase();
  const unit = [...new Set([unitWord?.[1], bracketed])].filter(Boolean).join(' ');
  return { index, text, key: words.slice(0, unitWord?.index), unit };
}

/** Every heading that could be this column. A heading that is only a unit, "MW", goes by that. */
export function matches(headings: Heading[], { names, otherwise }: ColumnSpec): Heading[] {
  const named = headings.filter(({ key, unit }) => names.includes(key || unit));
  if (named.length > 0) return named;
  return headings.filter(({ key, unit }) => otherwise?.test(key || unit));
}

export function theColumn(
  headings: Heading[],
  spec: ColumnSpec,
  line: number,
): Heading | undefined {
  const [first, second] = matches(headings, spec);
  if (!second) return first;
  const both = `${quoted(first.text)} and ${quoted(second.text)}`;
  throw new LineFault(line, `both ${both} could be the ${spec.names[0]} column: rename one`);
}

/** Whether a heading is one or two letters away from a name, as "budgte" is. */
export function isMisspelling({ key }: Heading, name: string): boolean {
  let start = 0;
  while (start < name.length && key[start] === name[start]) start++;
  let end = 0;
  const room = Math.min(key.length, name.length) - start;
  while (end < room && key.at(-1 - end) === name.at(-1 - end)) end++;
  return name.length >= 6 && Math.max(key.length, name.length) - start - end <= 2;
}

const CURRENCY_CODES = new Set(
  Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()),
);

/** A plain currency, with no multiple such as "$M" and no rate such as "$/MW". */
export function isCurrency(unit: string): boolean {
  return /^(?:(?:us)?\p{Sc}|dollars|euros|pounds)$/u.test(unit) || CURRENCY_CODES.has(unit);
}
