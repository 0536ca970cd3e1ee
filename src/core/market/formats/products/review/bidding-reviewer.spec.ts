import fc from 'fast-check';
import { bidsOf, Tabletop } from '../../../../../../test/support/tabletop';
import { CLASSES, valuationFrom } from '../../../../../../test/support/valuations';
import { BiddingReviewer, proxyAnswer } from '../../..';

function reviewOf({ log, state }) {
  const reviewer = new BiddingReviewer();
  for (const { before, event } of log) {
    if (event.type === 'round-closed') reviewer.add(before, event.result);
  }
  return reviewer.review(state);
}

describe('the bidding review', () => {
  it.each([1n, 1_000_000_001n])(
    'passes straightforward bidders of all four classes, at scale %d',
    (scale) => {
      const amounts = fc.array(fc.bigInt(0n, 3000n), { minLength: 8, maxLength: 8 });
      const property = fc.property(fc.array(amounts, { minLength: 8, maxLength: 8 }), (lists) => {
        const valuations = lists.map((list, b) =>
          valuationFrom(
            CLASSES[b % 4],
            list.map((x) => x * scale),
            3,
          ),
        );
        const table = new Tabletop({
          mw: Array(8).fill(1),
          bidders: 8,
          rules: { increment: `${scale}` },
        });
        while (!table.state.outcome) {
          table.play(
            new Map(
              valuations.map((valuation, b) => [b + 1, proxyAnswer(table.state, b + 1, valuation)]),
            ),
          );
        }
        const clean = { conflict: null, jumpBids: [], roundsReviewed: table.state.round };
        expect(reviewOf(table).bidders).toMatchObject(valuations.map(() => clean));
      });
      fc.assert(property, { seed: 1, numRuns: 40 });
    },
  );

  it('shows the rounds in which a bidder passed at 1.00 and then paid 6.00', () => {
    const table = new Tabletop();
    table.play({ 2: bidsOf({ 1: 5 }) });
    table.play({ 1: bidsOf({ 1: 6 }) });
    const [late, jumper] = reviewOf(table).bidders;
    expect(late.conflict).toEqual({
      rounds: [
        { round: 1, products: [] },
        { round: 2, products: [1] },
      ],
      saving: '5.00',
    });
    expect(late.observation).toMatch('rounds 1 and 2 fit no one fixed valuation');
    expect(jumper).toMatchObject({
      conflict: null,
      jumpBids: [{ round: 1, product: 1, amount: '5.00', minimumBid: '1.00' }],
    });
  });

  it('finds a conflict among three rounds of which no two conflict', () => {
    // Bidder 1 chooses product 1, 2 and then 3, at minimum bids of (10, 9, 12), (22, 20, 19), (29, 32, 30).
    const reserves = [10, 9, 12].map((amount, index) => ({ product: index + 1, amount }));
    const table = new Tabletop({ mw: [1, 1, 1], reserves });
    table.play({ 1: bidsOf({ 1: 10 }), 2: bidsOf({ 1: 21, 2: 19, 3: 18 }) });
    table.play({ 1: bidsOf({ 2: 20 }), 2: bidsOf({ 1: 28, 2: 31, 3: 29 }) });
    expect(reviewOf(table).bidders[0].conflict).toBeNull();
    table.play({ 1: bidsOf({ 3: 30 }) });
    expect(reviewOf(table).bidders[0].conflict).toEqual({
      rounds: [1, 2, 3].map((round) => ({ round, products: [round] })),
      saving: '3.00',
    });
  });

  it('names the rules in force that can cause a conflict', () => {
    const caveatsOf = (bidders) => reviewOf(new Tabletop({ bidders })).caveats.join(' ');
    expect(caveatsOf([{ budget: 5 }])).toMatch('budget');
    expect(caveatsOf([{}])).not.toMatch('budget');
  });
});
