import fc from 'fast-check';
import { parseStudySpec, runStudy } from '../../src/core/capacity';
import { studyCaseOf } from '../../src/core/capacity/inputs/study-case';
import { OutageFactors } from '../../src/core/capacity/limits/outage-factors';
import { meterOf, signOf } from '../../src/core/capacity/limits/row';
import { PowerFlow } from '../../src/core/grid/power-flow';
import { denseFlows, randomNetworks } from '../support/grids';

const BAND = 0.1;
const supplies = fc.constantFrom('reference', 'generators');
const requestsMw = fc.array(fc.noBias(fc.integer({ min: 10, max: 400 })), {
  minLength: 2,
  maxLength: 4,
});

function specFor(network, wantedMw, settings) {
  const requests = wantedMw.map((mw, i) => ({ bus: network.buses.length - i, mw }));
  const uncertainty = { band: BAND, sigma: 0.04, scenarios: 200 };
  return parseStudySpec({
    requests,
    uncertainty,
    dispatch: 'as-given',
    generationLimit: false,
    ...settings,
  });
}

function withdrawalsOf({ buses, generators }) {
  const withdrawalMw = buses.map(({ loadMw }) => loadMw);
  for (const { bus, setPointMw } of generators) withdrawalMw[bus - 1] -= setPointMw;
  return withdrawalMw;
}

/** Every limit, from dense power flows of the network with each branch out in turn. */
function* allLimits(network, supply) {
  const withdrawalMw = withdrawalsOf(network);
  for (const without of [-1, ...network.branches.keys()]) {
    const solve = (mw) => denseFlows(network, mw, { supply, without });
    const flowsMw = solve(withdrawalMw);
    if (!flowsMw) continue;
    const nudgedMw = network.buses.map((_, bus) =>
      solve(withdrawalMw.with(bus, withdrawalMw[bus] + 1)),
    );
    for (const [branch, { rateAMw, rateBMw, rateCMw }] of network.branches.entries()) {
      const ratingMw = without < 0 ? rateAMw : rateCMw || rateBMw || rateAMw;
      for (const sign of ratingMw > 0 ? [1, -1] : []) {
        const factors = nudgedMw.map((nudged) => sign * (nudged[branch] - flowsMw[branch]));
        const swingMw = network.buses.reduce(
          (total, { loadMw }, bus) => total + Math.abs(factors[bus] * BAND * loadMw),
          0,
        );
        yield { factors, roomMw: ratingMw - sign * flowsMw[branch] - swingMw };
      }
    }
  }
}

