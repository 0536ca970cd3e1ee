import { encode } from 'iconv-lite';
import { expectResultOrPlace, fileOf, mutationsOf } from '../../../test/support/input-files';
import { readJson } from './json';

const SPEC =
  '{\r\n  "name": "Été",\r\n  "requests": [{ "bus": 118, "mw": 427.5 }, { "bus": 2 }]\r\n}';

describe('readJson', () => {
  it.each(['utf-8', 'utf-16le', 'windows-1252'])('reads %s', (encoding) => {
    expect(readJson(fileOf(encode(SPEC, encoding, { addBOM: true })))).toEqual(JSON.parse(SPEC));
  });

  it.each([
    ['{\n"a": 1\n"b": 2}', 'line 3: not valid JSON: comma expected'],
    ['{\n"a": NaN}', 'line 2: not valid JSON: invalid symbol at "NaN"'],
    ['[1,\n]', 'line 2: not valid JSON: value expected'],
    ['{"risk": 0.05,\n"risk": 0.5}', 'line 2: "risk" is given twice'],
    ['[1e999]', 'line 1: "1e999" is too large'],
    ['['.repeat(1e5), 'line 1: this is nested more than 64 levels deep'],
  ])('locates fault %#', (text, cause) => {
    expect(() => readJson(fileOf(text, 'spec.json'))).toThrow(`spec.json: ${cause}`);
  });

  it('ends every mutation in a value or a located error', async () => {
    await expectResultOrPlace(mutationsOf(SPEC), readJson, /^upload: (line \d+:|the file) /, 1000);
  });
});
