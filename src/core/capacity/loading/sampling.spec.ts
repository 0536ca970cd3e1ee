import { LANES } from '../../grid/lanes/lane-machine';
import { Deviations, quantilesOf } from './deviations';
import { meanOfFirst, sortedTail } from './tails';

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

function draws(seed, stream, busCount = 5_000) {
  const lanes = new Float64Array(busCount * LANES);
  const buses = Int32Array.from({ length: busCount }, (_, bus) => bus);
  const deviations = new Deviations(quantilesOf({ band: 0.05, sigma: 0.02 }), seed, stream);
  deviations.fill(lanes, buses, new Float64Array(busCount).fill(100));
  return lanes;
}

describe('load deviations', () => {
  it('have the quantiles of a normal that is truncated, not clipped', () => {
    const quantiles = quantilesOf({ band: 0.05, sigma: 0.02 });
    // scipy.stats.truncnorm(-2.5, 2.5, scale=0.02): std() and ppf(0.95)
    expect(Math.sqrt(mean([...quantiles].map((share) => share ** 2)))).toBeCloseTo(0.01909195, 6);
    expect(quantiles[Math.floor(0.95 * quantiles.length)]).toBeCloseTo(0.0318585, 5);
    expect(quantiles.at(-1)).toBeLessThan(0.05);
    expect(quantiles[0]).toBe(-quantiles.at(-1));
  });

  it('repeat for one seed, and are unrelated across lanes, buses, streams and seeds', () => {
    const first = draws(1, 0);
    expect(draws(1, 0, 10)).toEqual(first.slice(0, 10 * LANES));
    const variance = mean(first.map((mw) => mw * mw));
    for (const other of [first.subarray(1), first.subarray(LANES), draws(1, 1), draws(2, 0)]) {
      const correlation = mean(other.map((mw, i) => mw * first[i])) / variance;
      expect(Math.abs(correlation)).toBeLessThan(4 / Math.sqrt(other.length));
    }
  });
});

describe('the mean of a tail', () => {
  it.each([
    [0.01, 9],
    [0.2, 8.5],
    [0.25, (9 + 8 + 0.5 * 7) / 2.5],
    [0.95, 45 / 9.5],
  ])('at level %d counts the boundary value in part', (level, expected) => {
    const values = Float64Array.of(3, 9, 0, 7, 1, 8, 2, 6, 4, 5);
    expect(meanOfFirst(level * 10, sortedTail(values, level))).toBeCloseTo(expected, 12);
  });
});
