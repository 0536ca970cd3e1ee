import { refusalOf, Tabletop } from '../../../../test/support/tabletop';
import { parseAuctionFile, parseAuctionInput, parseRuleChange, parseValuation } from '..';
import { parseAnswer } from '../formats/products/answer-input';

const invalidFor = (text) => ({ code: 'invalid', message: expect.stringContaining(text) });
const firm = { bus: 1, kind: 'firm', mw: 10 };
const stage = (fromRound, share) => ({ fromRound, share });

describe('a new auction', () => {
  it("has numbered products and the paper's rules", () => {
    const products = [
      { ...firm, mw: 1.23456, reserve: 5 },
      { ...firm, kind: 'flexible', risk: 0.05 },
    ];
    const { created } = new Tabletop({ products });
    expect(created.products).toStrictEqual([
      { number: 1, bus: 1, kind: 'firm', mw: 1.234, risk: 0, reserve: '5.00' },
      { number: 2, bus: 1, kind: 'flexible', mw: 10, risk: 0.05 },
    ]);
    expect(created.rules).toStrictEqual({
      increment: '1.00',
      tieBreak: 'rotating',
      disclosure: 'full',
      advance: 'manual',
      roundSeconds: null,
      leastRoundSeconds: null,
      bidAmounts: 'any',
      percentIncrement: null,
      activity: null,
      withdrawals: null,
    });
  });

  it.each([
    [{ rules: { incremnt: 1 } }, 'The auction: rules: "incremnt" is not a known field'],
    [{ rules: { increment: 0 } }, 'rules.increment must be above 0'],
    [{ rules: { increment: '0.001' } }, 'at most two decimals'],
    [{ rules: { tieBreak: null } }, 'rules.tieBreak must be "rotating" or "random"'],
    [{ rules: [] }, 'rules must be an object'],
    [{ rules: { withdrawals: { rounds: 1 } } }, 'rules.withdrawals.unsoldShare is required'],
    [
      { rules: { percentIncrement: { floor: 0.3, ceiling: 0.2, smoothing: 1 } } },
      'above its ceiling',
    ],
    [{ rules: { activity: { stages: [], waivers: 0 } } }, 'rules.activity.stages must be a list'],
    [{ rules: { activity: { stages: [stage(2, 1)], waivers: 0 } } }, 'fromRound must be 1'],
    [{ rules: { activity: { stages: [stage(1, 1), stage(1, 1)], waivers: 0 } } }, 'after round 1'],
    [{ rules: { activity: { stages: [stage(1, 1), stage(5, 0.5)], waivers: 0 } } }, 'at least 1'],
    [{ products: [] }, 'products must be a list of 1 to'],
    [{ products: [null] }, 'products[0] must be an object'],
    [{ products: [{ ...firm, mw: 0 }] }, 'products[0].mw must be a number'],
    [{ products: [{ ...firm, number: 2 }] }, 'products[0].number must be 1'],
    [{ products: [{ ...firm, risk: 0.1 }] }, 'must be 0 for firm'],
    [{ products: [{ ...firm, kind: 'flexible' }] }, 'products[0].risk must be above 0'],
    [{ reserves: [{ product: 2, amount: 1 }] }, 'products run from 1 to 1'],
    [
      { products: [{ ...firm, reserve: 1 }], reserves: [{ product: 1, amount: 2 }] },
      'a reserve already',
    ],
    [{ bidders: [{ budget: -1 }] }, 'budget must not be negative'],
  ])('is refused with %j', (offer, text) => {
    expect(refusalOf(() => new Tabletop(offer))).toEqual(invalidFor(text));
  });

  it('needs exactly one source of products', () => {
    const studyId = '3f2b8a52-6c1e-4b7a-9d0e-2a1b3c4d5e6f';
    expect(parseAuctionInput({ name: 'A', studyId })).toStrictEqual({ name: 'A', studyId });
    for (const input of [{ name: 'A' }, { name: 'A', studyId, products: [firm] }]) {
      expect(refusalOf(() => parseAuctionInput(input))).toEqual(
        invalidFor('either studyId or products'),
      );
    }
  });
});

describe('an answer', () => {
  const bid = (product, amount) => ({ product, amount });

  it('has one normal form', () => {
    const raw = {
      bids: [bid(10, 5), bid(2, '007.5')],
      withdraw: [],
      waive: false,
      reduceEligibility: true,
    };
    expect(parseAnswer(raw)).toStrictEqual({
      bids: [bid(2, '7.50'), bid(10, '5.00')],
      reduceEligibility: true,
    });
    expect(parseAnswer({ bids: [], withdraw: [10, 9] }).withdraw).toEqual([9, 10]);
  });

  it.each([
    [null, 'must be a JSON object'],
    [{}, 'bids is required'],
    [{ bids: {} }, 'bids must be a list'],
    [{ bids: [], wave: true }, '"wave" is not a known field'],
    [{ bids: [], waive: 'yes' }, 'waive must be true or false'],
    [{ bids: [], withdraw: [1, 1] }, 'withdraw names product 1 more than once'],
    [{ bids: [7] }, 'bids[0] must be a JSON object'],
    [{ bids: [bid('1', 1)] }, 'bids[0].product'],
    [{ bids: [bid(1, 1.005)] }, 'bids[0].amount must be an amount with at most two decimals'],
    [{ bids: [bid(1, '1000000000000.01')] }, 'must be at most'],
    [{ bids: [bid(1, 1), bid(2, 1), bid(1, 2)] }, 'bids names product 1 more than once'],
  ])('is refused as %j', (raw, text) => {
    expect(refusalOf(() => parseAnswer(raw))).toEqual(invalidFor(text));
  });
});

describe('a valuation', () => {
  it('has its amounts written out', () => {
    const valuation = { class: 'k-demand', k: 2, values: [1, '2.5'] };
    expect(parseValuation(valuation, 2)).toEqual({ ...valuation, values: ['1.00', '2.50'] });
  });

  it.each([
    [{ class: 'additive', values: [1] }, 'must have 2 amounts, one a product, but has 1'],
    [{ class: 'unit', values: [1, -1] }, 'valuation.values[1] must not be negative'],
    [{ class: 'unit', values: [1, 1], k: 1 }, '"k" is not a known field'],
    [{ class: 'k-demand', values: [1, 1] }, 'valuation.k must be a whole number'],
    [{ class: 'symmetric', totals: [5, 10.01] }, 'must be concave'],
    [{ class: 'symmetric', totals: [5, 4] }, 'must not fall'],
    [{ class: 'linear', values: [1, 1] }, 'valuation.class must be'],
  ])('is refused as %j', (raw, text) => {
    expect(refusalOf(() => parseValuation(raw, 2))).toEqual(invalidFor(text));
  });
});

describe('a rule change', () => {
  it('holds only what changes, and something must', () => {
    expect(parseRuleChange({ increment: 2 })).toStrictEqual({ increment: '2.00' });
    expect(refusalOf(() => parseRuleChange({}))).toEqual(invalidFor('is empty'));
    expect(refusalOf(() => parseRuleChange({ tieBreak: 'random' }))).toEqual(
      invalidFor('tieBreak'),
    );
  });
});

describe('an auction file', () => {
  it('names the bidder at fault', () => {
    const bidders = [[1], [1, 2]].map((values) => ({
      name: 'A',
      valuation: { class: 'unit', values },
    }));
    expect(refusalOf(() => parseAuctionFile({ products: [firm], bidders }))).toEqual(
      invalidFor('bidders[1].valuation.values must have'),
    );
  });
});
