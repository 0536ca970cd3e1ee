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

it("holds a dated case's profile to its hash", () => {
  const takeProfile = (text) => {
    const files = new ExportedFiles();
    files.add({ role: 'network', name: 'grid.m', base64: btoa('today') });
    files.add({ role: 'profile', case: 1, name: 'load.csv', base64: btoa(text) });
    const cases = [{ networkSha256: null, profileSha256: sha256Hex('summer') }];
    return files.takeAll({ ...ORIGIN, cases }).files.cases[0].profile;
  };
  expect(takeProfile('summer').bytes.toString()).toBe('summer');
  expect(() => takeProfile('winter')).toThrow('profile of case 1 is not the one');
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
