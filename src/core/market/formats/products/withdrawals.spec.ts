import { bidsOf, Tabletop } from '../../../../../test/support/tabletop';

const withdraw = (...products) => ({ bids: [], withdraw: products });
const chargesOf = (table) =>
  table.state.outcome.bidders.map(({ withdrawalCharges }) =>
    withdrawalCharges.map(({ charge }) => charge),
  );

/** Bidder 1 stands at 100.00 on product 1, over bidder 2's 60.00, and alone at 30.00 on product 2. */
function givenStandingBids(rounds = 2) {
  const table = new Tabletop({
    mw: [10, 10],
    bidders: [{ budget: 130, eligibilityMw: 20 }, {}, {}],
    reserves: [{ product: 2, amount: 25 }],
    rules: { withdrawals: { rounds, unsoldShare: 0.1 } },
  });
  table.play({ 1: bidsOf({ 1: 100, 2: 30 }), 2: bidsOf({ 1: 60 }) });
  return table;
}

describe('a withdrawal', () => {
  it('keeps the auction open, and offers the product at the next-highest bid, or its reserve', () => {
    expect(givenStandingBids().play({ 1: withdraw(1, 2) })).toMatchObject({
      endsAuction: false,
      withdrawals: [{ amount: '100.00' }, { amount: '30.00' }],
      standing: [
        { price: '0.00', holder: null, minimumBid: '60.00' },
        { price: '0.00', holder: null, minimumBid: '25.00' },
      ],
    });
  });

  it('counts an outbid standing bid, and a tied one, as next-highest', () => {
    const table = givenStandingBids();
    table.play({ 1: bidsOf({}), 2: bidsOf({ 1: 150, 2: 40 }), 3: bidsOf({ 2: 40 }) });
    const { standing } = table.play({ 2: withdraw(1, 2) });
    expect(standing.map(({ minimumBid }) => minimumBid)).toEqual(['100.00', '40.00']);
  });

  it('never counts as next-highest, even if it was outbid in the round of its withdrawal', () => {
    const table = givenStandingBids();
    table.play({ 1: withdraw(1), 3: bidsOf({ 1: 101 }) });
    expect(table.play({ 3: withdraw(1) }).standing[0].minimumBid).toBe('60.00');
  });

  it('frees budget and eligibility in the same round', () => {
    const check = givenStandingBids().check(1, bidsOf({ 2: 130 }, { withdraw: [1] }));
    expect(check).toMatchObject({ refusal: null, commitment: '130.00', activityMw: 10 });
  });

  it('costs the fall to the final price, or a share of the bid if nobody buys', () => {
    const table = givenStandingBids();
    table.play({ 1: withdraw(1, 2) });
    table.play({ 2: bidsOf({ 1: 70 }) });
    table.play();
    expect(chargesOf(table)).toEqual([['30.00', '3.00'], [], []]);
    expect(table.state.outcome).toMatchObject({
      bidders: [{ payment: '0.00', totalDue: '33.00' }, { totalDue: '70.00' }, {}],
      unsold: [2],
      revenue: '103.00',
    });
  });

  it('costs nothing if a rival outbids it in the same round', () => {
    const table = givenStandingBids();
    expect(table.play({ 1: withdraw(1), 3: bidsOf({ 1: 101 }) }).standing[0].holder).toBe(3);
    table.play();
    expect(chargesOf(table)).toEqual([['0.00'], [], []]);
  });

  it('costs only the fall to a later withdrawn bid', () => {
    const table = givenStandingBids();
    table.play({ 1: withdraw(1) });
    table.play({ 2: bidsOf({ 1: 90 }) });
    expect(table.play({ 2: withdraw(1) }).standing[0].minimumBid).toBe('60.00');
    table.play({ 3: bidsOf({ 1: 65 }) });
    table.play();
    expect(chargesOf(table)).toEqual([['10.00'], ['25.00'], []]);
  });

  it('is refused beyond the allowed rounds, of what is not held, with a bid, or without the rule', () => {
    const table = givenStandingBids(1);
    expect(table.refusal(2, withdraw(1)).message).toMatch('You do not hold product 1');
    expect(table.refusal(1, bidsOf({ 2: 31 }, { withdraw: [2] })).message).toMatch(
      'one or the other',
    );
    table.play({ 1: withdraw(1) });
    expect(table.refusal(1, withdraw(2)).message).toMatch('used all your withdrawal rounds');
    expect(new Tabletop().refusal(1, withdraw(1)).code).toBe('withdrawal-not-allowed');
  });
});
