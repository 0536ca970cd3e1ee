import { formatMoney, type Hundredths, type Money, parseMoney, toKw } from '@headroom/client-sdk';

/** One way of writing figures for everyone, so that parties who talk see the same amounts. */
const LOCALE = 'en-US';
const upToThreeDecimals = new Intl.NumberFormat(LOCALE, {
  maximumFractionDigits: 3,
  signDisplay: 'negative',
});
const threeDecimals = new Intl.NumberFormat(LOCALE, { minimumFractionDigits: 3 });
const oneDecimal = new Intl.NumberFormat(LOCALE, {
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});
const percentage = new Intl.NumberFormat(LOCALE, { style: 'percent', maximumFractionDigits: 2 });

export const NONE = '—';

/** Groups the digits as text: a float can't hold every amount. */
export function money(amount: Money | Hundredths): string {
  const text = typeof amount === 'bigint' ? formatMoney(amount) : amount;
  return text.replace(/\B(?=(\d{3})+\.)/g, ',');
}

export function moneyIn(currency: string | null, amount: Money): string {
  return currency ? `${money(amount)} ${currency}` : money(amount);
}

export function moneyOrNone(amount: Money | null | undefined): string {
  return amount == null ? NONE : money(amount);
}

export function limit<Value>(value: Value | null | undefined, write: (value: Value) => string) {
  return value == null ? 'No limit' : write(value);
}

const nearest = (dividend: bigint, divisor: bigint) => (2n * dividend + divisor) / (2n * divisor);

export function pricePerMw(price: Money, sizeMw: number): Hundredths {
  return nearest(parseMoney(price) * 1000n, BigInt(toKw(sizeMw)));
}

export function priceOf(sizeMw: number, ratePerMw: Hundredths): Hundredths {
  return nearest(ratePerMw * BigInt(toKw(sizeMw)), 1000n);
}

export function figure(value: number): string {
  return upToThreeDecimals.format(value);
}

export function mw(value: number): string {
  return `${figure(value)} MW`;
}

/** For a column of capacity that is sold, where every kW counts and decimal points line up. */
export function exactMw(value: number): string {
  return threeDecimals.format(value);
}

export function rounded(value: number): string {
  return oneDecimal.format(value);
}

export function percent(share: number): string {
  return percentage.format(share);
}

/** @example count(2, 'bus', 'buses') // '2 buses' */
export function count(quantity: number, one: string, many = `${one}s`): string {
  return `${figure(quantity)} ${quantity === 1 ? one : many}`;
}

/** The first few of a list that may be thousands long. */
export function shortList(items: readonly (string | number)[], most = 8): string {
  const shown = items.slice(0, most).join(', ');
  return items.length > most ? `${shown} and ${figure(items.length - most)} more` : shown;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
