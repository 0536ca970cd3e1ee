import { readdirSync } from 'node:fs';
import { parseStudySpec, runStudy } from '../src/core/capacity';
import { correctionsSince } from '../src/core/capacity/model-versions';
import { inspectNetwork } from '../src/core/grid';
import { readNetwork } from '../src/core/grid/readers';
import { fileAt, fixture } from './support/input-files';
import { describeWithNetworks, sharedPath } from './support/shared-data';

const read = (name) => readNetwork(fixture(`raw/${name}.raw`));
const specOf = (more, bus = 3) =>
  parseStudySpec({ requests: [{ bus, mw: 500 }], uncertainty: { band: 0 }, ...more });
const firmMw = async (name, spec) =>
  (await runStudy({ network: read(name), profile: null, spec })).totals.firmMw;

describe('small RAW cases', () => {
  it.each([
    ['vsc-line', [10, 10, 20], []],
    ['series-facts', [40, 50], []],
    ['dc-fed-island', [50, 50], [/fed only by DC/]],
    ['windv-zero', [59.09, 59.09, 30.91], [/WINDV of 0/]],
    ['whole-case-ic-1', [30, 30, 60], [/IC is 1/]],
    ['generator-at-load-bus', [30, 30, 60], [/load \(type 1\) bus is not run.*: 3/]],
    ['only-third-rating', [30, 30, 60], [/rating C is filled/]],
  ])('gives %s its flows and warnings', (name, flowsMw, patterns) => {
    const { flows, warnings } = inspectNetwork(read(name));
    expect(flows.map(({ mw }) => mw)).toEqual(flowsMw.map((mw) => expect.closeTo(mw, 2)));
    expect(warnings).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
  });

  it.each([
    ['generator-at-load-bus', {}, 3, 60],
    ['only-third-rating', { ratings: { normal: 'C' } }, 3, 60],
    // A fixed transfer cannot rise to serve new load, and its island does not hold back another.
    ['dc-fed-island', {}, 4, 0],
    ['dc-fed-island', { uncertainty: { band: 0.05 } }, 2, 50],
  ])('studies %s with %j at bus %i', async (name, more, bus, mw) => {
    expect(await firmMw(name, specOf(more, bus))).toBeCloseTo(mw, 2);
  });

  it.each([
    ['raw/generator-at-load-bus.raw', [/load bus/]],
    ['raw/vsc-line.raw', [/VSC/]],
    ['raw/dc-fed-island.raw', [/island/]],
    ['networks/devices.raw', [/losses/, /VSC/, /induction/, /impedance/]],
    ['networks/same-revision-35.raw', []],
    ['networks/islands.m', []],
  ])('names the corrections that touch an old study of %s', async (name, reasons) => {
    const found = await correctionsSince(1, {
      network: fixture(name),
      profile: null,
      spec: specOf({}),
    });
    expect(found.map(({ reason }) => reason)).toEqual(
      reasons.map((it) => expect.stringMatching(it)),
    );
  });
});

describeWithNetworks('public PSS/E cases', () => {
  const file = (name) => fileAt(sharedPath('networks', 'psse-more', name));
  const flowsOf = (name) => inspectNetwork(readNetwork(file(name))).flows;

  it('reads them all, and gives RAW and RAWX twins the same flows', () => {
    const names = readdirSync(sharedPath('networks', 'psse-more')).filter((it) =>
      /\.rawx?$/.test(it),
    );
    expect(names).toHaveLength(8);
    for (const name of names) expect(flowsOf(name)).toEqual(flowsOf(name.replace(/x$/, '')));
  });

  // Each of these branches carries nothing but one device's MW, and has little or no resistance.
  it.each([
    ['a multi-terminal line, where it holds the voltage', 205, 212],
    ['a multi-terminal line, where it sets the power', 213, 214],
    ['a series FACTS device', 154, 155],
    ['a two-terminal line, through a corrected impedance', 152, 3021],
    ['a two-terminal line', 152, 3022],
  ])("agrees within 2%% with the sample case's saved angles beside %s", (_, from, to) => {
    const sample = file('t_psse_case3.raw');
    const [near, far] = [from, to].map((bus) => {
      const fields = new RegExp(`^ *${bus},'.*`, 'm').exec(String(sample.bytes))[0].split(',');
      return { voltage: Number(fields[8]), radians: (Number(fields[9]) * Math.PI) / 180 };
    });
    const { number, mw } = flowsOf(sample.name).find((it) => it.from === from && it.to === to);
    const { reactancePu, tap } = readNetwork(sample).branches[number - 1];
    const peakMw = (100 * near.voltage * far.voltage) / (reactancePu * (tap || 1));
    expect(Math.abs((peakMw * Math.sin(near.radians - far.radians)) / mw - 1)).toBeLessThan(0.02);
  });
});