describe('on random meshed networks', () => {
  it('any draw up to the firm award, at any load in the band, respects every limit that had room', async () => {
    let limitedSites = 0;
    const objectives = fc.constantFrom('fair', 'total');
    const holds = async (network, wantedMw, supply, objective) => {
      const spec = specFor(network, wantedMw, {
        supply,
        objective,
        contingencies: 'all',
        impactCutoff: 0.5,
      });
      const { sites, products, preExistingCount } = await runStudy({ network, spec });
      const firm = products.filter(({ kind }) => kind === 'firm');
      // Flows are linear, so the worst draw is all or nothing at each site, as the worst load is.
      const limits = [...allLimits(network, supply)].map(({ factors, roomMw }) => ({
        factors,
        roomMw,
        spareMw: firm.reduce(
          (left, { bus, mw }) => left - Math.max(0, factors[bus - 1]) * mw,
          roomMw,
        ),
      }));
      const open = limits.filter(({ roomMw }) => roomMw > 1e-6);
      expect(preExistingCount).toBe(limits.length - open.length);
      expect(Math.min(...open.map(({ spareMw }) => spareMw))).toBeGreaterThan(-1e-4);

      // And nothing is left on the table: each site that wants more presses on a limit that is full.
      for (const { bus, firmMw } of sites.filter((site) => site.firmMw < site.requestMw)) {
        const isBlocked = ({ factors, roomMw, spareMw }) =>
          roomMw > 1e-6 ? spareMw < 0.02 && factors[bus - 1] > 0 : factors[bus - 1] >= 0.5 - 1e-6;
        expect(limits.some(isBlocked)).toBe(true);
        if (firmMw > 0) limitedSites++;
      }
    };
    const networks = randomNetworks({ isMeshed: true });
    await fc.assert(fc.asyncProperty(networks, requestsMw, supplies, objectives, holds), {
      seed: 1,
      numRuns: 50,
    });
    expect(limitedSites).toBeGreaterThan(20);
  });

  it('the order of the requests does not change who gets the greatest total', async () => {
    const isUnmoved = async (network, wantedMw, supply) => {
      const spec = specFor(network, wantedMw, { supply, objective: 'total' });
      const { sites } = await runStudy({ network, spec });
      const reversed = { ...spec, requests: spec.requests.toReversed() };
      expect((await runStudy({ network, spec: reversed })).sites.toReversed()).toMatchObject(
        sites.map(({ firmMw, flexibleMw }) => ({
          firmMw: expect.closeTo(firmMw, 2),
          flexibleMw: expect.closeTo(flexibleMw, 2),
        })),
      );
    };
    const networks = randomNetworks({ isMeshed: true });
    await fc.assert(fc.asyncProperty(networks, requestsMw, supplies, isUnmoved), {
      seed: 1,
      numRuns: 100,
    });
  });

  it('outage factors agree with solving the network without the branch', () => {
    const agree = (network, supply) => {
      const study = studyCaseOf({ network, spec: specFor(network, [1], { contingencies: 'all' }) });
      const powerFlow = new PowerFlow(study.grid, supply);
      const withdrawalMw = withdrawalsOf(network);
      const [flowsMw] = powerFlow.readings([Float64Array.from(withdrawalMw)]);
      const onSide = (side, byBranch = flowsMw) => signOf(side) * byBranch[meterOf(side)];
      const sideFlowsMw = Float64Array.from({ length: 2 * flowsMw.length }, (_, side) =>
        onSide(side),
      );
      const outages = new OutageFactors(study, powerFlow, sideFlowsMw, () => {});
      const resolved = network.branches.map((_, without) =>
        denseFlows(network, withdrawalMw, { supply, without }),
      );

      const needs = [...sideFlowsMw.keys()].map((side) => ({ side, slackMw: -Infinity }));
      outages.criticalFor(needs).forEach(({ contingencies, starts, sides, weights }, side) => {
        const errorsMw = [...contingencies].map((contingency, i) => {
          const shiftMw =
            starts[i + 1] > starts[i] ? weights[starts[i]] * onSide(sides[starts[i]]) : 0;
          const [outage] = study.contingencies[contingency].branches;
          return Math.abs(onSide(side) + shiftMw - onSide(side, resolved[outage]));
        });
        expect(Math.max(0, ...errorsMw)).toBeLessThan(1e-4);
        const others = resolved.filter((flows, outage) => flows && outage !== meterOf(side));
        const worstMw = Math.max(...others.map((flows) => onSide(side, flows)));
        expect(onSide(side) + outages.worstShiftMw[side]).toBeCloseTo(worstMw, 3);
      });
    };
    fc.assert(fc.property(randomNetworks({ isMeshed: true }), supplies, agree), {
      seed: 1,
      numRuns: 40,
    });
  });
});

describe('on random radial networks', () => {
  it('the fair objective also reaches the greatest total, firm and with risk', async () => {
    let scarceStudies = 0;
    const reaches = async (network, wantedMw) => {
      const [fair, total] = await Promise.all(
        ['fair', 'total'].map((objective) =>
          runStudy({
            network,
            spec: specFor(network, wantedMw, { objective, riskScope: 'per-limit' }),
          }),
        ),
      );
      expect(fair.totals.firmMw).toBeCloseTo(total.totals.firmMw, 2);
      expect(fair.totals.flexibleMw).toBeCloseTo(total.totals.flexibleMw, 2);
      if (fair.totals.flexibleMw > 0) scarceStudies++;
    };
    await fc.assert(fc.asyncProperty(randomNetworks({ isMeshed: false }), requestsMw, reaches), {
      seed: 1,
      numRuns: 40,
    });
    expect(scarceStudies).toBeGreaterThan(10);
  });
});
