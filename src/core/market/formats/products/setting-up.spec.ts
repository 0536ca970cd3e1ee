import { refusalOf, Tabletop } from '../../../../../test/support/tabletop';
import { MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../../common/limits';
import { completeRules, restrictingRules } from './rules';
import { sale } from './sale';
import { parseValuation } from './valuation-input';

const FIRM = { bus: 1, kind: 'firm', mw: 10 };
const PERCENT = { floor: 0.1, ceiling: 0.1, smoothing: 0.5 };
const stagesOf = (...shares) => shares.map((share, place) => ({ fromRound: place + 1, share }));
const messageOf = (action) => refusalOf(action)?.message;

describe('what is on sale', () => {
  it('is from one product to the greatest number, each up to the greatest size', () => {
    expect(messageOf(() => sale({}))).toMatch('There is nothing to sell');
    const products = Array(MAX_PRODUCTS + 1).fill(FIRM);
    expect(messageOf(() => sale({ products }))).toMatch('at most 5000 products, not 5001');
    expect(messageOf(() => sale({ products: [{ ...FIRM, mw: MAX_PRODUCT_MW }] }))).toBeUndefined();
  });

  it('keeps its dates, and has none unless they are given', () => {
    const dated = { ...FIRM, from: '2030-01-01', until: '2031-01-01' };
    expect(sale({ products: [dated, FIRM] }).products).toStrictEqual([
      { ...dated, number: 1, risk: 0 },
      { ...FIRM, number: 2, risk: 0 },
    ]);
  });
});

describe('the rules', () => {
  it('need stages of activity, whose shares may stay level but not fall', () => {
    const messageFor = (stages) => messageOf(() => completeRules({ activity: { stages } }));
    expect(messageFor(undefined)).toBe('activity.stages is required');
    expect(messageFor(stagesOf(0.8, 0.8))).toBeUndefined();
    expect(messageFor(stagesOf(0.8, 0.7))).toMatch('activity.stages[1].share must be at least 0.8');
  });

  it('take a percent increment before round 1, and not after', () => {
    const change = (auction) =>
      auction.do('change-rules', { change: { percentIncrement: PERCENT } });
    expect(messageOf(() => change(new Tabletop()))).toBeUndefined();
    const started = new Tabletop();
    started.play({ 1: { bids: [{ product: 1, amount: 1 }] } });
    expect(messageOf(() => change(started))).toMatch('cannot be brought in once round 1');
  });

  it.each([
    [{}, []],
    [{ mw: [10, 10], reserves: [{ product: 2, amount: 5 }] }, ['reserves']],
    [{ rules: { percentIncrement: PERCENT } }, ['percent increment']],
    [{ rules: { bidAmounts: 'minimum' } }, ['bid amounts']],
    [{ bidders: [{}, { eligibilityMw: 5 }] }, ['eligibility']],
    [
      { rules: { activity: { stages: stagesOf(1), waivers: 0 } } },
      ['eligibility', 'activity rule'],
    ],
    [{ rules: { withdrawals: { rounds: 1, unsoldShare: 0.1 } } }, ['withdrawals']],
  ])('of %j restrict bidding by %j', (setting, names) => {
    expect(restrictingRules(new Tabletop(setting).state)).toEqual(names);
  });
});

it.each([
  [{ class: 'additive', values: '5' }, 'valuation.values must be a list'],
  [{ class: 'k-demand', k: 0, values: [5] }, 'valuation.k must be a whole number from 1'],
  [{ class: 'k-demand', k: 1.5, values: [5] }, 'valuation.k must be a whole number from 1'],
  [{ class: 'symmetric', totals: [5, 4] }, 'valuation.totals[1] is below 5.00'],
  [{ class: 'symmetric', totals: [5, 11] }, 'adds 6.00 where the one before added only 5.00'],
])('refuses the valuation %j', (valuation, message) => {
  expect(messageOf(() => parseValuation(valuation))).toContain(message);
});
