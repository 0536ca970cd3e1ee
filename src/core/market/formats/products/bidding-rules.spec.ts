import { bidsOf, refusalOf, Tabletop } from '../../../../../test/support/tabletop';
import { positionOf } from '../..';
import { restrictingRules } from './rules';

const minimumBids = (table) => table.state.book.standing.map(({ minimumBid }) => minimumBid);

describe("the paper's rules", () => {
  it('start at no price and no holder, and ask one increment more than the standing bid', () => {
    const table = new Tabletop({ mw: [10, 10], rules: { increment: 0.1 } });
    expect(table.play({ 1: bidsOf({ 1: 0.2 }), 2: bidsOf({ 1: '9.9' }) }).standing).toEqual([
      { product: 1, price: '9.90', holder: 2, minimumBid: '10.00' },
      { product: 2, price: '0.00', holder: null, minimumBid: '0.10' },
    ]);
    expect(table.refusal(1, bidsOf({ 1: 9.99, 2: 5 }))).toEqual({
      code: 'below-minimum',
      message: 'The bid of 9.99 on product 1 is below the minimum bid of 10.00',
    });
    expect(table.play({ 1: bidsOf({ 1: 100 }), 2: bidsOf({ 1: 99 }) }).standing[0].holder).toBe(1);
  });

  it.each([0, 3, -1])('refuse a bid on product %d of two', (product) => {
    const table = new Tabletop({ mw: [10, 10] });
    expect(table.refusal(1, { bids: [{ product, amount: 1 }] }).code).toBe('unknown-product');
  });

  it('refuse a bid for any round but the open one', () => {
    const table = new Tabletop();
    expect(table.refusal(1, bidsOf({ 1: 1 }), 1).code).toBe('round-not-open');
    table.play({ 1: bidsOf({ 1: 1 }) });
    table.open();
    expect(table.refusal(2, bidsOf({ 1: 2 }), 1).message).toMatch('Round 2 is open');
  });

  it('end on the first round without a new bid, and holders pay their standing bids', () => {
    const table = new Tabletop({ mw: [0.1, 0.2, 5] });
    table.play({ 2: bidsOf({ 1: 7, 2: 3.25 }) });
    expect(table.play()).toMatchObject({ round: 2, endsAuction: true });
    expect(table.state.outcome).toMatchObject({
      bidders: [
        { awards: [], totalDue: '0.00' },
        { awardedMw: 0.3, payment: '10.25', totalDue: '10.25' },
      ],
      unsold: [3],
      revenue: '10.25',
    });
    expect(restrictingRules(table.state)).toEqual([]);
  });
});

describe('rotating ties', () => {
  const holders = (round) => round.standing.map(({ holder }) => holder);

  it('move one pointer through products and rounds, and only on a real tie', () => {
    const table = new Tabletop({ mw: [1, 1, 1], bidders: 3 });
    const first = { 1: bidsOf({ 1: 1, 3: 1 }), 2: bidsOf({ 1: 1, 3: 1 }), 3: bidsOf({ 2: 1 }) };
    expect(holders(table.play(first))).toEqual([1, 3, 2]);
    expect(holders(table.play({ 1: bidsOf({ 2: 5 }), 2: bidsOf({ 2: 4 }) }))).toEqual([1, 1, 2]);
    // The pointer is still at bidder 3, and then wraps round.
    const third = { 2: bidsOf({ 1: 2, 2: 6 }), 3: bidsOf({ 1: 2, 2: 6 }) };
    expect(holders(table.play(third))).toEqual([3, 2, 2]);
  });

  it('take no notice of the order of arrival', () => {
    const answers = [2, 1].map((bidder) => [bidder, bidsOf({ 1: 1 })]);
    expect(holders(new Tabletop().play(new Map(answers)))).toEqual([1]);
  });
});

describe('random ties', () => {
  const rules = { tieBreak: 'random' };

  it('go to the lowest HMAC of round, product and bidder', () => {
    const table = new Tabletop({ mw: [1, 1, 1, 1], bidders: 3, rules, tieSeed: 'abc' });
    const all = bidsOf({ 1: 1, 2: 1, 3: 1, 4: 1 });
    // From `printf 1:PRODUCT:BIDDER | openssl dgst -sha256 -hmac abc`.
    const { standing } = table.play({ 1: all, 2: all, 3: all });
    expect(standing.map(({ holder }) => holder)).toEqual([1, 1, 1, 3]);
  });

  it("publish the seed's hash first and the seed last", () => {
    const table = new Tabletop({ rules, tieSeed: 'abc' });
    const tieSeedHash = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
    table.play({ 1: bidsOf({ 1: 1 }) });
    expect(table.state).toMatchObject({ tieSeedHash, tieSeed: null });
    table.play();
    expect(table.state.tieSeed).toBe('abc');
    expect(new Tabletop().created.tieSeedHash).toBeNull();
  });
});

