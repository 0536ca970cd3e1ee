import { readdirSync } from 'node:fs';
import { parseStudySpec, runStudy } from '../../src/core/capacity';
import { PROFILE_CORRECTIONS } from '../../src/core/capacity/profile/corrections';
import { inspectProfile } from '../../src/core/capacity/profile/inspection';
import { readProfile } from '../../src/core/files/tables';
import { readNetwork } from '../../src/core/grid/readers';
import { upcastSpec } from '../../src/core/record/upcast';
import { headroom } from '../support/cli';
import {
  expectResultOrPlace,
  fileAt,
  fileOf,
  fixture,
  fixturePath,
  fixtureText,
  mutationsOf,
} from '../support/input-files';

const sample = (name) => fixture(`profiles/${name}`);
const example = fileAt(`${__dirname}/../../examples/network.m`);
const LAYOUTS = readdirSync(fixturePath('profiles/layouts'));

async function study(networkFile, profileFile, settings = {}) {
  const spec = parseStudySpec({ requests: [{ bus: 3, mw: 500 }], ...settings });
  return runStudy({
    network: readNetwork(networkFile),
    spec,
    profile: await readProfile(profileFile),
  });
}
const firmMw = async (...inputs: Parameters<typeof study>) =>
  (await study(...inputs)).totals.firmMw;
const oneHour = (headings, figures) => fileOf(`time,${headings}\n2030-01-15 00:00,${figures}`);

describe('profiles that release 0.1 misread', () => {
  const triangle = sample('three-buses.m');

  it("lays a profile on each load's own area", async () => {
    expect(await firmMw(sample('load-area.raw'), sample('load-area.csv'))).toBe(40);
  });

  it('refuses a per-unit shape, unless the scale says what is meant', async () => {
    const shape = sample('per-unit-shape.csv');
    await expect(study(triangle, shape)).rejects.toThrow(
      /peaks at 1 MW at area 1, from 2030-01-15 17:00 .*line 19.* has 90 MW.*profileScale/,
    );
    expect(await firmMw(triangle, shape, { profileScale: 'peak' })).toBe(60);
    expect(await firmMw(triangle, shape, { profileScale: 'as-given' })).toBe(149);
  });

  it("names the hour that sets firm capacity, and gives the profile's size beside the file's", async () => {
    const { sites, profile, assumptions } = await study(triangle, sample('per-unit-shape.csv'), {
      profileScale: 'peak',
    });
    const peakAt = { from: '2030-01-15 17:00', until: '2030-01-15 18:00', line: 19 };
    expect(sites[0].firmExplanation.worstInterval).toEqual(peakAt);
    expect(sites[0].firmExplanation.reason).toContain('2030-01-15 17:00 to 18:00 (line 19');
    expect(profile.places).toEqual([
      { place: 'area 1', peakMw: 1, peakAt, networkMw: 90, studiedPeakMw: 90 },
    ]);
    expect(assumptions.join()).toMatch(/peaks at 1 MW in all.* has 90 MW/);
  });

  it.each([5, 15, 30, 60])('counts a step of %i minutes for its own length', async (minutes) => {
    // The worst tenth of these 40 steps averages 80 MW, so two in a row are short by 10 and 5.
    const loadsMw = Array(40).fill(50).toSpliced(20, 4, 75, 90, 85, 70);
    const rows = loadsMw.map((mw, i) => `${new Date(i * minutes * 60_000).toISOString()},${mw}`);
    const { products } = await study(triangle, fileOf(['time,Area 1', ...rows].join('\n')), {
      risk: 0.1,
    });
    expect(products[1]).toMatchObject({
      mw: 10,
      interruption: { hoursPerYear: 438, mwhPerYear: 3285 },
    });
    expect(products[1].interruption.longestEventHours).toBeCloseTo((2 * minutes) / 60, 3);
  });

  it('takes the profile of a spec stored by release 0.1 as given', async () => {
    const stored = upcastSpec({ requests: [{ bus: 3, mw: 500 }] });
    expect(await firmMw(triangle, sample('per-unit-shape.csv'), stored)).toBe(149);
  });

  it('takes "Hour Number" for the hour', async () => {
    const report = inspectProfile(await readProfile(sample('hour-number.csv')), null, {});
    expect(report).toMatchObject({
      from: '2030-01-13 00:00',
      until: '2030-01-19 00:00',
      hours: 144,
      warnings: [],
    });
  });

  it("takes hours across a row for the whole network's load", async () => {
    expect(await firmMw(sample('twenty-five-buses.m'), sample('hours-across.csv'))).toBe(52);
  });

  it.each([
    ['three-buses.m', 'per-unit-shape.csv', 0],
    ['three-buses.m', 'layouts/pjm-layout.csv', 0],
    ['three-buses.m', 'hour-number.csv', 1],
    ['three-buses.m', 'layouts/quarter-hour-interval-column.csv', 1],
    ['twenty-five-buses.m', 'hours-across.csv', 2],
    ['load-area.raw', 'load-area.csv', 1],
  ])('excuses an old study of %s and %s by %i corrections', async (network, profile, count) => {
    const inputs = {
      network: sample(network),
      profile: sample(profile),
      spec: { profileScale: 'as-given' as const },
    };
    const touched = await Promise.all(PROFILE_CORRECTIONS.map((it) => it.touches(inputs)));
    expect(touched.filter(Boolean)).toHaveLength(count);
  });
});

