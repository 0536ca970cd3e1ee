import published from '../../../../../../test/fixtures/expected/auctions.json';
import { parseAuctionFile, simulate } from '../../..';

const products = [10, 20].map((mw) => ({ bus: 1, kind: 'firm', mw }));
const additive = (...values) => ({ class: 'additive', values });

describe('a simulation', () => {
  it("plays one of the paper's auctions to its published prices and surpluses", async () => {
    const [{ auction, rounds, surplus, optimalValue }] = published;
    const played = await simulate(parseAuctionFile(auction));
    const pricesIn = ({ standing }) => standing.map(({ price }) => Number(price));
    expect(played.rounds.map(pricesIn)).toEqual(rounds.map(({ prices }) => prices));
    expect(played.equilibrium.bidders.map((row) => row.surplus)).toEqual(surplus);
    expect(played).toMatchObject({ name: auction.name, comparison: { optimalValue } });
  });

  it.each([
    [9.999, '15.00'],
    [10, '10.00'],
    [20, '38.00'],
    [29.999, '38.00'],
    [30, '33.00'],
  ])('lets the first in a queue take what fits in %d MW', async (eligibilityMw, firstComeValue) => {
    const bidders = [
      { name: 'First', eligibilityMw, valuation: additive(3, 30) },
      { name: 'Second', valuation: additive(8, 7) },
    ];
    const { comparison } = await simulate(parseAuctionFile({ products, bidders }));
    expect(comparison).toMatchObject({ firstComeValue, optimalValue: '38.00' });
  });
});
