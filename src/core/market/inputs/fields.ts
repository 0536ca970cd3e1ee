import {
  formatMoney,
  parseMoney,
  tryParseMoney,
  type Money,
  type MoneyInput,
} from '@headroom/client-sdk';
import { calendarDate } from '../../common/calendar-date';
import { moneyFault, textFault } from '../../common/field-faults';
import {
  checked,
  list,
  number,
  oneOf,
  orDefault,
  shape,
  wholeNumber,
  type Shape,
} from '../../common/json-shape';
import { MAX_BUS_NUMBER, MAX_NAME_LENGTH } from '../../common/limits';
import { invalid } from '../../common/refusal';

export const money = checked<MoneyInput>('an amount', moneyFault);

export const positiveMoney = checked<MoneyInput>('an amount above 0', (value) =>
  tryParseMoney(value) === 0n ? 'must be above 0' : moneyFault(value),
);

export const name = checked<string>('text', (value) => textFault(value, MAX_NAME_LENGTH));

const risk = shape<number>(
  '0 for firm capacity, and above 0 and below 1 for flexible',
  (raw) => typeof raw === 'number' && raw >= 0 && raw < 1,
);

/** What a product and an offer have in common. */
export const SITE_FIELDS = {
  bus: wholeNumber(0, MAX_BUS_NUMBER),
  kind: oneOf('firm', 'flexible'),
  risk: optional(risk),
  busName: optional(name),
  from: optional(calendarDate),
  until: nullable(calendarDate),
};

export function optional<Value>(field: Shape<Value>): Shape<Value> {
  return orDefault(field, undefined);
}

/** May be left out or null. Anything else gets the field's own, more exact, message. */
export function nullable<Value>(field: Shape<Value>): Shape<Value | null> {
  return optional({ ...field, read: (raw, path) => (raw === null ? null : field.read(raw, path)) });
}

export function numberFrom(least: number, most: number): Shape<number> {
  return number(`from ${least} to ${most}`, (value) => value >= least && value <= most);
}

export function listOf<Item>(item: Shape<Item>, least: number, most: number): Shape<Item[]> {
  const items = list(item, most);
  return shape(
    `a list of ${least} to ${most} entries`,
    (raw) => Array.isArray(raw) && raw.length >= least && raw.length <= most,
    (raw, path) => items.read(raw, path),
  );
}

/** No sign, no leading zero, two decimals, and under the limit on amounts. */
const NORMAL_MONEY = /^(?:0|[1-9]\d{0,11})\.\d\d$/;

/** Gives the amount in normal form. Every bid passes through here, so that form costs no parsing. */
export function readMoney(raw: unknown, field: string): Money {
  if (typeof raw === 'string' && NORMAL_MONEY.test(raw)) return raw;
  const fault = moneyFault(raw);
  if (fault) throw invalid(`${field} ${fault}`);
  return formatMoney(parseMoney(raw as MoneyInput));
}
