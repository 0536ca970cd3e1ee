import { readdirSync, readFileSync } from 'node:fs';
import { parseStudySpec, runStudy } from '../../src/core/capacity';
import { countInterruptions } from '../../src/core/capacity/allocation/interruptions';
import { studyCaseOf } from '../../src/core/capacity/inputs/study-case';
import { Limits } from '../../src/core/capacity/limits/limits';
import { progressTo } from '../../src/core/capacity/progress';
import { readProfile } from '../../src/core/files/tables';
import { readNetwork } from '../../src/core/grid/readers';
import capacityStudies from '../fixtures/expected/capacity.json';
import criteriaStudies from '../fixtures/expected/criteria.json';
import { describeWithNetworks, sharedPath } from '../support/shared-data';

const studies = [...capacityStudies, ...criteriaStudies];
const FIRM_TOLERANCE_MW = 0.01;

const file = (name) => ({ name, bytes: readFileSync(sharedPath('networks', name)) });

async function inputsOf(name, settings = {}) {
  const { network, spec, profile } = studies.find((study) => study.name === name);
  return {
    network: readNetwork(file(network)),
    spec: parseStudySpec({ ...spec, ...settings }),
    profile: profile && (await readProfile(file(profile))),
  };
}

function expectWithin(actualMw, expectedMw, toleranceMw) {
  expect(Math.abs(actualMw - expectedMw)).toBeLessThanOrEqual(toleranceMw);
}

const limitsOf = ({ limits, systemLimits = [] }) => [...limits, ...systemLimits];

function expectReasons({ sites }) {
  for (const { requestMw, firmMw, flexibleMw, firmExplanation, flexibleExplanation } of sites) {
    expect(limitsOf(firmExplanation).length > 0).toBe(firmMw < requestMw);
    if (requestMw - firmMw - flexibleMw > 0.002)
      expect(limitsOf(flexibleExplanation)).not.toEqual([]);
    expect(firmExplanation.reason).toMatch(
      firmMw === 0 ? /^No firm capacity: / : /^Limited by|met in full/,
    );
  }
}

describeWithNetworks('studies of public networks', () => {
  it.each(studies)('$name agrees with the reference model', async ({ name, expected }) => {
    const result = await runStudy(await inputsOf(name));
    expected.firmMw?.forEach((mw, site) =>
      expectWithin(result.sites[site].firmMw, mw, FIRM_TOLERANCE_MW),
    );
    expectWithin(result.totals.firmMw, expected.firmTotalMw, FIRM_TOLERANCE_MW);
    expectWithin(result.totals.flexibleMw, expected.flexibleTotalMw, expected.flexibleToleranceMw);
    expect(result.preExistingCount).toBe(expected.preExistingCount);
    expectReasons(result);
  });

  it("leaves the paper's case unchanged under the joint risk scope", async () => {
    const joint = await runStudy(await inputsOf('rts73', { riskScope: 'joint' }));
    expect(joint.sites.map(({ firmMw }) => firmMw)).toEqual([191.385, 321.546, 259.164]);
    expect(joint.comparison).toEqual({ fairFirmMw: 772.095, greatestFirmMw: 878.825 });
    expect(joint.products).toEqual((await runStudy(await inputsOf('rts73'))).products);
  });

  it("has no firm capacity left in the paper's case once all of it is sold", async () => {
    const { products } = await runStudy(await inputsOf('rts73'));
    const commitments = products
      .filter(({ kind }) => kind === 'firm')
      .map(({ bus, mw }) => ({ bus, firmMw: mw }));
    const again = await runStudy(await inputsOf('rts73', { commitments }));
    expectWithin(again.totals.firmMw, 0, FIRM_TOLERANCE_MW);
    expect(again.oversold).toBeUndefined();
  });

  it.each(['goc2000', 'poland2746'])(
    '%s is interrupted in at most 5%% of fresh scenarios',
    async (name) => {
      const scenarios = 5_000;
      const fresh = new Limits(
        studyCaseOf(await inputsOf(name, { uncertainty: { scenarios, seed: 2 } })),
        progressTo(),
      );
      const shareUnder = async (riskScope) => {
        const { sites } = await runStudy(await inputsOf(name, { riskScope }));
        const drawMw = Float64Array.from(sites, ({ firmMw, flexibleMw }) => firmMw + flexibleMw);
        return countInterruptions(fresh, drawMw) / scenarios;
      };
      const mostShare = 0.05 + 2 * Math.sqrt((0.05 * 0.95) / scenarios);
      expect(await shareUnder('joint')).toBeLessThan(mostShare);
      expect(await shareUnder('per-limit')).toBeGreaterThan(mostShare);
    },
  );

  it('solves a study whose limits meet in a single point', async () => {
    const busesByMw = {
      10000: [451, 1635, 1798, 1723, 2099, 2067, 1264],
      50: [968, 1843, 1866, 1995, 2062],
      0.1: [579],
    };
    const spec = parseStudySpec({
      requests: Object.entries(busesByMw).flatMap(([mw, buses]) =>
        buses.map((bus) => ({ bus, mw: Number(mw) })),
      ),
      supply: 'generators',
      counterflow: true,
      uncertainty: { scenarios: 300 },
    });
    const network = readNetwork(file('pglib/pglib_opf_case1803_snem.m'));
    expectWithin((await runStudy({ network, spec })).totals.firmMw, 0, FIRM_TOLERANCE_MW);
  });

  it('gives every network a result with its reasons', async () => {
    const names = readdirSync(sharedPath('networks'), { recursive: true }).filter((name) =>
      /\.(m|raw)$/i.test(name),
    );
    expect(names.length).toBeGreaterThan(20);
    for (const name of names) {
      const network = readNetwork(file(name));
      const buses = network.buses
        .filter(({ type }) => type !== 4)
        .sort((one, other) => other.loadMw - one.loadMw);
      const mw = Math.ceil(buses.reduce((total, { loadMw }) => total + loadMw, 0) / 50);
      const spec = parseStudySpec({
        requests: buses.slice(0, 8).map(({ number }) => ({ bus: number, mw })),
        uncertainty: { scenarios: 400 },
        contingencies: buses.length <= 600 ? 'all' : 'none',
      });
      const result = await runStudy({ network, spec });
      expectReasons(result);
      expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
    }
  });
});
