import fc from 'fast-check';
import { parseMapSpec, parseStudySpec, runStudy } from '../../src/core/capacity';
import { mapCapacity } from '../../src/core/capacity/map';
import {
  between,
  denseLimits,
  randomCriteria,
  requestsFor,
  runs,
  withEveryBusLoaded,
  worstCorner,
} from '../support/dense-limits';

const uncertainty = { band: 0.1, sigma: 0.04, scenarios: 100 };
const impactCutoff = 0.5;
const requestsMw = fc.array(between(10, 400), { minLength: 2, maxLength: 4 });

describe('with random events, an interface and the generation limit', () => {
  it('no corner of the firm awards passes a limit, and each site that wants more meets one', async () => {
    const seen = new Set();
    const holds = async ({ network: drawn, settings }, wantedMw, objective) => {
      const network = withEveryBusLoaded(drawn);
      const spec = parseStudySpec({
        ...settings,
        requests: requestsFor(network, wantedMw),
        uncertainty,
        impactCutoff,
        objective,
      });
      const {
        sites,
        products,
        preExistingCount,
        notStudied = [],
      } = await runStudy({ network, spec });
      const { limits, split } = denseLimits(network, spec);
      expect(notStudied.map(({ name }) => name)).toEqual(split);
      expect(preExistingCount).toBe(limits.filter((it) => it.isPreExisting).length);

      // Flows are linear, so the worst corner for a limit has each site at all or nothing.
      const firm = products.filter(({ kind }) => kind === 'firm');
      const full = limits.filter((limit) => {
        const { loadMw, addedMw } = worstCorner(limit, firm, impactCutoff);
        if (addedMw > 1e-4) expect(addedMw).toBeLessThan(limit.roomMw + 1e-4);
        const isFull = addedMw > limit.roomMw - 0.02;
        if (isFull && addedMw > 1e-4)
          expect(limit.flowAt(loadMw)).toBeLessThan(limit.ratingMw + 1e-4);
        return isFull;
      });
      for (const { bus, firmExplanation } of sites.filter((it) => it.firmMw < it.requestMw)) {
        expect(full.some((it) => worstCorner(it, [{ bus, mw: 1 }], impactCutoff).addedMw > 0)).toBe(
          true,
        );
        for (const { limit } of [
          ...firmExplanation.limits,
          ...(firmExplanation.systemLimits ?? []),
        ]) {
          const event = settings.contingencies.find(
            ({ name }) => name === (limit as { event?: string }).event,
          );
          seen.add(limit.kind);
          for (const lost of ['branches', 'generators', 'buses'])
            if (event?.[lost].length > 0) seen.add(lost);
        }
      }
    };
    await fc.assert(
      fc.asyncProperty(randomCriteria(), requestsMw, fc.constantFrom('fair', 'total'), holds),
      runs(40),
    );
    expect([...seen].sort()).toEqual([
      'branch',
      'branches',
      'buses',
      'generation',
      'generators',
      'interface',
    ]);
  });

  it("a bus's figure on the map equals its own study, and the dense model's", async () => {
    let limitedBuses = 0;
    const agrees = async ({ network: drawn, settings }, pick, soldMw) => {
      const network = withEveryBusLoaded(drawn);
      const commitments = soldMw < 0 ? [] : [{ bus: 3, firmMw: soldMw }];
      const spec = parseMapSpec({ ...settings, uncertainty, impactCutoff, commitments });
      const { buses } = mapCapacity({ network, spec, maxMw: 300 });
      const { limits } = denseLimits(network, spec);
      const sold = commitments.map(({ bus, firmMw }) => ({ bus, mw: firmMw }));
      for (const { bus, firmMw, limit } of buses) {
        const figuresMw = limits.map((it) => {
          const factor = worstCorner(it, [{ bus, mw: 1 }], impactCutoff).addedMw;
          return factor > 1e-7
            ? Math.max(0, it.roomMw - worstCorner(it, sold, impactCutoff).addedMw) / factor
            : 300;
        });
        expect(firmMw).toBeCloseTo(Math.min(300, ...figuresMw), 2);
        expect(limit === null).toBe(firmMw === 300);
        if (firmMw > 0 && firmMw < 300) limitedBuses++;
      }

      // Single outages and flexible commitments as well, against the study itself.
      const wider = {
        ...spec,
        contingencies: pick % 2 ? spec.contingencies : 'all',
        commitments: [...commitments, { bus: 2, flexibleMw: Math.abs(soldMw) }],
        riskScope: 'per-limit',
      };
      const { bus, firmMw } = mapCapacity({ network, spec: parseMapSpec(wider), maxMw: 300 }).buses[
        pick % buses.length
      ];
      const { sites } = await runStudy({
        network,
        spec: parseStudySpec({ ...wider, requests: [{ bus, mw: 300 }] }),
      });
      expect(firmMw).toBeCloseTo(sites[0].firmMw, 2);
    };
    await fc.assert(
      fc.asyncProperty(randomCriteria(), between(0, 999), between(-30, 30), agrees),
      runs(30),
    );
    expect(limitedBuses).toBeGreaterThan(100);
  });
});
