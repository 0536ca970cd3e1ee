import type { AuctionInput, BidderInput, Valuation } from '@headroom/client-sdk';
import { IsText, MayBeLeftOut } from '../../common/field-rules';
import { readFields } from '../../common/json-shape';
import { MAX_BIDDERS, MAX_NAME_LENGTH } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { OfferShape, parseBidderInput } from './auction-input';
import { parsed } from './fields';
import { parseValuation } from '../formats/products/valuation-input';

const WHAT = 'The auction file';

interface ValuedBidder extends BidderInput {
  valuation: Valuation;
}

/** An auction with its bidders' valuations. `demo` takes the products from a study instead. */
export interface AuctionFile extends Omit<AuctionInput, 'studyId'> {
  bidders: ValuedBidder[];
}

class FileShape extends OfferShape {
  @MayBeLeftOut() @IsText(MAX_NAME_LENGTH) name?: string;
}

export function parseAuctionFile(raw: unknown): AuctionFile {
  const known = ['name', 'currency', 'products', 'reserves', 'rules', 'bidders'];
  const { bidders, ...rest } = readFields(raw, known, WHAT);
  const { name = 'Auction', ...offer } = parsed(FileShape, rest, WHAT);
  if (!Array.isArray(bidders) || bidders.length === 0 || bidders.length > MAX_BIDDERS) {
    throw invalid(`${WHAT}: bidders must be a list of 1 to ${MAX_BIDDERS} entries`);
  }
  const productCount = offer.products?.length;
  return {
    name,
    ...offer,
    bidders: bidders.map((bidder, index) => readBidder(bidder, `bidders[${index}]`, productCount)),
  };
}

function readBidder(raw: unknown, field: string, productCount?: number): ValuedBidder {
  const known = ['name', 'eligibilityMw', 'budget', 'valuation'];
  const { valuation, ...bidder } = readFields(raw, known, field);
  return {
    ...parseBidderInput(bidder, field),
    valuation: parseValuation(valuation, productCount, `${field}.valuation`),
  };
}