describe('reserves', () => {
  it('make the first minimum bid the greater of the reserve and the increment', () => {
    const reserves = [
      { product: 1, amount: 50 },
      { product: 2, amount: 2 },
    ];
    const table = new Tabletop({ mw: [1, 1, 1], reserves, rules: { increment: 5 } });
    expect(minimumBids(table)).toEqual(['50.00', '5.00', '5.00']);
    expect(table.refusal(1, bidsOf({ 1: 49.99 })).code).toBe('below-minimum');
    table.play({ 1: bidsOf({ 1: 50 }) });
    expect(minimumBids(table)[0]).toBe('55.00');
  });
});

describe('the increment per MW', () => {
  it('scales with each product, rounds up, and is never under the increment', () => {
    const rules = { increment: 2, incrementPerMw: '0.33' };
    const table = new Tabletop({ mw: [100, 10.001, 1], rules });
    expect(minimumBids(table)).toEqual(['33.00', '3.31', '2.00']);
    table.play({ 1: bidsOf({ 1: 40, 2: 5, 3: 2 }) });
    expect(minimumBids(table)).toEqual(['73.00', '8.31', '4.00']);
  });
});

describe('the percent increment', () => {
  const percentIncrement = { floor: 0.1, ceiling: 0.2, smoothing: 0.5 };
  const twoProducts = () => new Tabletop({ mw: [1, 1], bidders: 3, rules: { percentIncrement } });

  it('follows the smoothed number of bidders, up to the ceiling', () => {
    const table = twoProducts();
    table.play({ 1: bidsOf({ 1: 1e6, 2: 1 }), 2: bidsOf({ 1: 1e6 }) });
    expect(minimumBids(table)[0]).toBe('1200000.00'); // A = 1
    table.play({ 1: bidsOf({ 1: 2e6 }), 2: bidsOf({ 1: 2e6 }), 3: bidsOf({ 1: 2e6 }) });
    expect(minimumBids(table)[0]).toBe('2400000.00'); // A = 2: 30%, held to 20%
    table.play({ 2: bidsOf({ 2: 2 }) });
    table.play({ 3: bidsOf({ 2: 3 }) });
    expect(minimumBids(table)[0]).toBe('2300000.00'); // A = 0.5
  });

  it('rounds up to a hundredth, and is at least the increment', () => {
    const table = twoProducts();
    table.play({ 1: bidsOf({ 1: 100.01, 2: 2 }) });
    expect(minimumBids(table)).toEqual(['115.02', '3.00']); // 115.0115 and 2.30
  });

  it('does not fall in the last round, which nobody could answer', () => {
    const table = twoProducts();
    table.play({ 1: bidsOf({ 1: 100 }) });
    expect(table.play().standing[0].minimumBid).toBe('115.00');
  });
});

describe('bid amounts', () => {
  it('"minimum" takes nothing else', () => {
    const table = new Tabletop({ rules: { bidAmounts: 'minimum' } });
    expect(table.refusal(1, bidsOf({ 1: 1 }))).toBeNull();
    expect(table.refusal(1, bidsOf({ 1: 1.05 })).message).toMatch('bid exactly 1.00');
  });

  it('"menu" takes the minimum and up to eight steps of 5%', () => {
    const table = new Tabletop({ rules: { bidAmounts: 'menu', increment: 200 } });
    expect(table.refusal(1, bidsOf({ 1: 280 }))).toBeNull();
    expect(table.refusal(1, bidsOf({ 1: 290 })).code).toBe('amount-not-allowed');
    expect(table.refusal(1, bidsOf({ 1: 210.18 })).message).toMatch(
      'one of 200.00, 210.00, 220.00, 230.00, 240.00, 250.00, 260.00, 270.00, 280.00',
    );
  });
});

