import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import fc from 'fast-check';

export const fixturePath = (name) => resolve(__dirname, '../fixtures', name);
export const fixtureText = (name) => readFileSync(fixturePath(name), 'utf8');
export const fileAt = (path) => ({ name: basename(path), bytes: readFileSync(path) });
export const fixture = (name) => fileAt(fixturePath(name));
export const fileOf = (content, name = 'upload') => ({ name, bytes: Buffer.from(content) });

const SPLINTERS = [
  ...'\'"[](){},;:/%\n\t -+*^.=0\0\ud800é',
  ...['...', '%{\n', 'NaN', 'Inf', '1e999', '-1', '1e-320', '99999999999', 'end', '\n0\n', '\nQ\n'],
  ...['__proto__', 'constructor', '1,234', ',,,,'],
];

/** The text after up to four slips: a piece lost, doubled, replaced or put in, or the end cut off. */
export function mutationsOf(text) {
  const slip = fc.record({
    at: fc.noBias(fc.nat(text.length)),
    length: fc.constantFrom(0, 1, 1, 2, 5, 40, 300, Infinity),
    insert: fc.option(fc.constantFrom(...SPLINTERS, ''), { freq: 6 }),
  });
  const apply = (current, { at, length, insert }) => {
    const piece = current.slice(at, at + length);
    return current.slice(0, at) + (insert ?? piece + piece) + current.slice(at + length);
  };
  return fc.array(slip, { minLength: 1, maxLength: 4 }).map((slips) => slips.reduce(apply, text));
}

/** Everything in a result can go into JSON and PostgreSQL as it is. */
export function expectStorable(result) {
  JSON.stringify(result, (_, value) => {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`holds ${value}`);
    if (typeof value === 'string' && (/[\0\p{Cs}]/u.test(value) || value.length > 1300)) {
      throw new Error(`holds the text ${JSON.stringify(value)}`);
    }
    return value;
  });
}

/** Reads many seeded mutations: each gives a sound result or a refusal that says where. */
export async function expectResultOrPlace(mutations, read, place, numRuns) {
  const seen = new Set();
  const property = fc.asyncProperty(mutations, async (content) => {
    let result;
    try {
      result = await read(fileOf(content));
      seen.add('result');
    } catch (error) {
      if (error.name !== 'Refusal' || !place.test(error.message)) throw error;
      result = error.message;
      seen.add('refusal');
    }
    expectStorable(result);
  });
  await fc.assert(property, { seed: 1, numRuns, includeErrorInReport: true });
  expect(seen).toEqual(new Set(['result', 'refusal']));
}