describe("the operators' layouts", () => {
  const areas = (...names) => Object.fromEntries(names.map((name, i) => [name, `area ${i + 1}`]));
  /** The cells that hold load, how many areas they run through, the minutes in a step, and the setting. */
  const RECIPES = {
    'aemo-layout.csv': [[2], 1, 30, areas('XXX1')],
    'eia-layout.csv': [[4], 3, 60],
    'entsoe-layout.csv': [[2], 1, 15, areas('BZN|XX')],
    'ercot-layout.csv': [[1, 2, 3], 3, 60, areas('COAST', 'EAST', 'FWEST')],
    'long-minimal.csv': [[2], 3, 60],
    'nyiso-layout.csv': [[4], 3, 5, areas('Z0', 'Z1', 'Z2')],
    'pjm-layout.csv': [[6], 3, 60, areas('AA', 'BB', 'CC')],
    'quarter-hour-interval-column.csv': [[3, 4, 5], 3, 15],
  };

  it.each(LAYOUTS)('%s gives the result of a clean file with the same figures', async (name) => {
    const [cells, areaCount, stepMinutes, profileColumns] = RECIPES[name] ?? [[1, 2, 3], 3, 60];
    const lines = fixtureText(`profiles/layouts/${name}`).trim().split('\n').slice(1);
    const rows = lines.map((line) =>
      line
        .replace(/"(\d),(\d+)"/, '$1$2')
        .replaceAll('"', '')
        .trim()
        .split(','),
    );
    if (name.includes('dst')) rows.unshift(...rows.splice(-2));
    const figures = rows.flatMap((row) => cells.map((cell) => row[cell]));
    const clean = [`Time,${['Area 1', 'Area 2', 'Area 3'].slice(0, areaCount)}`];
    for (let step = 0; figures.length > 0; step++) {
      const time = new Date(Date.UTC(2030, 0, 1, 0, step * stepMinutes)).toISOString();
      clean.push(`${time},${figures.splice(0, areaCount)}`);
    }
    const settings = { requests: [208, 210, 211, 307].map((bus) => ({ bus, mw: 900 })), risk: 0.3 };
    const expected = await study(example, fileOf(clean.join('\n')), settings);
    const result = await study(example, sample(`layouts/${name}`), { ...settings, profileColumns });
    expect(expected.totals.firmMw).toBeLessThan(3_600);
    expect(result.products).toEqual(expected.products);
  });

  it.each([...LAYOUTS.map((name) => `layouts/${name}`), 'hours-across.csv', 'hour-number.csv'])(
    'every mutation of %s ends in a report or a located error',
    async (name) => {
      const network = readNetwork(example);
      const text = fixtureText(`profiles/${name}`).split('\n').slice(0, 10).join('\n');
      const inspect = async (file) =>
        inspectProfile(await readProfile(file), network, { profileScale: 'peak' });
      await expectResultOrPlace(
        mutationsOf(text),
        inspect,
        /^upload: (line \d+:|the file) /,
        Number(process.env.HEADROOM_MUTATIONS ?? 120),
      );
    },
  );
});

