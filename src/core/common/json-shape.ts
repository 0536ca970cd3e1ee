import type { FaultFinder } from './field-faults';
import { invalid } from './refusal';

const MAX_KEY_SHOWN = 60;

/**
 * A reader of untrusted JSON, for where class-validator will not do: it takes longer to load than
 * most studies take to run, and is too slow for every bid or every line of a record.
 */
export interface Shape<Value> {
  /** What is wanted, as words that follow "must be". */
  wanted: string;
  /** Whether the value itself fits, whatever is inside it. */
  fits(raw: unknown): boolean;
  read(raw: unknown, path: string): Value;
}

export function isObject(raw: unknown): raw is Record<string, unknown> {
  return typeof raw === 'object' && raw !== null && !Array.isArray(raw);
}

export function jsonObject(raw: unknown, what: string): Record<string, unknown> {
  if (isObject(raw)) return raw;
  throw invalid(`${what} must be a JSON object`);
}

/** An object with no fields but these. */
export function readFields(
  raw: unknown,
  known: readonly string[],
  what: string,
): Record<string, unknown> {
  const fields = jsonObject(raw, what);
  for (const field in fields) {
    if (known.includes(field)) continue;
    const name = JSON.stringify(field.slice(0, MAX_KEY_SHOWN));
    const place = what.replace(/:$/, '');
    throw invalid(`${place}: ${name} is not a known field (known: ${known.join(', ')})`);
  }
  return fields;
}

export function shape<Value>(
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

/** A value with several ways to be wrong, each with words of its own. */
export function checked<Value>(wanted: string, findFault: FaultFinder): Shape<Value> {
  const read = (raw: unknown, path: string) => {
    const fault = raw === undefined ? 'is required' : findFault(raw);
    if (fault !== null) throw invalid(`${path} ${fault}`);
    return raw as Value;
  };
  return { wanted, fits: (raw) => findFault(raw) === null, read };
}

/** Reads a whole document. A fault then reads "The auction: rules.increment must be above 0". */
export function readDocument<Value>(document: Shape<Value>, raw: unknown, title: string): Value {
  return document.read(jsonObject(raw, title), `${title}:`);
}

function pathTo(parent: string, key: string): string {
  return parent.endsWith(':') ? `${parent} ${key}` : `${parent}.${key}`;
}

export const flag = shape<boolean>('true or false', (raw) => typeof raw === 'boolean');

export const text = shape<string>('text', (raw) => typeof raw === 'string');

export const sha256 = shape<string>(
  'a SHA-256 in 64 hex digits',
  (raw) => typeof raw === 'string' && /^[0-9a-f]{64}$/.test(raw),
);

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

export function either<One, Other>(one: Shape<One>, other: Shape<Other>): Shape<One | Other> {
  return shape<One | Other>(
    `${one.wanted}, or ${other.wanted}`,
    (raw) => one.fits(raw) || other.fits(raw),
    (raw, path) => (one.fits(raw) ? one : other).read(raw, path),
  );
}

export function orNull<Value>(field: Shape<Value>): Shape<Value | null> {
  return either(field, oneOf(null));
}

export function list<Item>(item: Shape<Item>, maxLength: number): Shape<Item[]> {
  return shape('a list', Array.isArray, (raw, path) => {
    const items = raw as unknown[];
    if (items.length > maxLength) throw invalid(`${path} may hold at most ${maxLength} entries`);
    return items.map((entry, place) => item.read(entry, `${path}[${place}]`));
  });
}

export function object<Value>(fields: { [Key in keyof Value]-?: Shape<Value[Key]> }): Shape<Value> {
  const known = Object.keys(fields);
  return shape('an object', isObject, (raw, path) => {
    const given = readFields(raw, known, path);
    const entries = Object.entries<Shape<unknown>>(fields)
      .map(([key, field]) => [key, field.read(given[key], pathTo(path, key))])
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
