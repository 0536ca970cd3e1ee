import fc from 'fast-check';
import { bidsOf, Tabletop } from '../../../../../../test/support/tabletop';
import {
  allBundles,
  anyValuation,
  hundredths,
  money,
  optimumByEnumeration,
  surplusByDefinition,
} from '../../../../../../test/support/valuations';
import { checkEquilibrium, parseAuctionFile, simulate } from '../../..';

const check = (round, valuations) => checkEquilibrium({ round, valuations, restrictingRules: [] });
const unit = (...values) => ({ class: 'unit', values: values.map((value) => value.toFixed(2)) });

const anyBidders = (anyAmount) =>
  fc.integer({ min: 1, max: 6 }).chain((productCount) =>
    fc.record({
      productCount: fc.constant(productCount),
      valuations: fc.array(anyValuation(productCount, anyAmount), { minLength: 1, maxLength: 5 }),
    }),
  );

/** The final round after one round of bids, each `[bidder, amount]` or null, by product. */
function finalRound(productCount, bidderCount, sales = []) {
  const table = new Tabletop({
    mw: Array(productCount).fill(1),
    bidders: bidderCount,
    rules: { increment: 0.01 },
  });
  const answers = {};
  sales.slice(0, productCount).forEach((sale, index) => {
    if (!sale) return;
    const answer = (answers[(sale[0] % bidderCount) + 1] ??= { bids: [] });
    answer.bids.push({ product: index + 1, amount: money(sale[1]) });
  });
  const first = table.play(answers);
  return first.endsAuction ? first : table.play();
}

describe('the equilibrium check', () => {
  it('agrees with enumeration on any holdings at any prices', async () => {
    const anySales = fc.array(fc.option(fc.tuple(fc.nat(4), fc.bigInt(1n, 6n))), { minLength: 6 });
    const verdicts = new Set();
    const property = fc.asyncProperty(
      anyBidders(fc.bigInt(0n, 8n)),
      anySales,
      async (market, sales) => {
        const { productCount, valuations } = market;
        const round = finalRound(productCount, valuations.length, sales);
        const equilibrium = await check(round, valuations);
        for (const row of equilibrium.bidders) {
          const isOwn = ({ holder }) => holder === row.bidder;
          const prices = round.standing.map((entry) =>
            hundredths(isOwn(entry) ? entry.price : entry.minimumBid),
          );
          const surplusOf = (bundle) =>
            surplusByDefinition(valuations[row.bidder - 1], bundle, prices);
          const own = surplusOf(round.standing.filter(isOwn).map(({ product }) => product));
          const best = allBundles(productCount)
            .map(surplusOf)
            .reduce((a, b) => (a > b ? a : b));
          expect([hundredths(row.surplus), hundredths(row.bestSurplus)]).toEqual([own, best]);
          expect(row.verdict).toBe(own === best ? 'holds' : 'fails');
          if (own !== best) expect(surplusOf(row.betterBundle)).toBe(best);
        }
        expect(hundredths(equilibrium.optimalValue)).toBe(
          optimumByEnumeration(valuations, productCount),
        );
        verdicts.add(equilibrium.verdict);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
    expect(verdicts).toEqual(new Set(['holds', 'fails']));
  });

  it('finds the optimum to the hundredth among amounts near the limit', async () => {
    const huge = fc.bigInt(0n, 9n).map((odd) => 16_000_000_000_000n + odd);
    const property = fc.asyncProperty(anyBidders(huge), async ({ productCount, valuations }) => {
      const { optimalValue } = await check(finalRound(productCount, valuations.length), valuations);
      expect(hundredths(optimalValue)).toBe(optimumByEnumeration(valuations, productCount));
    });
    await fc.assert(property, { seed: 2, numRuns: 300 });
  });

  it('sums past what a double can hold', async () => {
    const valuation = { class: 'k-demand', k: 199, values: Array(200).fill('999999999999.99') };
    expect((await check(finalRound(200, 1), [valuation])).optimalValue).toBe('198999999999998.01');
  });

  it('holds after straightforward bidding, which ends within the loss bound', async () => {
    const property = fc.asyncProperty(
      anyBidders(fc.bigInt(0n, 2000n)),
      fc.bigInt(50n, 500n),
      async (market, increment) => {
        const { productCount, valuations } = market;
        const file = parseAuctionFile({
          products: Array(productCount).fill({ bus: 1, kind: 'firm', mw: 1 }),
          rules: { increment: money(increment) },
          bidders: valuations.map((valuation) => ({ name: 'Bidder', valuation })),
        });
        const { verdict, allocatedValue, lossBound } = (await simulate(file)).equilibrium;
        const loss = optimumByEnumeration(valuations, productCount) - hundredths(allocatedValue);
        expect(verdict).toBe('holds');
        expect(hundredths(lossBound)).toBe(increment * BigInt(productCount));
        expect(loss).toBeGreaterThanOrEqual(0n);
        expect(loss).toBeLessThanOrEqual(hundredths(lossBound));
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it('fails for a bidder who overbids', async () => {
    const round = new Tabletop({ bidders: 1 }).play({ 1: bidsOf({ 1: 12 }) });
    expect(await check(round, [unit(10)])).toMatchObject({
      verdict: 'fails',
      bidders: [{ surplus: '-2.00', bestSurplus: '0.00', betterBundle: [] }],
    });
  });

  it('fails for a bidder who stops early, even when another valuation is unknown', async () => {
    const table = new Tabletop();
    table.play({ 1: bidsOf({ 1: 3 }) });
    expect(await check(table.play(), [null, unit(10)])).toMatchObject({
      verdict: 'fails',
      bidders: [{ verdict: 'unverifiable' }, { bestSurplus: '6.00', betterBundle: [1] }],
    });
  });

  it('never holds, and gives no totals, while a valuation is unknown', async () => {
    const table = new Tabletop();
    table.play({ 1: bidsOf({ 1: 3 }) });
    const equilibrium = await check(table.play(), [unit(10), null]);
    expect(equilibrium).toMatchObject({ verdict: 'unverifiable', isFinal: true });
    expect(equilibrium).not.toHaveProperty('optimalValue');
  });

  it('fails for an unsold product with a price', async () => {
    const standing = [{ product: 1, price: '5.00', holder: null, minimumBid: '6.00' }];
    expect(await check({ round: 1, standing, endsAuction: false }, [unit(1)])).toMatchObject({
      verdict: 'fails',
      unsoldAtPositivePrice: [1],
    });
  });
});
