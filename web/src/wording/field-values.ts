import { formatMoney, type Money } from '@headroom/client-sdk';
import { type Reading, readAmount, readNumber } from './typed-figures';

// Forms keep what was typed as text. These turn it into values once the fields have passed it.

function valueOf<Value>(typed: string, reading: Reading<Value>): Value {
  if (reading.fault !== null) throw new RangeError(`“${typed}”: ${reading.fault}`);
  return reading.value;
}

export function toAmount(typed: string): Money {
  return formatMoney(valueOf(typed, readAmount(typed)));
}

export function toNumber(typed: string): number {
  return valueOf(typed, readNumber(typed));
}

export function toWhole(typed: string): number {
  return valueOf(typed, readNumber(typed, { isWhole: true }));
}

/** Moves the decimal point in text, since 1.1 / 100 is not 0.011. */
export function toShare(typedPercent: string): number {
  return Number(`${toNumber(typedPercent).toFixed(12)}e-2`);
}

export function fromShare(share: number): string {
  return String(Number((share * 100).toFixed(10)));
}

export function unlessBlank<Value>(typed: string, read: (typed: string) => Value): Value | null {
  return typed.trim() === '' ? null : read(typed);
}
