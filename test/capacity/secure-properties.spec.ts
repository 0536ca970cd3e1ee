import fc from 'fast-check';
import { parseStudySpec, runStudy } from '../../src/core/capacity';
import { productsUnderPlans } from '../../src/core/capacity/secure/recorded-plan';
import { denseFlows, randomNetworks } from '../support/grids';

const BAND = 0.08;
const CUTOFF = 0.03;
const TOLERANCE_MW = 2e-3;
const RUNS = Number(process.env.HEADROOM_PROPERTY_RUNS ?? 50);

const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const subsetsOf = (count) =>
  Array.from({ length: 2 ** count }, (_, bits) =>
    [...Array(count).keys()].map((i) => (bits >> i) & 1),
  );

const studies = fc
  .record({
    network: randomNetworks({ isMeshed: true }),
    wantedMw: fc.array(whole(10, 300), { minLength: 2, maxLength: 3 }),
    objective: fc.constantFrom('fair', 'total'),
    security: fc.constantFrom('none', 'all', 'listed', 'listed'),
    picks: fc.array(fc.tuple(whole(0, 999), whole(0, 999), whole(0, 2)), {
      minLength: 1,
      maxLength: 4,
    }),
    minShare: whole(0, 2),
  })
  .map(({ network, wantedMw, objective, security, picks, minShare }) => {
    const { branches, buses, generators } = network;
    const limited = generators.map((it) => ({
      ...it,
      minMw: (minShare * it.setPointMw) / 20,
      maxMw: it.maxMw + 60,
    }));
    // The first generator is the largest, and few networks could lose it.
    const listed = picks.map(([one, other, kind], i) => ({
      name: `Event ${i}`,
      branches: [...new Set([one, other].slice(kind).map((it) => 1 + (it % branches.length)))],
      generators: kind > 0 && generators.length > 1 ? [2 + (one % (generators.length - 1))] : [],
    }));
    const events = {
      none: [],
      all: branches.map((_, i) => ({ branches: [i + 1], generators: [] })),
      listed: listed.filter((it) => it.branches.length + it.generators.length > 0),
    }[security];
    const spec = parseStudySpec({
      requests: wantedMw.map((mw, i) => ({ bus: buses.length - i, mw })),
      uncertainty: { band: BAND, sigma: 0.04, scenarios: 200 },
      dispatch: 'secure',
      objective,
      contingencies: security === 'listed' ? events : security,
    });
    return { network: { ...network, generators: limited }, spec, events };
  });

/**
 * Every branch flow and generator output after an event, from a dense power flow of the network
 * without the lost equipment. Null if the event splits it.
 */
function solveAfresh(network, event, loadsMw, setPointsMw) {
  const isLost = (generator) => event?.generators.includes(generator + 1);
  const spansMw = network.generators.map((it, i) => (isLost(i) ? 0 : it.maxMw - it.minMw));
  const keptMw = setPointsMw.map((mw, i) => (isLost(i) ? 0 : mw));
  const missingMw = sum(loadsMw) - sum(keptMw);
  const outputsMw = keptMw.map((mw, i) => mw + (missingMw * spansMw[i]) / sum(spansMw));
  const withdrawalMw = [...loadsMw];
  network.generators.forEach(({ bus }, i) => (withdrawalMw[bus - 1] -= outputsMw[i]));
  const branches = network.branches.map((it, i) =>
    event?.branches.includes(i + 1) ? { ...it, reactancePu: Infinity } : it,
  );
  const flowsMw = denseFlows({ ...network, branches }, withdrawalMw);
  return flowsMw && [...flowsMw, ...outputsMw];
}

