import type {
  AuctionInput,
  BidderInput,
  Correction,
  InterruptionOutlook,
  MoneyInput,
  ProductInput,
} from '@headroom/client-sdk';
import { isUuid } from '../../common/field-faults';
import { object, readDocument, shape, wholeNumber } from '../../common/json-shape';
import { MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { ENVELOPE } from '../formats/projects/envelope-input';
import { listOf, money, name, nullable, numberFrom, optional, SITE_FIELDS } from './fields';
import { RULES } from './rules-input';
import { SELECTION, TERMS } from './terms-input';

const INTERRUPTION = object<InterruptionOutlook>({
  probability: numberFrom(0, 1),
  hoursPerYear: optional(numberFrom(0, 1e12)),
  mwhPerYear: optional(numberFrom(0, 1e12)),
  longestEventHours: optional(numberFrom(0, 1e12)),
});

const currency = shape<string>(
  'a code of three capital letters, such as "USD"',
  (raw) => typeof raw === 'string' && /^[A-Z]{3}$/.test(raw),
);

export const PRODUCT = object<ProductInput>({
  number: optional(wholeNumber(1, MAX_PRODUCTS)),
  ...SITE_FIELDS,
  mw: numberFrom(0.001, MAX_PRODUCT_MW),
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
  envelope: optional(ENVELOPE),
  reserves: optional(listOf(RESERVE, 0, MAX_PRODUCTS)),
  rules: optional(RULES),
  currency: optional(currency),
};

const AUCTION = object<AuctionInput>({
  name,
  studyId: optional(shape<string>('a UUID', isUuid)),
  sell: optional(SELECTION),
  terms: optional(TERMS),
  ...SALE_FIELDS,
});

const CORRECTION = object<Omit<Correction, 'reason'>>({
  name: optional(name),
  sell: optional(SELECTION),
  products: SALE_FIELDS.products,
  envelope: SALE_FIELDS.envelope,
  reserves: SALE_FIELDS.reserves,
  reservePerMw: optional(money),
});

const BIDDER = object<BidderInput>({
  name,
  eligibilityMw: nullable(numberFrom(0, MAX_PRODUCTS * MAX_PRODUCT_MW)),
  budget: nullable(money),
  deposit: nullable(money),
});

export function parseAuctionInput(raw: unknown): AuctionInput {
  const input = readDocument(AUCTION, raw, 'The auction');
  if ([input.studyId, input.products, input.envelope].filter(Boolean).length !== 1) {
    const outright = input.rules?.format === 'projects' || input.envelope ? 'envelope' : 'products';
    throw invalid(`The auction needs either studyId or ${outright}, and nothing else to sell`);
  }
  if (input.sell && !input.studyId) throw invalid('sell chooses from a study, so it needs studyId');
  return input;
}

export function parseCorrection(raw: unknown): Omit<Correction, 'reason'> {
  const correction = readDocument(CORRECTION, raw, 'The correction');
  if (Object.values(correction).some((value) => value !== undefined)) return correction;
  throw invalid(
    'The correction is empty: give name, sell, products, envelope, reserves or reservePerMw',
  );
}

export function parseBidderInput(raw: unknown, title = 'The bidder'): BidderInput {
  return readDocument(BIDDER, raw, title);
}
