import type {
  AuctionInput,
  BidderInput,
  InterruptionOutlook,
  MoneyInput,
  ProductInput,
  RulesInput,
} from '@headroom/client-sdk';
import { IsIn, IsOptional, IsUUID } from 'class-validator';
import { Checked, IsMoney, IsText, IsWholeNumber, MayBeLeftOut } from '../../common/field-rules';
import { MAX_BUS_NUMBER, MAX_NAME_LENGTH, MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { IsListOf, IsNested, IsNumberFrom, parsed } from './fields';
import { RulesShape } from './rules-input';

class InterruptionShape implements InterruptionOutlook {
  @IsNumberFrom(0, 1) probability!: number;
  @MayBeLeftOut() @IsNumberFrom(0, 1e12) hoursPerYear?: number;
  @MayBeLeftOut() @IsNumberFrom(0, 1e12) mwhPerYear?: number;
  @MayBeLeftOut() @IsNumberFrom(0, 1e12) longestEventHours?: number;
}

function riskFault(value: unknown): string | null {
  const isRisk = typeof value === 'number' && value >= 0 && value < 1;
  return isRisk ? null : 'must be 0 for firm capacity, and above 0 and below 1 for flexible';
}

function currencyFault(value: unknown): string | null {
  const isCode = typeof value === 'string' && /^[A-Z]{3}$/.test(value);
  return isCode ? null : 'must be a code of three capital letters, such as "USD"';
}

class ProductShape implements ProductInput {
  @MayBeLeftOut() @IsWholeNumber(1, MAX_PRODUCTS) number?: number;
  @IsWholeNumber(0, MAX_BUS_NUMBER) bus!: number;
  @IsIn(['firm', 'flexible']) kind!: ProductInput['kind'];
  @IsNumberFrom(0.001, MAX_PRODUCT_MW) mw!: number;
  @MayBeLeftOut() @Checked(riskFault) risk?: number;
  @MayBeLeftOut() @IsText(MAX_NAME_LENGTH) busName?: string;
  @MayBeLeftOut() @IsNested(InterruptionShape) interruption?: InterruptionOutlook;
  @MayBeLeftOut() @IsMoney() reserve?: MoneyInput;
}

class ReserveShape {
  @IsWholeNumber(1, MAX_PRODUCTS) product!: number;
  @IsMoney() amount!: MoneyInput;
}

/** What is sold and under which rules, alike in a request and in an auction file. */
export class OfferShape {
  @MayBeLeftOut() @IsListOf(ProductShape, 1, MAX_PRODUCTS) products?: ProductInput[];
  @MayBeLeftOut() @IsListOf(ReserveShape, 0, MAX_PRODUCTS) reserves?: AuctionInput['reserves'];
  @MayBeLeftOut() @IsNested(RulesShape) rules?: RulesInput;
  @MayBeLeftOut() @Checked(currencyFault) currency?: string;
}

class AuctionShape extends OfferShape implements AuctionInput {
  @IsText(MAX_NAME_LENGTH) name!: string;
  @MayBeLeftOut() @IsUUID('loose') studyId?: string;
}

class BidderShape implements BidderInput {
  @IsText(MAX_NAME_LENGTH) name!: string;
  @IsOptional() @IsNumberFrom(0, MAX_PRODUCTS * MAX_PRODUCT_MW) eligibilityMw?: number | null;
  @IsOptional() @IsMoney() budget?: MoneyInput | null;
}

export function parseAuctionInput(raw: unknown): AuctionInput {
  const input = parsed(AuctionShape, raw, 'The auction');
  if ((input.studyId === undefined) === (input.products === undefined)) {
    throw invalid('The auction needs either studyId or products, and not both');
  }
  return input;
}

export function parseBidderInput(raw: unknown, what = 'The bidder'): BidderInput {
  return parsed(BidderShape, raw, what);
}
