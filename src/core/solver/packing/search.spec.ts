import fc from 'fast-check';
import { amountsToWin, findBetter, fittingShare, misfitOf, mostKwAlone, searchWinners } from '.';
import { loadHighs } from '../highs';
import { branchAndBound } from './branch-and-bound';
import { Knapsack } from './knapsack';
import { totalOf } from './packing';
import { relax } from './relaxation';

const OFFERS = 3;
const whole = (min, max) => fc.integer({ min, max });
const byOffer = (value) => fc.array(value, { minLength: OFFERS, maxLength: OFFERS });

/** Small amounts tie often, and large ones differ by a hundredth in billions. */
const amounts = fc.constantFrom(
  whole(1, 6).map(BigInt),
  whole(1, 2 ** 31 - 1).map((amount) => BigInt(amount) * 7n),
  whole(0, 5).map((amount) => 3_000_000_000n + BigInt(amount)),
);

const markets = amounts.chain((amount) =>
  fc.record({
    packing: fc.record({
      offerKw: byOffer(whole(100_000, 600_000)),
      limits: fc.array(
        fc.record({ microFactors: byOffer(whole(0, 1e6)), roomKw: whole(0, 500_000) }),
        { maxLength: 4 },
      ),
    }),
    packages: fc
      .array(
        fc.record({
          group: whole(0, 7),
          parts: fc.array(fc.record({ offer: whole(0, OFFERS - 1), kw: whole(1, 200_000) }), {
            minLength: 1,
            maxLength: 2,
          }),
          amount,
        }),
        { maxLength: 14, size: 'max' },
      )
      .map((packages) => packages.map((bid, rank) => ({ ...bid, rank }))),
  }),
);

/** The best total by enumeration, with a check of its own. */
function bestTotal({ offerKw, limits }, packages, chosen = []) {
  const parts = chosen.flatMap((bid) => bid.parts);
  const load = (factorOf) => parts.reduce((sum, { offer, kw }) => sum + factorOf(offer) * kw, 0);
  const fits =
    new Set(chosen.map(({ group }) => group)).size === chosen.length &&
    offerKw.every((kw, offer) => load((other) => Number(other === offer)) <= kw) &&
    limits.every((limit) => load((offer) => limit.microFactors[offer]) <= limit.roomKw * 1e6);
  if (!fits) return -1n;
  return packages
    .map((bid, i) => bestTotal({ offerKw, limits }, packages.slice(i + 1), [...chosen, bid]))
    .reduce((best, total) => (total > best ? total : best), totalOf(chosen));
}

const forMarkets = (check) =>
  fc.assert(fc.asyncProperty(markets, check), { numRuns: 120, seed: 1 });
const search = (packing, packages, standing = []) =>
  searchWinners(packing, packages, { standing, effort: 'round' });
const bid = (group, kw, amount, rank = group) => ({
  group,
  parts: [{ offer: 0, kw }],
  amount,
  rank,
});

describe('against enumeration', () => {
  it('the winners are the best set that fits, in whatever order the bids come', () =>
    forMarkets(async ({ packing, packages }) => {
      const best = bestTotal(packing, packages);
      const { winners, total, bound } = await search(packing, packages);
      const chosen = winners.map((place) => packages[place]);
      expect([total, bound, bestTotal(packing, [], chosen)]).toEqual([best, best, best]);

      const reordered = packages.toReversed().map((each) => ({ ...each, group: 9 - each.group }));
      const again = await search(packing, reordered);
      expect(again.winners.map((place) => reordered[place].rank).reverse()).toEqual(winners);
    }));

  it('HiGHS alone finds the best set, and its bound holds however little work it gets', () =>
    forMarkets(async ({ packing, packages }) => {
      const knapsack = new Knapsack(packing, packages);
      fc.pre(knapsack.columns.length > 0);
      const highs = await loadHighs();
      const prove = (above, work) =>
        branchAndBound(highs, knapsack, relax(highs, knapsack), { above, work });
      const best = bestTotal(packing, packages);
      expect(knapsack.total(prove(best - 1n, 1e9).found)).toBe(best);
      expect(prove(best, 1e9).bound).toBe(best);
      expect(prove(0n, 1).bound).toBeGreaterThanOrEqual(best);
    }));

  it('a better set is found if there is one, and only then', () =>
    forMarkets(async ({ packing, packages }) => {
      const best = bestTotal(packing, packages);
      fc.pre(best > 0n);
      const better = (than) => findBetter(packing, packages, { than, effort: 'round' });
      expect(await better(best)).toBeNull();
      expect((await better(best - 1n)).total).toBe(best);
    }));

  it('the amount to win is what the option would have had to bid', () =>
    forMarkets(async ({ packing, packages }) => {
      const { winners, total } = await search(packing, packages);
      const asked = packages.filter((each) => !misfitOf(packing, [each])).slice(0, 3);
      const needed = asked.map(
        (option) => total - bestTotal(packing, packages, [{ ...option, amount: 0n }]) + 1n,
      );
      expect(await amountsToWin(packing, packages, winners, asked)).toEqual(needed);
    }));
});

describe('ties', () => {
  const packing = { offerKw: [100], limits: [] };

  it('go to the lower rank', async () => {
    const packages = [bid(0, 60, 5n, 8), bid(1, 90, 5n, 3), bid(2, 70, 5n, 4)];
    expect((await search(packing, packages)).winners).toEqual([1]);
  });

  it('leave the standing winners as they are, and one hundredth more does not', async () => {
    const standing = bid(1, 90, 500_000_000_000n);
    const against = (amount) => search(packing, [bid(0, 60, amount), standing], [1]);
    expect((await against(standing.amount)).winners).toEqual([1]);
    expect((await against(standing.amount + 1n)).winners).toEqual([0]);
  });
});

describe('whole numbers', () => {
  // Together the two bids pass the limit by a millionth of a kW, which the solver cannot see.
  const packing = { offerKw: [2_000_000], limits: [{ microFactors: [999_999], roomKw: 999_998 }] };
  const packages = [bid(0, 500_000, 7n), bid(1, 499_999, 5n)];

  it('decide what fits', async () => {
    expect(misfitOf(packing, packages)).toEqual({ kind: 'limit', index: 0 });
    expect(await search(packing, packages)).toEqual({ winners: [0], total: 7n, bound: 7n });
  });

  it('refuse standing winners that do not fit', () =>
    expect(search(packing, packages, [0, 1])).rejects.toThrow('The winners do not fit limit 1'));

  it('give the most that fits alone', () => {
    expect(mostKwAlone(packing, 0)).toBe(999_998);
    expect(fittingShare(packing, [{ offer: 0, kw: 4_000_000 }])).toBeCloseTo(0.25, 5);
    expect(fittingShare(packing, packages[0].parts)).toBe(1);
  });
});
