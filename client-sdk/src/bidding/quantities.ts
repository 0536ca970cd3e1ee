/** Capacity inside the rules: whole kilowatts, so that sums are exact. Fractions are dropped. */
export function toKw(mw: number): number {
  // 1.005 * 1000 is a shade under 1005 in binary.
  return Math.floor(mw * 1000 + 0.01);
}

export function toMw(kw: number): number {
  return kw / 1000;
}

/** Shares such as 0.8 count to nine decimals, so that no rule depends on binary rounding. */
export const BILLION = 1_000_000_000n;

export function toBillionths(share: number): bigint {
  return BigInt(Math.round(share * 1e9));
}

/** For a dividend of zero or more. */
export function divideRoundingUp(dividend: bigint, divisor: bigint): bigint {
  return (dividend + divisor - 1n) / divisor;
}

/** A share of a whole number of hundredths or kilowatts, rounded up. */
export function shareOf(whole: bigint, share: number): bigint {
  return divideRoundingUp(whole * toBillionths(share), BILLION);
}

/** A comparator that sorts amounts upwards. */
export function compareAmounts(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function sumAmounts(amounts: readonly bigint[]): bigint {
  return amounts.reduce((sum, amount) => sum + amount, 0n);
}
