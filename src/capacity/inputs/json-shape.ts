import { invalid } from '../../common/refusal';
import { plainText } from '../../files/plain-text';

const MAX_KEY_SHOWN = 60;

/**
 * A reader of untrusted JSON. The study spec has these in place of class-validator, which can't
 * express its either-or fields and takes longer to load than most studies take to run.
 */
export interface Shape<Value> {
  /** What is wanted, as words that follow "must be". */
  wanted: string;
  /** Whether the value itself fits, whatever is inside it. */
  fits(raw: unknown): boolean;
  read(raw: unknown, path: string): Value;
}

function shape<Value>(
  wanted: string,
  fits: (raw: unknown) => boolean,
  readInside: Shape<Value>['read'] = (raw) => raw as Value,
): Shape<Value> {
  const read = (raw: unknown, path: string) => {
    if (raw === undefined) throw invalid(`${path} is required`);
    if (!fits(raw)) throw invalid(`${path} must be ${wanted}`);
    return readInside(raw, path);
  };
  return { wanted, fits, read };
}

export const flag = shape<boolean>('true or false', (raw) => typeof raw === 'boolean');

export function number(range: string, isInRange: (value: number) => boolean): Shape<number> {
  return shape(`a number ${range}`, (raw) => typeof raw === 'number' && isInRange(raw));
}

export function wholeNumber(least: number, most: number): Shape<number> {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} up` : `${least} to ${most}`;
  return shape(
    `a whole number from ${range}`,
    (raw) => Number.isInteger(raw) && Number(raw) >= least && Number(raw) <= most,
  );
}

export function oneOf<const Choice>(...choices: Choice[]): Shape<Choice> {
  const wanted = choices.map((choice) => JSON.stringify(choice)).join(' or ');
  return shape(wanted, (raw) => choices.includes(raw as Choice));
}

export function either<Value>(one: Shape<Value>, other: Shape<Value>): Shape<Value> {
  return shape(
    `${one.wanted}, or ${other.wanted}`,
    (raw) => one.fits(raw) || other.fits(raw),
    (raw, path) => (one.fits(raw) ? one : other).read(raw, path),
  );
}

export function list<Item>(item: Shape<Item>, maxLength: number): Shape<Item[]> {
  return shape('a list', Array.isArray, (raw, path) => {
    const items = raw as unknown[];
    if (items.length > maxLength) throw invalid(`${path} may hold at most ${maxLength} entries`);
    return items.map((entry, place) => item.read(entry, `${path}[${place}]`));
  });
}

export function object<Value>(fields: { [Key in keyof Value]-?: Shape<Value[Key]> }): Shape<Value> {
  const isObject = (raw: unknown) => typeof raw === 'object' && raw !== null && !Array.isArray(raw);
  return shape('an object', isObject, (raw, path) => {
    const given = raw as Record<string, unknown>;
    const unknown = Object.keys(given).find((key) => !Object.hasOwn(fields, key));
    if (unknown !== undefined) {
      throw invalid(`${path}.${plainText(unknown, MAX_KEY_SHOWN)} is not a known field`);
    }
    const entries = Object.entries<Shape<unknown>>(fields)
      .map(([key, field]) => [key, field.read(given[key], `${path}.${key}`)])
      .filter(([, value]) => value !== undefined);
    return Object.fromEntries(entries) as Value;
  });
}

/** A field that may be left out. It is then read as `fallback`, or stays out if that is undefined. */
export function orDefault<Value>(field: Shape<Value>, fallback: unknown): Shape<Value> {
  const read = (raw: unknown, path: string) => {
    const given = raw === undefined ? fallback : raw;
    return given === undefined ? (given as Value) : field.read(given, path);
  };
  return { ...field, read };
}
