import type { Heading } from '../headings';
import type { ProfileColumn } from '../load-profile';

export type PlaceKind = 'area' | 'zone' | 'bus';

const KINDS: Record<string, PlaceKind> = {
  area: 'area',
  region: 'area',
  zone: 'zone',
  bus: 'bus',
  node: 'bus',
};
const NUMBERED =
  /^(?:load )?(?:(area|region|zone|bus|node) )?(\d{1,9})(?: 0)?(?: (?:load|demand))?$/;
const KIND_HEADING = /^(?:load )?(area|region|zone|bus|node)(?: (?:id|no|num|number))?$/;
const NOT_LOAD =
  /\b(?:forecasts?|price|rrp|lb?mp|temp|temperature|bulb|dew|humidity|generation|interchange|imputed|ptid|id|weekday|holiday)\b/;
const OTHER_UNIT = /^(?:[kmg]?var?h?\b|°|deg|%|per )|\p{Sc}|\b(?:usd|eur|gbp)\b/u;
const UNIT = /[([]\s*(?:[kmg]wh?|p\.?u\.?)\s*[)\]]|(?<=[\s_])(?:in )?[kmg]wh?$/gi;
/** What ENTSO-E and others put around a zone's name in a heading. */
const LOAD_WORDS = /(?<![a-z\d])(?:actual|total|load|demand)(?![a-z\d])/gi;
const ZONE_TYPE = /^(?:bzn|cta|cty)\|/i;
const TOTAL =
  /^(?:(?:grand|system|pjm)?(?:total|sum|rto)|system|all|ercot|nyca|nyiso|nem)(?:total)?(?:load|demand)?$/;

/** Names match whatever their case, spaces and punctuation: "FAR_WEST" is "Far West". */
export function nameKey(name: string): string {
  const lower = name.normalize('NFKC').toLowerCase();
  return lower.replace(/[^\p{L}\p{N}]+/gu, '') || lower;
}

/** What a heading's key says, as in "area 1" or a bare "118". */
export function numberedBy(key: string): ProfileColumn['numbered'] {
  const [, word, digits] = NUMBERED.exec(key) ?? [];
  return digits ? { kind: word ? KINDS[word] : 'unstated', number: Number(digits) } : null;
}

/** What the bare numbers are in a column with this heading. */
export function kindUnder({ key }: Heading): PlaceKind | 'unstated' {
  const word = KIND_HEADING.exec(key)?.[1];
  return word ? KINDS[word] : 'unstated';
}

export function isOtherThanLoad({ key, unit }: Heading): boolean {
  return NOT_LOAD.test(key) || OTHER_UNIT.test(unit);
}

export function isNamedTotal(name: string): boolean {
  return TOTAL.test(nameKey(name.replace(UNIT, '')));
}

/** "Actual Total Load [MW] - BZN|FR" also answers to "Actual Total Load - BZN|FR", "BZN|FR" and "FR". */
export function shorterNames(name: string): string[] {
  const withoutUnit = name.replace(UNIT, '').trim();
  const zone = withoutUnit.replace(LOAD_WORDS, '').replace(/^[\s_:-]+|[\s_:-]+$/g, '');
  const names = [withoutUnit, zone, zone.replace(ZONE_TYPE, '')];
  return [...new Set(names)].filter((shorter) => shorter !== '' && shorter !== name);
}
