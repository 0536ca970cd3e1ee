import { type Hundredths, MAX_AMOUNT, parseMoney } from '@headroom/client-sdk';
import { figure, money } from './figures';

export type Reading<Value> = { value: Value; fault: null } | { value: null; fault: string };

const UNGROUPED = /^(?<whole>\d*)(?:(?<point>[.,])(?<fraction>\d*))?$/;
const GROUPED =
  /^(?<whole>[1-9]\d{0,2}(?<mark>[,. '’])\d{3}(?:\k<mark>\d{3})*)(?:(?!\k<mark>)[.,](?<fraction>\d*))?$/;

const refused = (fault: string) => ({ value: null, fault });

function plainDecimal(match: RegExpExecArray | null): string | null {
  if (!match?.groups || !/\d/.test(match[0])) return null;
  const { whole, fraction } = match.groups;
  return (whole.replace(/\D/g, '') || '0') + (fraction ? `.${fraction}` : '');
}

/**
 * Reads `1,234.50`, `1.234,50`, `1 234,5` and the like as a plain decimal. A lone mark before three
 * digits can be a point or a separator, and the wrong guess is a thousand times off. It is read
 * only the way the console itself writes figures, and only if the other way makes no sense or,
 * for a dot, the field takes three decimals.
 */
function readDecimal(typed: string, decimals: number): Reading<string> {
  const text = typed.trim().replace(/\s/g, ' ');
  const asPoint = plainDecimal(UNGROUPED.exec(text));
  const asSeparator = plainDecimal(GROUPED.exec(text));
  if (asPoint !== null && asSeparator !== null) {
    if (text.includes(',') && decimals < 3) return { value: asSeparator, fault: null };
    if (text.includes('.') && decimals >= 3) return { value: asPoint, fault: null };
    return refused(`This could mean ${asSeparator} or ${asPoint}. Leave out any separator`);
  }
  const value = asPoint ?? asSeparator;
  if (value === null) {
    return refused(text.startsWith('-') ? 'Must not be negative' : 'Enter a number, in digits');
  }
  if ((value.split('.')[1] ?? '').length <= decimals) return { value, fault: null };
  return refused(decimals === 0 ? 'Enter a whole number' : `Use at most ${decimals} decimals`);
}

export function readAmount(typed: string): Reading<Hundredths> {
  const { value, fault } = readDecimal(typed, 2);
  if (value === null) return refused(fault);
  if (Number(value) * 100 > MAX_AMOUNT) return refused(`Must be at most ${money(MAX_AMOUNT)}`);
  return { value: parseMoney(value), fault: null };
}

export interface NumberBounds {
  isWhole?: boolean;
  min?: number;
  max?: number;
  above?: number;
  below?: number;
}

const MAX_DECIMALS = 12;

export function readNumber(typed: string, bounds: NumberBounds = {}): Reading<number> {
  const { isWhole, min, max, above, below } = bounds;
  const decimal = readDecimal(typed, isWhole ? 0 : MAX_DECIMALS);
  if (decimal.value === null) return refused(decimal.fault);
  const value = Number(decimal.value);
  if (min !== undefined && value < min) return refused(`Must be at least ${figure(min)}`);
  if (max !== undefined && value > max) return refused(`Must be at most ${figure(max)}`);
  if (above !== undefined && value <= above) return refused(`Must be above ${figure(above)}`);
  if (below !== undefined && value >= below) return refused(`Must be below ${figure(below)}`);
  return { value, fault: null };
}
