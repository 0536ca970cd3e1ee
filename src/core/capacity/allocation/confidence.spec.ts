import { allowedInterruptions } from './confidence';

describe('allowedInterruptions', () => {
  // The greatest k with scipy.stats.binom.cdf(k, count, risk) <= 0.05.
  it.each([
    [2000, 0.05, 83],
    [2000, 0.01, 12],
    [58, 0.05, -1],
    [59, 0.05, 0],
    [100000, 0.5, 49739],
    [1, 0.99, 0],
  ])('in %d scenarios at risk %d is %d', (count, risk, allowed) => {
    expect(allowedInterruptions(count, risk)).toBe(allowed);
  });
});
