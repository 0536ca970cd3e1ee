import { encode } from 'iconv-lite';
import { fileOf } from '../../../../../test/support/input-files';
import { readEnvelope } from './envelope-file';

const offers = [{ bus: 1, kind: 'firm', mw: 400, busName: 'Åsen' }];
const limits = [{ name: 'North line', factors: [0.6], roomMw: 270 }];
const text = JSON.stringify({ offers, limits }, null, 1);

it.each(['utf8', 'utf16le', 'utf16be'])('reads an envelope in %s', (encoding) => {
  expect(readEnvelope(fileOf(encode(text, encoding, { addBOM: true })))).toEqual({
    offers,
    limits,
  });
});

it('gives the figures that an auction would sell', () => {
  const fine = text.replace('400', '400.0009').replace('0.6', '0.6000001');
  expect(readEnvelope(fileOf(fine))).toMatchObject({
    offers: [{ mw: 400 }],
    limits: [{ factors: [0.600001] }],
  });
});

it.each([
  [text.replace('"mw": 400', '"mw": 40, "mw": 400'), 'upload: line 6: "mw" is given twice'],
  [text.replace('400', '"400"'), 'upload: The envelope: offers[0].mw must be a number'],
  [text.replace('0.6', '0.6, 1'), 'upload: envelope.limits[0].factors must have 1 entries'],
  ['{"requests": []}', '"requests" is not a known field (known: offers, limits)'],
  ['null', 'upload: The envelope must be a JSON object'],
])('names the fault in file %#', (content, cause) => {
  expect(() => readEnvelope(fileOf(content))).toThrow(cause);
});
