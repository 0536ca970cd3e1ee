import fccRules from '../../../../../../examples/fcc-rules.json';
import { Tabletop } from '../../../../../../test/support/tabletop';
import { parseValuation, rehearsalValuation, simulate } from '../../..';

describe('a rehearsal between bots', () => {
  it.each([
    ["the paper's rules", 6, {}],
    ['FCC-style rules', 6, fccRules],
    ['a tiny increment on many products', 120, { increment: 0.01 }],
  ])('sells everything in a few dozen rounds under %s', async (_, productCount, given) => {
    const mw = Array.from({ length: productCount }, (_, index) => 20 + 30 * (index % 7));
    const {
      book: { products },
      rules,
    } = new Tabletop({
      mw,
      rules: given,
      reserves: [{ product: 1, amount: 2e6 }],
    }).state;
    const bidders = [1, 2, 3, 4, 5].map((bidder) => ({
      name: `Bot ${bidder}`,
      valuation: parseValuation(rehearsalValuation(products, rules, bidder, 'seed'), productCount),
    }));
    const { rounds, outcome } = await simulate({ name: 'Rehearsal', products, rules, bidders });
    expect(rounds.length).toBeGreaterThan(8);
    expect(rounds.length).toBeLessThan(60);
    expect(outcome.unsold).toEqual([]);
    expect(outcome.bidders.filter(({ awards }) => awards.length > 0).length).toBeGreaterThan(1);
  });
});
