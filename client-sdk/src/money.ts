import type { Money } from './wire';

/** Money inside the program: a whole number of hundredths, so that sums are exact. */
export type Hundredths = bigint;

/** The greatest amount of any one bid, budget, reserve or value: a trillion. */
export const MAX_AMOUNT: Hundredths = 100_000_000_000_000n;

const DECIMAL = /^(-?)(\d{1,24})(?:\.(\d{1,2})0{0,16})?$/;

/** Reads a decimal string or a number. Null if it is neither, or holds a fraction of a hundredth. */
export function tryParseMoney(amount: unknown): Hundredths | null {
  if (typeof amount !== 'string' && typeof amount !== 'number') return null;
  const match = DECIMAL.exec(String(amount));
  if (!match) return null;
  const [, sign, whole, fraction = ''] = match;
  return BigInt(sign + whole + fraction.padEnd(2, '0'));
}

/** @example parseMoney('59.52') // 5952n */
export function parseMoney(amount: string | number): Hundredths {
  const hundredths = tryParseMoney(amount);
  if (hundredths === null) {
    throw new RangeError(`${JSON.stringify(amount)} is not an amount with at most two decimals`);
  }
  return hundredths;
}

/** @example formatMoney(5952n) // '59.52' */
export function formatMoney(amount: Hundredths): Money {
  const digits = (amount < 0n ? -amount : amount).toString().padStart(3, '0');
  return `${amount < 0n ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}
