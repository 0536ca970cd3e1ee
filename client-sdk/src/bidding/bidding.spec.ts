import { allowedAmounts, checkDraft, compareAmounts, straightforwardAnswer, toKw } from '.';
import { MAX_AMOUNT } from '../money';
import { amountRefusal } from './bid-amounts';

/** Bidder 1 holds product 1 at 10.00; a rival holds product 2; product 3 is unsold. */
const snapshot = (me = {}) => ({
  products: [{ mw: 40 }, { mw: 30 }, { mw: 20 }],
  rules: { bidAmounts: 'any', activity: { waivers: 3 }, withdrawals: { rounds: 1 } },
  activityShare: 0.8,
  standing: [
    { product: 1, price: '10.00', holder: 1, minimumBid: '11.00' },
    { product: 2, price: '20.00', holder: null, minimumBid: '21.00' },
    { product: 3, price: '0.00', holder: null, minimumBid: '5.00' },
  ],
  me: {
    number: 1,
    eligibilityMw: 90,
    budget: '50.00',
    waiversLeft: 0,
    withdrawalRoundsLeft: 1,
    ...me,
  },
});

describe('straightforwardAnswer', () => {
  const valuation = { class: 'additive', values: [50, 40, 9] };
  const productsFor = (me) =>
    straightforwardAnswer(snapshot(me), valuation).bids.map((bid) => bid.product);

  it('bids the minimum on what it wants and does not hold', () => {
    expect(straightforwardAnswer(snapshot(), valuation)).toEqual({
      bids: [
        { product: 2, amount: '21.00' },
        { product: 3, amount: '5.00' },
      ],
    });
  });

  it.each([
    [{ budget: '36.00' }, [2, 3]],
    [{ budget: '35.99' }, [2]],
    [{ budget: '30.99' }, [3]],
    [{ eligibilityMw: 89.999 }, [2]],
    [{ eligibilityMw: 60 }, [3]],
    [{ eligibilityMw: 40 }, []],
  ])('keeps within %j', (me, products) => {
    expect(productsFor(me)).toEqual(products);
  });

  it("says so when the valuation is not this auction's, or the snapshot not a bidder's", () => {
    expect(() => straightforwardAnswer(snapshot(), { class: 'unit', values: [1] })).toThrow(
      'auction has 3',
    );
    expect(() => straightforwardAnswer({ ...snapshot(), me: undefined }, valuation)).toThrow(
      "bidder's",
    );
  });
});

describe('straightforwardAnswer under the activity rule', () => {
  const fresh = (me, proxiesKeepEligibility = true) => ({
    products: [{ mw: 100 }, { mw: 300 }, { mw: 600 }],
    rules: { activity: { waivers: 3 }, proxiesKeepEligibility },
    activityShare: 0.8,
    standing: [1, 2, 3].map((product) => ({
      product,
      price: '0.00',
      holder: null,
      minimumBid: '10.00',
    })),
    me: { number: 1, eligibilityMw: 1000, budget: null, waiversLeft: 3, ...me },
  });
  const one = (...values) => ({ class: 'unit', values });
  const on = (product) => ({ bids: [{ product, amount: '10.00' }] });

  it('gives up eligibility that it can never use, and keeps the waiver', () => {
    const answer = straightforwardAnswer(fresh(), one(20, 50, 10));
    expect(answer).toEqual({ ...on(2), reduceEligibility: true });
  });

  it('lets a waiver be spent on eligibility that it may yet need', () => {
    expect(straightforwardAnswer(fresh(), one(20, 50, 11))).toEqual(on(2));
  });

  it('takes the larger of equally good products, but gives up no surplus for it', () => {
    expect(straightforwardAnswer(fresh({ eligibilityMw: 600 }), one(50, 50, 50))).toEqual(on(3));
    expect(straightforwardAnswer(fresh({ eligibilityMw: 600 }), one(50, 0, 49.99))).toEqual(on(1));
  });

  it('counts on as many products as a bidder by count could want', () => {
    const wanting = (...totals) => straightforwardAnswer(fresh(), { class: 'symmetric', totals });
    expect(wanting(50, 60, 60)).toEqual({ ...on(3), reduceEligibility: true });
    expect(wanting(50, 61, 61)).toEqual({ bids: [...on(2).bids, ...on(3).bids] });
  });

  it('does neither in an auction of release 0.1', () => {
    expect(straightforwardAnswer(fresh({}, false), one(20, 50, 10))).toEqual(on(2));
    expect(straightforwardAnswer(fresh({}, false), one(50, 50, 50))).toEqual(on(1));
  });
});

