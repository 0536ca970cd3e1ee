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

  it('lists the first 100 jump bids, and counts them all', () => {
    const table = new Tabletop({ mw: Array(101).fill(1) });
    expect(reviewOf(table).bidders[0].observation).toBe('No round has closed yet.');
    const jumps = Object.fromEntries(Array.from({ length: 101 }, (_, place) => [place + 1, 2]));
    table.play({ 1: bidsOf(jumps), 2: bidsOf({ 1: 2, 2: 1 }) });
    const [many, one] = reviewOf(table).bidders;
    expect(many.jumpBids).toHaveLength(100);
    expect([many.observation, one.observation]).toEqual([
      'Its choices fit one fixed valuation. It bid above the minimum 101 times; the first 100 are listed.',
      'Its choices fit one fixed valuation. It bid above the minimum once.',
    ]);
  });
});

describe('the bidding review under rules for real money', () => {
  const CANNOT_TELL = { conflict: null, isInconclusive: true };
  const CONFLICT = { conflict: { saving: expect.any(String) }, isInconclusive: false };

  it('never finds a conflict in a proxy with one valuation', () => {
    const orNull = (arbitrary) => fc.option(arbitrary, { freq: 3 });
    const bidder = fc.record({
      kind: fc.constantFrom(...CLASSES),
      amounts: fc.array(fc.bigInt(0n, 6000n), { minLength: 5, maxLength: 5 }),
      budget: orNull(fc.integer({ min: 5, max: 90 })),
      eligibilityMw: orNull(fc.integer({ min: 10, max: 100 })),
    });
    const rules = fc.record({
      percentIncrement: orNull(fc.constant({ floor: 0.1, ceiling: 0.5, smoothing: 0.5 })),
      activity: orNull(fc.constant({ stages: [{ fromRound: 1, share: 0.8 }], waivers: 2 })),
      increment: fc.constantFrom('1.00', '8.00'),
    });
    const auctions = fc.tuple(fc.array(bidder, { minLength: 3, maxLength: 5 }), rules);
    const property = fc.property(auctions, ([players, rules]) => {
      const bidders = players.map(({ budget, eligibilityMw }) => ({ budget, eligibilityMw }));
      const table = new Tabletop({ mw: [10, 20, 25, 30, 45], bidders, rules });
      const answerOf = ({ kind, amounts }, b) =>
        proxyAnswer(table.state, b + 1, valuationFrom(kind, amounts, 2));
      while (!table.state.outcome) {
        if (table.state.round === 3) table.do('change-rules', { change: { increment: '1.00' } });
        table.play(new Map(players.map((player, b) => [b + 1, answerOf(player, b)])));
      }
      expect(reviewOf(table).bidders).toMatchObject(players.map(() => ({ conflict: null })));
    });
    fc.assert(property, { numRuns: 300 });
  });

  /** Bidder 1 takes product 1 and passes over product 2, and then swaps at a worse price. */
  function reviewOfSwap(limits) {
    const table = new Tabletop({ mw: [10, 20], bidders: [limits, {}] });
    table.play({ 1: bidsOf({ 1: 1 }), 2: bidsOf({ 2: 3 }) });
    table.play({ 2: bidsOf({ 1: 2 }) });
    table.play({ 1: bidsOf({ 2: 4 }) });
    return reviewOf(table);
  }

  it.each([
    [{}, CONFLICT],
    [{ eligibilityMw: 30 }, CONFLICT],
    [{ eligibilityMw: 29.999 }, CANNOT_TELL],
    [{ budget: 7 }, CONFLICT],
    [{ budget: 6.99 }, CANNOT_TELL],
  ])('needs room for both bundles in the limits %j', (limits, verdict) => {
    const { bidders, caveats } = reviewOfSwap(limits);
    expect(bidders[0]).toMatchObject(verdict);
    expect(bidders[0].observation.includes('cannot tell')).toBe(verdict.isInconclusive);
    expect(caveats.join().includes('Budgets')).toBe(Object.keys(limits).length > 0);
  });

  it.each([
    ['more than the activity rule asks for', bidsOf({ 1: 1 }), { 1: 6, 2: 6 }, CONFLICT],
    ['what keeps its eligibility', bidsOf({}), { 1: 6 }, CANNOT_TELL],
  ])('judges a bidder who later pays more for %s', (_, first, second, verdict) => {
    const activity = { stages: [{ fromRound: 1, share: 0.5 }], waivers: 1 };
    const table = new Tabletop({ mw: [10, 10], rules: { activity } });
    table.play({ 1: first, 2: bidsOf({ 1: 5, 2: 5 }) });
    table.play({ 1: bidsOf(second) });
    expect(reviewOf(table).bidders[0]).toMatchObject(verdict);
  });

  it.each([
    [false, CONFLICT],
    [true, CANNOT_TELL],
  ])('learns nothing from a round with a waiver placed (%s)', (waive, verdict) => {
    const activity = { stages: [{ fromRound: 1, share: 0.5 }], waivers: 1 };
    const table = new Tabletop({ mw: [10, 10], rules: { activity } });
    table.play({ 1: bidsOf({ 1: 1 }), 2: bidsOf({ 2: 1 }) });
    table.play({ 1: bidsOf({}, { waive }), 2: bidsOf({ 2: 5 }) });
    table.play({ 1: bidsOf({ 2: 6 }) });
    const rounds = reviewOf({ ...table, log: table.log.filter(({ before }) => before.round > 1) });
    expect(rounds.bidders[0]).toMatchObject(verdict);
  });
});
