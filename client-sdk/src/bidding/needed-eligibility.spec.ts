import { neededEligibilityKw } from './needed-eligibility';
import { preferencesOf } from './preferences';

/** The first product stands at 20.00 and the second at 10.00. The third has no bid, and opens at 5.00. */
const quotes = [
  { kw: 400, price: 2000n, minimumBid: 3000n },
  { kw: 20, price: 1000n, minimumBid: 1500n },
  { kw: 1, price: 0n, minimumBid: 500n },
];
const additive = (...values) => ({ class: 'additive', values });

it.each([
  [additive(20.01, 10.01, 5.01), null, 421],
  [additive(20, 10.01, 5), null, 20],
  [additive(99, 99, 99), 2000n, 421],
  [additive(99, 99, 99), 1999n, 21],
  [{ class: 'symmetric', totals: [25, 36, 36] }, null, 420],
])('needs only what is still in reach (%#)', (valuation, budget, kw) => {
  expect(neededEligibilityKw({ quotes, budget }, preferencesOf(valuation))).toBe(kw);
});