describe('checkDraft', () => {
  it('gives the commitment, the activity and the eligibility at stake', () => {
    expect(checkDraft(snapshot(), { bids: [{ product: 2, amount: 32 }], withdraw: [1] })).toEqual({
      refusal: null,
      commitment: '32.00',
      budgetLeft: '18.00',
      activityMw: 30,
      requiredActivityMw: 72,
      spendsWaiver: false,
      eligibilityLostMw: 52.5,
      withdrawalExposure: '10.00',
      farAboveMinimum: [{ product: 2, amount: '32.00', minimumBid: '21.00' }],
    });
  });

  it('does not flag a bid of half as much again', () => {
    expect(
      checkDraft(snapshot(), { bids: [{ product: 2, amount: 31.5 }] }).farAboveMinimum,
    ).toEqual([]);
  });

  it('gives figures for the rest of a draft that would be refused', () => {
    const bids = [
      { product: 2, amount: 45 },
      { product: 9, amount: 1 },
    ];
    expect(checkDraft(snapshot(), { bids, withdraw: [3] })).toMatchObject({
      refusal: { code: 'unknown-product' },
      commitment: '55.00',
      budgetLeft: '-5.00',
      activityMw: 70,
    });
  });
});

describe('allowedAmounts', () => {
  it('rounds each step of the menu up, and lists an amount once', () => {
    expect(allowedAmounts('menu', '10.01').slice(0, 3)).toEqual(['10.01', '10.52', '11.02']);
    expect(allowedAmounts('menu', '0.05')).toEqual(['0.05', '0.06', '0.07']);
  });

  it('is the minimum alone, or unlimited, under the other rules', () => {
    expect(allowedAmounts('minimum', 7)).toEqual(['7.00']);
    expect(allowedAmounts('any', 7)).toBeNull();
  });
});

describe('toKw', () => {
  it('drops fractions of a kilowatt, and nothing for binary rounding', () => {
    expect([1.005, 191.385, 0.1 + 0.2, 0.7 + 0.1, 2.0019].map(toKw)).toEqual([
      1005, 191385, 300, 800, 2001,
    ]);
  });
});

describe('the greatest amount', () => {
  const GREATEST = '1000000000000.00';
  const codeFor = (amount, minimumBid) =>
    amountRefusal({ bidAmounts: 'any' }, amount, minimumBid, () => 'product 1')?.code;

  it('may be bid, and no more, even as the minimum bid', () => {
    expect(codeFor(MAX_AMOUNT, 1n)).toBeUndefined();
    expect(codeFor(MAX_AMOUNT + 1n, 1n)).toBe('amount-not-allowed');
    expect(codeFor(MAX_AMOUNT + 1n, MAX_AMOUNT + 1n)).toBe('amount-not-allowed');
  });

  it('ends the menu', () => {
    expect(allowedAmounts('menu', GREATEST)).toEqual([GREATEST]);
  });
});

describe('a draft that would be refused', () => {
  it('is checked for every amount, not only the first', () => {
    const bids = [2, 3].map((product) => ({ product, amount: product === 2 ? '21.00' : '4.99' }));
    expect(checkDraft(snapshot(), { bids }).refusal.code).toBe('below-minimum');
  });

  it('gets figures for the part of it that has a meaning', () => {
    const bids = [{ product: 1, amount: '12.00' }];
    expect(checkDraft(snapshot(), { bids, withdraw: [1, 9], waive: true })).toMatchObject({
      commitment: '12.00',
      withdrawalExposure: '0.00',
      spendsWaiver: false,
    });
  });
});

describe('a draft of a bidder', () => {
  it('spends a waiver that it places, and none that it does not need', () => {
    const active = snapshot({ waiversLeft: 1, eligibilityMw: 40 });
    expect(checkDraft(active, { bids: [], waive: true }).spendsWaiver).toBe(true);
    expect(checkDraft(active, { bids: [] }).spendsWaiver).toBe(false);
  });

  it('with no limits, or no activity rule, has no activity to keep up', () => {
    const noRule = { ...snapshot(), activityShare: null };
    for (const view of [snapshot({ eligibilityMw: null, budget: null }), noRule]) {
      expect(checkDraft(view, { bids: [] })).toMatchObject({ requiredActivityMw: null });
    }
  });
});

it('amounts compare as -1, 0 or 1', () => {
  expect([1n, 2n, 3n].map((amount) => compareAmounts(amount, 2n))).toEqual([-1, 0, 1]);
});
