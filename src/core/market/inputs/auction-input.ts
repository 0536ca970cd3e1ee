import type {
  AuctionInput,
  BidderInput,
  InterruptionOutlook,
  MoneyInput,
  ProductInput,
} from '@headroom/client-sdk';
import { isUuid } from '../../common/field-faults';
import { object, oneOf, readDocument, shape, wholeNumber } from '../../common/json-shape';
import { MAX_BUS_NUMBER, MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { listOf, money, name, nullable, numberFrom, optional } from './fields';
import { RULES } from './rules-input';

const INTERRUPTION = object<InterruptionOutlook>({
  probability: numberFrom(0, 1),
  hoursPerYear: optional(numberFrom(0, 1e12)),
  mwhPerYear: optional(numberFrom(0, 1e12)),
  longestEventHours: optional(numberFrom(0, 1e12)),
});

const risk = shape<number>(
  '0 for firm capacity, and above 0 and below 1 for flexible',
  (raw) => typeof raw === 'number' && raw >= 0 && raw < 1,
);

const currency = shape<string>(
  'a code of three capital letters, such as "USD"',
  (raw) => typeof raw === 'string' && /^[A-Z]{3}$/.test(raw),
);

const PRODUCT = object<ProductInput>({
  number: optional(wholeNumber(1, MAX_PRODUCTS)),
  bus: wholeNumber(0, MAX_BUS_NUMBER),
  kind: oneOf('firm', 'flexible'),
  mw: numberFrom(0.001, MAX_PRODUCT_MW),
  risk: optional(risk),
  busName: optional(name),
  interruption: optional(INTERRUPTION),
  reserve: optional(money),
});

const RESERVE = object<{ product: number; amount: MoneyInput }>({
  product: wholeNumber(1, MAX_PRODUCTS),
  amount: money,
});

/** What is sold and under which rules, alike in a request and in an auction file. */
export const SALE_FIELDS = {
  products: optional(listOf(PRODUCT, 1, MAX_PRODUCTS)),
  reserves: optional(listOf(RESERVE, 0, MAX_PRODUCTS)),
  rules: optional(RULES),
  currency: optional(currency),
};

const AUCTION = object<AuctionInput>({
  name,
  studyId: optional(shape<string>('a UUID', isUuid)),
  ...SALE_FIELDS,
});

const BIDDER = object<BidderInput>({
  name,
  eligibilityMw: nullable(numberFrom(0, MAX_PRODUCTS * MAX_PRODUCT_MW)),
  budget: nullable(money),
});

export function parseAuctionInput(raw: unknown): AuctionInput {
  const input = readDocument(AUCTION, raw, 'The auction');
  if ((input.studyId === undefined) === (input.products === undefined)) {
    throw invalid('The auction needs either studyId or products, and not both');
  }
  return input;
}

export function parseBidderInput(raw: unknown, title = 'The bidder'): BidderInput {
  return readDocument(BIDDER, raw, title);
}
