import { bidsOf, refusalOf, Tabletop } from '../../../../../test/support/tabletop';
import { formatOf, isProductAuction } from '../..';
import { MAX_PRODUCTS } from '../../../common/limits';
import { ownRows } from '../own-rows';
import { solveAllocation } from './equilibrium/allocation-program';
import { buyersOf, totalWorth } from './equilibrium/buyers';
import { optimalValue } from './equilibrium/optimum';
import { views } from './views';

const sightOf = (bidder) => ({ bidder, seesRivals: false, round: 1 });

describe('an auction of products', () => {
  it('starts with no bids, and awards the capacity of what was sold', () => {
    const table = new Tabletop({ mw: [10, 20], reserves: [{ product: 2, amount: 3 }] });
    expect(isProductAuction(table.state)).toBe(true);
    expect(isProductAuction({ rules: { format: 'projects' } })).toBe(false);
    expect(table.state.book.bidCounts).toEqual([0, 0]);
    table.play({ 2: bidsOf({ 2: 4 }) });
    expect(formatOf(table.state).awardedCapacity(table.state)).toEqual([
      { bidder: 2, title: 'Product 2', bus: 2, kind: 'firm', mw: 20, risk: 0, price: '4.00' },
    ]);
  });

  it('takes an answer that names every product, and none longer', () => {
    const { readAnswer } = formatOf(new Tabletop().state);
    const withdrawing = (length) => ({
      bids: [],
      withdraw: Array.from({ length }, (_, i) => i + 1),
    });
    expect(readAnswer(withdrawing(MAX_PRODUCTS)).withdraw).toHaveLength(MAX_PRODUCTS);
    expect(refusalOf(() => readAnswer(withdrawing(MAX_PRODUCTS + 1))).message).toMatch(/^withdraw/);
    expect(refusalOf(() => readAnswer({ bids: 'none' })).message).toMatch('bids must be a list');
  });

  it('names no rival in the prices that it sends, however they are encoded', () => {
    const table = new Tabletop({ mw: [10, 20, 30] });
    const round = table.play({ 1: bidsOf({ 1: 1 }), 2: bidsOf({ 2: 2 }) });
    const prices = views.pricesWith(table.state, { type: 'rules-changed' });
    expect(views.pricesWith(table.state, { type: 'round-opened' })).toBeNull();
    const encode = views.encoderFor(round);
    for (const [bidder, holders] of [
      [1, [1, null, null]],
      [2, [null, 2, null]],
    ]) {
      const seen = views.round(round, sightOf(bidder));
      expect(JSON.parse(encode(seen))).toEqual(seen);
      expect(seen.standing.map(({ holder }) => holder)).toEqual(holders);
      expect(views.prices(prices, sightOf(bidder))).toEqual({ standing: seen.standing });
    }
    expect(ownRows(round.bids, null)).toEqual([]);
  });
});

// Exchanges would mend any wrong answer of the linear program, only slowly, so it is tested alone.
it('the linear program by itself finds an allocation of the greatest worth', async () => {
  const productCount = 24;
  const amount = (bidder, product) =>
    BigInt((((bidder + 3) * (product + 5)) ** 2 % 97) + 3 * product);
  const bidders = Array.from({ length: 9 }, (_, bidder) => {
    const values = Array.from({ length: productCount }, (_, product) => amount(bidder, product));
    if (bidder === 0) return { form: 'best-k', values: values.map((v) => v / 2n), k: productCount };
    if (bidder > 1) return { form: 'best-k', values, k: 1 + (bidder % 3) };
    return { form: 'by-count', marginals: values.map((_, q) => BigInt(130 - 20 * (q >> 2))) };
  });
  const buyers = buyersOf(bidders, productCount);
  const worth = totalWorth(buyers, await solveAllocation(buyers));
  expect(worth).toBe(await optimalValue(bidders, productCount));
});
