import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseStudySpec } from '../capacity';
import { completeRules } from '../market/lifecycle/rules';
import { upcastEntry, upcastResult, upcastSpec } from './upcast';

const lines = readFileSync(
  join(__dirname, '../../../test/fixtures/release-0.1/export.jsonl'),
  'utf8',
)
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));
const spec = lines.find(({ type }) => type === 'study-spec').data;
const created = lines.find(({ type }) => type === 'entry').data;

describe('what release 0.1 wrote', () => {
  it('keeps all that it says, and is of model version 1', () => {
    const written = JSON.stringify(created);
    expect(upcastEntry(created)).toMatchObject({ ...created, study: { modelVersion: 1 } });
    expect(JSON.stringify(created)).toBe(written);
    expect(upcastResult({ spec, products: [] })).toMatchObject({
      modelVersion: 1,
      spec: upcastSpec(spec),
      products: [],
    });
  });

  it('was studied without the generation limit, which a new spec has', () => {
    expect(upcastSpec(spec)).toMatchObject({ ...spec, generationLimit: false });
    expect(upcastSpec(parseStudySpec(spec)).generationLimit).toBe(true);
  });

  it('says so in its result, which a new study does not', () => {
    expect(upcastResult({ spec }).advice).toEqual([expect.stringMatching(/generation limit/)]);
    expect(upcastResult({ spec: parseStudySpec(spec), advice: [] }).advice).toEqual([]);
  });

  it('has proxies that take no care of eligibility, unlike what is written now', () => {
    expect(upcastEntry(created).rules.proxiesKeepEligibility).toBe(false);
    const today = { ...created, rules: completeRules(created.rules) };
    expect(upcastEntry(today).rules.proxiesKeepEligibility).toBe(true);
  });

  it.each(Object.keys(created.rules))('is not given a default for a missing %s', (name) => {
    const { [name]: _, ...rules } = created.rules;
    expect(upcastEntry({ ...created, rules }).rules).not.toHaveProperty(name);
  });
});