/** Each limit after an event, with its worst-case flow under the calm dispatch and at each corner. */
function* limitsAfter(network, event, { plan, sites, totals }) {
  const loadsMw = network.buses.map(({ loadMw }) => loadMw);
  const at = (drawsMw, setPointOf = (it) => it.baseMw, existingMw = loadsMw) => {
    const withDrawsMw = [...existingMw];
    sites.forEach(({ bus }, site) => (withDrawsMw[bus - 1] += drawsMw[site] ?? 0));
    const part = totals.firmMw > 0 ? sum(drawsMw) / sum(plan.awards.map((it) => it.firmMw)) : 0;
    const setPointsMw = plan.generators.map((it) => setPointOf(it) + part * it.firmRiseMw);
    return solveAfresh(network, event, withDrawsMw, setPointsMw);
  };
  const idle = at([]);
  if (!idle) return;
  const strayed = loadsMw.map((mw, bus) => at([], undefined, loadsMw.with(bus, mw * (1 + BAND))));
  const calm = at([], (it) => it.calmMw);
  const firmMw = plan.awards.map((it) => it.firmMw);
  const corners = subsetsOf(sites.length).map((flags) => at(flags.map((on, i) => on * firmMw[i])));
  const ranges = [
    ...network.branches.map(({ rateAMw, rateBMw, rateCMw }) => {
      const ratingMw = (event ? rateCMw || rateBMw || rateAMw : rateAMw) || Infinity;
      return [ratingMw, ratingMw];
    }),
    ...network.generators.map(({ minMw, maxMw }, i) =>
      event?.generators.includes(i + 1) ? [0, 0] : [maxMw, -minMw],
    ),
  ];
  for (const [meter, limitsMw] of ranges.entries()) {
    const swingMw = sum(strayed.map((it) => Math.abs(it[meter] - idle[meter])));
    for (const [way, sign] of [1, -1].entries()) {
      const overMw = (readings) => sign * readings[meter] + swingMw - limitsMw[way];
      const alone = firmMw.map((mw, site) => (overMw(corners[2 ** site]) - overMw(idle)) / mw);
      yield {
        isBranch: meter < network.branches.length,
        calmOverMw: overMw(calm),
        worstOverMw: Math.max(...corners.map(overMw)),
        factors: alone.filter((_, site) => firmMw[site] > 0.1),
      };
    }
  }
}

describe('a secure plan on a random network', () => {
  it('passes no limit or generator at any corner of the awards, at the worst load, after any event', async () => {
    const seen = { limited: 0, incurable: 0, afterLostGenerator: 0 };
    await fc.assert(
      fc.asyncProperty(studies, async ({ network, spec, events }) => {
        const result = await runStudy({ network, spec }).catch((error) => {
          expect(error.message).toMatch(/generators (can|must) give|cannot make up/);
          return null;
        });
        fc.pre(result !== null);
        const { plan, totals, comparison, products } = result;
        const limits = [null, ...events].flatMap((event) => [
          ...limitsAfter(network, event, result),
        ]);
        const isIncurable = (it) => it.isBranch && it.calmOverMw > 1e-3;
        const worstOverMw = Math.max(
          ...limits.map((it) => (isIncurable(it) ? -1 : it.worstOverMw)),
        );
        expect(worstOverMw).toBeLessThan(TOLERANCE_MW);
        for (const { calmOverMw, factors } of limits.filter(isIncurable)) {
          expect(plan.leastOverloadMw).toBeGreaterThanOrEqual(calmOverMw - TOLERANCE_MW);
          expect(Math.max(...factors)).toBeLessThan(CUTOFF + 1e-4);
        }
        expect(totals.firmMw).toBeLessThanOrEqual(plan.boundMw + 1e-3);
        expect(comparison.fairFirmMw).toBeLessThanOrEqual(comparison.greatestFirmMw);
        expect(productsUnderPlans({ network, spec }, JSON.parse(JSON.stringify([plan])))).toEqual(
          products,
        );
        result.sites.forEach(({ requestMw, firmExplanation }, site) => {
          const isMet = requestMw - plan.awards[site].firmMw < 1e-6;
          expect(/met in full/.test(firmExplanation.reason)).toBe(isMet);
        });
        if (totals.firmMw === 0) return;
        seen.limited += Number(worstOverMw > -TOLERANCE_MW);
        seen.incurable += Number(plan.leastOverloadMw > 0);
        seen.afterLostGenerator += Number(events.some((it) => it.generators.length > 0));
      }),
      { numRuns: RUNS, seed: 7, endOnFailure: true },
    );
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
  }, 600_000);
});
