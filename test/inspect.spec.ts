import { inspectNetwork } from '../src/core/grid';
import { readNetwork } from '../src/core/grid/readers';
import expectedFlows from './fixtures/expected/flows.json';
import { headroom } from './support/cli';
import { fileAt, fixturePath } from './support/input-files';
import { describeWithNetworks, sharedPath } from './support/shared-data';

describe('headroom inspect', () => {
  it('shows what was read, the most loaded branches and the assumptions', async () => {
    const { status, stdout } = await headroom([
      'inspect',
      fixturePath('networks/same-converted.m'),
    ]);
    expect(status).toBe(0);
    expect(stdout).toContain('same-converted.m: MATPOWER version 2, 100 MVA base');
    expect(stdout).toMatch(/Branches +5 +4\n/);
    expect(stdout).toMatch(/Loading\n +5 +30 +40 +60\.000 +70\.000 +85\.7%\n/);
    expect(stdout).toContain('- Statements that change the bus data were applied');
  });

  it('prints islands and flows as JSON, and warnings on standard error', async () => {
    const { stdout, stderr } = await headroom([
      'inspect',
      fixturePath('networks/islands.m'),
      '--json',
    ]);
    const { islands, flows, warnings } = JSON.parse(stdout);
    expect(islands.map(({ referenceBus }) => referenceBus)).toEqual([1, 11, null]);
    expect(flows.slice(0, 2)).toMatchObject([
      { from: 1, to: 2, mw: expect.closeTo(40, 6) },
      { from: 11, to: 12, mw: expect.closeTo(12, 6) },
    ]);
    expect(warnings.join()).toMatch(/rating/);
    expect(stderr).toBe(warnings.map((warning) => `warning: ${warning}\n`).join(''));
  });

  it.each([
    ['networks/absent.m', 'absent.m: there is no such file'],
    ['networks', 'this is a folder'],
    ['tables/requests.csv', 'requests.csv: line 1: this is not the start of a MATPOWER case'],
  ])('fails on %s', async (name, cause) => {
    const result = await headroom(['inspect', fixturePath(name), '--json']);
    expect(result).toEqual({ status: 1, stdout: '', stderr: expect.stringContaining(cause) });
  });
});

describeWithNetworks('public networks', () => {
  const read = (name) => readNetwork(fileAt(sharedPath('networks', name)));

  it.each(expectedFlows)("$network has MATPOWER's load and flows", (expected) => {
    const { loadMw, flows } = inspectNetwork(read(expected.network));
    const share = /\.raw$/i.test(expected.network) ? 1e-3 : 1e-6;
    const expectNear = (actual, wanted) =>
      expect(Math.abs(actual - wanted)).toBeLessThanOrEqual(share * wanted + 0.001);
    expectNear(loadMw, expected.loadMw);
    if (expected.sumAbsFlowMw === undefined) return;
    expectNear(
      flows.reduce((sum, { mw }) => sum + Math.abs(mw), 0),
      expected.sumAbsFlowMw,
    );
  });

  it('RTS-GMLC is the same network as RAW and as MATPOWER', () => {
    const [raw, matpower] = [read('rts-gmlc/RTS-GMLC.RAW'), read('rts-gmlc/RTS_GMLC.m')];
    const sorted = (items) =>
      items
        .map((item) =>
          JSON.stringify(
            { ...item, circuit: undefined, unit: undefined },
            Object.keys(item).sort(),
          ),
        )
        .sort();
    // RAW stands two idle generators in for the ends of the other file's idle DC line.
    const running = ({ generators }) =>
      sorted(generators.filter((g) => g.inService && g.maxMw > 0));
    const branches = (network) => sorted(network.branches.map((b) => ({ ...b, tap: b.tap || 1 })));
    // The files differ on which buses control their voltage, and RAW puts every load in zone 1.
    const buses = (network) =>
      network.buses.map((bus) => ({ ...bus, type: Math.max(bus.type, 2), loads: undefined }));
    expect(buses(raw)).toEqual(buses(matpower));
    expect(running(raw)).toEqual(running(matpower));
    expect(branches(raw)).toEqual(branches(matpower));
  });
});
