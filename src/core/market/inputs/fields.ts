import { formatMoney, parseMoney, tryParseMoney, type Money } from '@headroom/client-sdk';
import { Type } from 'class-transformer';
import { IsObject, ValidateNested } from 'class-validator';
import { Checked, moneyFault } from '../../common/field-rules';
import { invalid } from '../../common/refusal';
import { validated } from '../../common/validated';

type Shape = new () => object;

/** Like `validated`, but gives plain JSON, fit to be hashed, stored and sent to a worker. */
export function parsed<T extends object>(shape: new () => T, raw: unknown, what: string): T {
  return JSON.parse(JSON.stringify(validated(shape, raw, what))) as T;
}

export function IsNumberFrom(least: number, most: number): PropertyDecorator {
  return Checked((value) =>
    typeof value === 'number' && value >= least && value <= most
      ? null
      : `must be a number from ${least} to ${most}`,
  );
}

export function IsIncrement(): PropertyDecorator {
  return Checked((value) => (tryParseMoney(value) === 0n ? 'must be above 0' : moneyFault(value)));
}

export function IsNested(shape: Shape): PropertyDecorator {
  return all(
    IsObject(),
    ValidateNested(),
    Type(() => shape),
  );
}

export function IsListOf(shape: Shape, least: number, most: number): PropertyDecorator {
  const hasLength = Checked((value) =>
    Array.isArray(value) && value.length >= least && value.length <= most
      ? null
      : `must be a list of ${least} to ${most} entries`,
  );
  return all(
    hasLength,
    ValidateNested({ each: true }),
    Type(() => shape),
  );
}

function all(...decorators: PropertyDecorator[]): PropertyDecorator {
  return (target, key) => decorators.forEach((decorate) => decorate(target, key));
}

/** No sign, no leading zero, two decimals, and under the limit on amounts. */
const NORMAL_MONEY = /^(?:0|[1-9]\d{0,11})\.\d\d$/;

export function readMoney(raw: unknown, field: string): Money {
  if (typeof raw === 'string' && NORMAL_MONEY.test(raw)) return raw;
  const fault = moneyFault(raw);
  if (fault) throw invalid(`${field} ${fault}`);
  return formatMoney(parseMoney(raw as string | number));
}