describe('where columns land', () => {
  /** Area 1 has 30 MW at bus 2. Area 2 has 60 MW at bus 3 and 10 MW at bus 4. */
  const named = fileOf(
    fixtureText('profiles/load-area.raw')
      .replace('0 / END OF AREA', "1,0,0,0,'FAR WEST'\n2,0,0,0,'COAST'\n$&")
      .replace('0 / END OF ZONE', "2,'HARBOUR'\n$&")
      .replace("3,'1',1,2,1,60", "3,'1',1,2,2,60"),
  );

  it.each([
    ['FAR_WEST,Coast,Texas', '30,84,114', {}, 28],
    ['FAR_WEST,Coast,Total', '30,84,999', {}, 28],
    ['Harbour', '75', {}, 25],
    ['Zone 2,Area 2', '75,85', {}, 25],
    ['Area 2,Bus 4', '85,20', {}, 35],
    ['A,B,C', '30,41,43', { A: 'area 1', B: 'area 2', C: 'area 2' }, 28],
    ['B,C,Both', '41,43,84', { B: 'area 2', C: 'area 2', Both: 'area 2' }, 28],
    ['A,Total', '30,114', { A: 'area 1', Total: 'total' }, 28],
    ['Coast,Load Forecast', '70,84', { Coast: 'none', 'load forecast': 'area 2' }, 28],
  ])('%s of %s with %j leave %i MW', async (headings, figures, profileColumns, expectedMw) => {
    expect(await firmMw(named, oneHour(headings, figures), { profileColumns })).toBeCloseTo(
      expectedMw,
      2,
    );
  });

  it.each([
    ['A,B', '30,70', {}, 'with profileColumns, such as {"A": "area 1"}'],
    ['Coast,B', '70,30', {}, 'is named as the profile\'s "B"'],
    [
      'A,B',
      '30,70',
      { Q: 'area 1' },
      'profileColumns names "Q", but the profile\'s columns are "A", "B"',
    ],
    ['A,B', '30,70', { A: 'area 9' }, 'area 9, which is not in the network'],
    ['A,B', '30,70', { A: 'north' }, 'must be like "area 1"'],
    [
      'A,B,Total',
      '20,10,30',
      { A: 'bus 2', B: 'bus 4', Total: 'bus 3' },
      'make it "total" or "none"',
    ],
    ['Area 1,Area 2', '30,700', {}, 'peaks at 700 MW at area 2'],
    ['Bus 2,Bus 1', '30,670', {}, 'peaks at 700 MW in all'],
  ])('refuses %s of %s with %j', async (headings, figures, profileColumns, cause) => {
    await expect(study(named, oneHour(headings, figures), { profileColumns })).rejects.toThrow(
      cause,
    );
  });

  it('leaves out an hour in which a zone has no reading, and says so', async () => {
    const rows = ['00:00,30,70', '01:00,30,', '02:00,30,70'].map((row) => `2030-01-15 ${row}`);
    const { warnings } = await study(named, fileOf(['time,Far West,Coast', ...rows].join('\n')));
    expect(warnings.join()).toMatch(/1 hour from 2030-01-15 01:00.*missing for "Coast"/);
  });
});

describe('the commands', () => {
  const files = [
    fixturePath('profiles/three-buses.m'),
    '--profile',
    fixturePath('profiles/per-unit-shape.csv'),
  ];

  it('inspect shows the span, each place and peak, and what a study would refuse', async () => {
    const { status, stdout } = await headroom(['inspect', ...files]);
    expect(status).toBe(0);
    expect(stdout).toContain('2030-01-15 00:00 to 2030-01-16 00:00; 24 steps of 60 minutes');
    expect(stdout).toMatch(/Area 1 +area 1 +By its number +1\.000 +2030-01-15 17:00 +19/);
    expect(stdout).toMatch(/A study would be refused.*profileScale/);
  });

  it('study takes the places and the scale as flags, and shows both sizes', async () => {
    const flags = [
      '--request',
      '3=500',
      '--profile-column',
      'Area 1=bus 3',
      '--profile-scale',
      'peak',
    ];
    const { stdout } = await headroom(['study', ...files, ...flags]);
    expect(stdout).toMatch(/bus 3 +1\.000 +90\.000 +90\.000/);
  });
});