describe('eligibility and budget', () => {
  it('count what is held and what is bid on, each product once', () => {
    const table = new Tabletop({ mw: [0.1, 0.2, 0.001], bidders: [{ eligibilityMw: 0.3 }] });
    table.play({ 1: bidsOf({ 1: 1 }) });
    expect(table.refusal(1, bidsOf({ 1: 2, 2: 1 }))).toBeNull();
    expect(table.refusal(1, bidsOf({ 2: 1, 3: 1 }))).toEqual({
      code: 'over-eligibility',
      message: expect.stringMatching(/0.301 MW, above .* 0.3 MW: bid on at least 0.001 MW less/),
    });
  });

  it("count a raise of one's own bid at the new amount, and free an outbid one", () => {
    const table = new Tabletop({ mw: [1, 1], bidders: [{ budget: 100 }, {}] });
    table.play({ 1: bidsOf({ 1: 60 }) });
    expect(table.refusal(1, bidsOf({ 1: 70, 2: 30 }))).toBeNull();
    expect(table.refusal(1, bidsOf({ 2: 40.01 }))).toEqual({
      code: 'over-budget',
      message: expect.stringMatching(/100.01, above .* 100.00: bid at least 0.01 less/),
    });
    table.play({ 2: bidsOf({ 1: 61 }) });
    expect(table.refusal(1, bidsOf({ 2: 100 }))).toBeNull();
    expect(restrictingRules(table.state)).toEqual(['budgets']);
  });
});

describe('the activity rule', () => {
  const stages = [
    { fromRound: 1, share: 0.8 },
    { fromRound: 3, share: 0.95 },
  ];
  const withWaivers = (waivers) =>
    new Tabletop({
      mw: [80, 50, 20],
      bidders: [{ eligibilityMw: 100 }, {}],
      rules: { activity: { stages, waivers } },
    });

  it('is met by exactly the share, until the share rises', () => {
    const table = withWaivers(0);
    expect(table.play({ 1: bidsOf({ 1: 1 }) }).eligibility[0].eligibilityMw).toBe(100);
    expect(table.play({ 1: bidsOf({ 1: 2 }) }).eligibility[0].eligibilityMw).toBe(100);
    expect(table.play({ 1: bidsOf({ 1: 3 }) }).eligibility[0].eligibilityMw).toBe(84.21);
  });

  it('spends a waiver first, and then cuts eligibility to activity over share', () => {
    const table = withWaivers(1);
    expect(table.check(1, bidsOf({ 2: 1 }))).toMatchObject({
      spendsWaiver: true,
      eligibilityLostMw: 0,
    });
    expect(table.play({ 1: bidsOf({ 2: 1 }) }).eligibility[0]).toEqual({
      bidder: 1,
      activityMw: 50,
      eligibilityMw: 100,
      waiversLeft: 0,
      waiver: 'automatic',
    });
    expect(table.check(1, bidsOf({}))).toMatchObject({
      spendsWaiver: false,
      eligibilityLostMw: 37.5,
    });
    table.play({ 2: bidsOf({ 3: 1 }) });
    expect(positionOf(table.state, 1)).toMatchObject({ eligibilityMw: 62.5, waiversLeft: 0 });
  });

  it('cuts eligibility and keeps the waiver if the bidder so chooses', () => {
    const { eligibility } = withWaivers(1).play({
      1: bidsOf({ 3: 1 }, { reduceEligibility: true }),
    });
    expect(eligibility[0]).toMatchObject({ eligibilityMw: 25, waiversLeft: 1, waiver: null });
  });

  it('is kept open by a waiver placed on purpose, but not by an automatic one', () => {
    const table = withWaivers(2);
    expect(table.play({ 1: bidsOf({}, { waive: true }) })).toMatchObject({
      endsAuction: false,
      eligibility: [
        { waiver: 'placed', eligibilityMw: 100, waiversLeft: 1 },
        { waiver: 'automatic' },
      ],
    });
    expect(table.play().endsAuction).toBe(true);
  });

  it('refuses a waiver that the bidder does not have, or that it contradicts', () => {
    const waive = bidsOf({}, { waive: true });
    expect(withWaivers(0).refusal(1, waive).message).toMatch('no waivers left');
    expect(new Tabletop().refusal(1, waive).message).toMatch('no activity rule');
    expect(withWaivers(1).refusal(1, { ...waive, reduceEligibility: true }).code).toBe(
      'waiver-not-allowed',
    );
  });

  it('starts a bidder without a stated eligibility at everything on offer', () => {
    expect(positionOf(withWaivers(0).state, 2).eligibilityMw).toBe(150);
  });

  it('lets the operator bring a stage forward, and never take one back', () => {
    const table = withWaivers(0);
    table.do('change-rules', { change: { stage: 2 } });
    expect(refusalOf(() => table.do('change-rules', { change: { stage: 1 } })).message).toMatch(
      'go back',
    );
    expect(table.check(1, bidsOf({})).requiredActivityMw).toBe(95);
  });
});
