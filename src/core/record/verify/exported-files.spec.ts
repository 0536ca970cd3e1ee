import { sha256Hex } from '../../common/hashing';
import { ExportedFiles } from './exported-files';

const hashes = (network) => ({ networkSha256: network && sha256Hex(network), profileSha256: null });
const ORIGIN = { ...hashes('today'), cases: [null, 'later', 'today', 'later'].map(hashes) };

function take(...parts) {
  const files = new ExportedFiles();
  for (const [text, place] of [['today'], ...parts]) {
    files.add({ role: 'network', case: place, name: 'grid.m', base64: btoa(text) });
  }
  return files.takeAll(ORIGIN).files;
}

it('gives each dated case its file, though the export holds it once and in pieces', () => {
  const { cases } = take(['lat', 2], ['er', 2]);
  expect(cases.map(({ network }) => network?.bytes.toString())).toEqual([
    undefined,
    'later',
    'today',
    'later',
  ]);
});

it.each([
  [[], "lacks the auction's network of case 2"],
  [[['other', 2]], 'network of case 2 is not the one'],
  [
    [
      ['later', 2],
      ['other', 1],
    ],
    'network of case 1 is not the one',
  ],
  [
    [
      ['later', 2],
      ['other', 4],
    ],
    'network of case 4 is not the one',
  ],
])('refuses %j', (parts, words) => {
  expect(() => take(...parts)).toThrow(words);
});
