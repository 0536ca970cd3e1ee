import { formatMoney, MAX_AMOUNT, tryParseMoney } from '@headroom/client-sdk';

/** Says what is wrong with a value, as words that follow the field's name, or null if nothing is. */
export type FaultFinder = (value: unknown) => string | null;

export function moneyFault(value: unknown): string | null {
  const amount = tryParseMoney(value);
  if (amount === null) return 'must be an amount with at most two decimals, such as "59.52"';
  if (amount < 0n) return 'must not be negative';
  return amount > MAX_AMOUNT ? `must be at most ${formatMoney(MAX_AMOUNT)}` : null;
}

/** Text must be fit for both PostgreSQL and canonical JSON: no control codes, no half characters. */
export function textFault(value: unknown, maxLength: number): string | null {
  if (typeof value !== 'string' || value.trim() === '') return 'must be text, and not empty';
  if (value.length > maxLength) return `must be at most ${maxLength} characters long`;
  return /(?![\n\r\t])\p{Cc}|\p{Cs}/u.test(value) ? 'must not hold control characters' : null;
}

export function isUuid(value: unknown): value is string {
  return typeof value === 'string' && /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(value);
}
