import { formatMoney, parseMoney, type AwardInput, type MoneyInput } from '@headroom/client-sdk';
import { calendarDate } from '../../../core/common/calendar-date';
import { moneyFault, textFault } from '../../../core/common/field-faults';
import {
  checked,
  list,
  number,
  object,
  oneOf,
  orDefault,
  shape,
  wholeNumber,
} from '../../../core/common/json-shape';
import {
  MAX_BUS_NUMBER,
  MAX_COMMITMENTS,
  MAX_NAME_LENGTH,
  MAX_PRODUCT_MW,
} from '../../../core/common/limits';
import { invalid } from '../../../core/common/refusal';
import type { NewAward } from './register';

const LEAST_MW = 0.001;

const AWARDS = list(
  object<AwardInput>({
    holder: checked('a name', (raw) => textFault(raw, MAX_NAME_LENGTH)),
    bus: wholeNumber(0, MAX_BUS_NUMBER),
    kind: oneOf('firm', 'flexible'),
    mw: number(
      `from ${LEAST_MW} to ${MAX_PRODUCT_MW}`,
      (mw) => mw >= LEAST_MW && mw <= MAX_PRODUCT_MW,
    ),
    risk: orDefault(
      number('from 0 to below 1', (risk) => risk >= 0 && risk < 1),
      undefined,
    ),
    from: orDefault(calendarDate, undefined),
    until: orDefault(calendarDate, undefined),
    price: orDefault(checked<MoneyInput>('an amount', moneyFault), undefined),
    currency: orDefault(
      shape<string>(
        'a code such as "USD"',
        (raw) => typeof raw === 'string' && /^[A-Z]{3}$/.test(raw),
      ),
      undefined,
    ),
  }),
  MAX_COMMITMENTS,
);

/** Connections that were agreed elsewhere. */
export function parseAwards(raw: unknown): NewAward[] {
  const awards = AWARDS.read(raw, 'The request: awards');
  if (awards.length === 0) throw invalid('The request: awards must not be empty');
  return awards.map(
    ({ risk = 0, from = null, until = null, price, currency = null, ...award }, place) => {
      const refuse = (fault: string) => invalid(`The request: awards[${place}] ${fault}`);
      if (award.kind === 'flexible' && risk === 0)
        throw refuse('is flexible, so it needs a risk above 0');
      if (award.kind === 'firm' && risk > 0) throw refuse('is firm, so its risk must be 0');
      if (from !== null && until !== null && until <= from)
        throw refuse('must end after it begins');
      const amount = price === undefined ? null : formatMoney(parseMoney(price));
      return {
        ...award,
        risk,
        from,
        until,
        price: amount,
        currency,
        auctionId: null,
        bidder: null,
      };
    },
  );
}
