import { remembered, type Measure } from './loading';
import type { Scenarios } from './scenarios';

/** The levels at which every study also reports its capacity. */
export const CURVE_LEVELS = [0.005, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2];

/** Gives the CVaR measure at any level up to `risk`, or on the curve. Each row's tail is sorted only once. */
export function tailMeasures(scenarios: Scenarios, risk: number): (level: number) => Measure {
  const highestLevel = Math.max(risk, ...CURVE_LEVELS);
  const { count, highestMw } = scenarios;
  const tailsOf = remembered((rows) =>
    rows.map((row) => sortedTail(scenarios.flowsOn(row), highestLevel)),
  );
  return (level) => ({
    ceilingMw: highestMw,
    of: (rows) => tailsOf(rows).map((tail) => meanOfFirst(level * count, tail)),
  });
}

/** The highest `level` share of the values and the next one, the highest first. Reorders `values`. */
export function sortedTail(values: Float64Array, level: number): Float64Array {
  const first = Math.max(0, values.length - Math.floor(level * values.length) - 1);
  partitionAt(values, first);
  return values.slice(first).sort().reverse();
}

/** `size` need not be whole: the value at the boundary counts in part. */
export function meanOfFirst(size: number, values: Float64Array): number {
  if (size <= 1) return values[0];
  const whole = Math.min(Math.floor(size), values.length - 1);
  let total = (size - whole) * values[whole];
  for (let i = 0; i < whole; i++) total += values[i];
  return total / size;
}

/** Hoare's selection: afterwards nothing before `place` is greater than anything from there on. */
function partitionAt(values: Float64Array, place: number): void {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const pivot = values[place];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const value = values[left];
      values[left++] = values[right];
      values[right--] = value;
    }
    if (right < place) low = left;
    if (place < left) high = right;
  }
}
