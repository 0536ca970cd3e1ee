export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** To the nearest at so many decimals, and never minus zero. */
export function rounded(value: number, decimals = 3): number {
  return Number(value.toFixed(decimals)) + 0;
}
