import { readdirSync } from 'node:fs';
import { encode } from 'iconv-lite';
import {
  expectResultOrPlace,
  fileOf,
  fixture,
  fixturePath,
  fixtureText,
  mutationsOf,
} from '../../../../test/support/input-files';
import { MAX_FILE_BYTES } from '../../files/input-file';
import { readNetwork } from '.';

const FILES = readdirSync(fixturePath('networks'));
const read = (name) => readNetwork(fixture(`networks/${name}`));

/** The figures alone, without the last bits that a change of units disturbs. */
function figuresOf({ baseMva, buses, generators, branches, dcLines }) {
  const text = JSON.stringify({ baseMva, buses, generators, branches, dcLines }, (key, value) =>
    ['name', 'circuit', 'unit', 'loads'].includes(key)
      ? undefined
      : typeof value === 'number'
        ? Number(value.toFixed(9))
        : value,
  );
  return JSON.parse(text);
}

describe('readNetwork', () => {
  it('reads a plain case', () => {
    const network = read('plain.m');
    expect(network).toMatchObject({ format: 'MATPOWER version 2', baseMva: 100, warnings: [] });
    expect(network.buses.map(Object.values)).toEqual([
      [10, null, 3, 0, 0, 1, 1, 230],
      [20, null, 1, 90, 2, 1, 1, 230],
      [30, null, 2, 0, 0, 2, 1, 230],
      [40, null, 1, 60, 0, 2, 1, 115],
    ]);
    expect(network.generators.slice(1)).toEqual([
      { bus: 30, setPointMw: 50, minMw: 10, maxMw: 80, inService: true },
      { bus: 30, setPointMw: 25, minMw: 0, maxMw: 40, inService: false },
    ]);
    expect(network.branches.map(({ inService }) => inService)).toEqual([
      true,
      true,
      true,
      false,
      true,
    ]);
    expect(network.branches[4]).toEqual({
      from: 30,
      to: 40,
      reactancePu: 0.08,
      tap: 1.05,
      shiftDegrees: -3,
      rateAMw: 70,
      rateBMw: 80,
      rateCMw: 90,
      inService: true,
    });
  });

  it.each(FILES.filter((name) => name.startsWith('same-')))('finds that network in %s', (name) => {
    expect(figuresOf(read(name))).toEqual(figuresOf(read('plain.m')));
  });

  it.each([
    ['same-untidy.m', ['North, 1', "O'Hare", 'A/B 50%;', 'Quay']],
    ['same-untidy.raw', ['North, 1', "O'Hare", 'A/B 50%;', "MILLS' END"]],
  ])('keeps the bus names of %s', (name, names) => {
    expect(read(name).buses.map((bus) => bus.name)).toEqual(names);
  });

  it('drops padding from bus names, and names that only repeat the number', () => {
    const names = "mpc.bus_name = {'10  '; 'Quay     HV'; '10'; ' '};";
    const { buses } = readNetwork(fileOf(`${fixtureText('networks/plain.m')}\n${names}`));
    expect(buses.map(({ name }) => name)).toEqual([null, 'Quay HV', '10', null]);
  });

  it.each(['same-untidy.m', 'same-revision-35.raw'])('knows %s in any guise', (name) => {
    const text = fixtureText(`networks/${name}`);
    const guises = [
      encode(text.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
      `\ufeff${text.replaceAll('\n', '\r')}\x1a`,
    ];
    for (const bytes of guises) expect(readNetwork(fileOf(bytes, 'case.txt'))).toEqual(read(name));
  });

  it('says which code page it took bus names to be in', () => {
    const text = fixtureText('networks/same-revision-33.raw').replace('WEST', 'Malmö');
    const { buses, warnings } = readNetwork(fileOf(encode(text, 'windows-1252')));
    expect(buses[0].name).toBe('Malmö');
    expect(warnings).toEqual([expect.stringContaining('windows-1252')]);
  });

  it.each([
    ['{"network": {}}', 'this is JSON'],
    ['<!DOCTYPE html>', 'a web page'],
    ['bus,mw\n1,2', 'line 1: this is not the start of a MATPOWER case'],
    ['MATLAB 5.0 MAT-file', 'savecase'],
    [' \n', 'the file is empty'],
  ])('says what %j is instead', (content, cause) => {
    expect(() => readNetwork(fileOf(content))).toThrow(cause);
  });

  it('refuses a file over the limit', () => {
    const file = { name: 'huge.m', bytes: new Uint8Array(MAX_FILE_BYTES + 1) };
    expect(() => readNetwork(file)).toThrow(expect.objectContaining({ code: 'too-large' }));
  });

  it.each(FILES)('ends every mutation of %s in a network or a located error', async (name) => {
    const place =
      /^upload: (line \d+: |the (file|network|function) |\S+ is missing|this is |table "\w+"|IC )/;
    await expectResultOrPlace(
      mutationsOf(fixtureText(`networks/${name}`)),
      readNetwork,
      place,
      500,
    );
  });
});
