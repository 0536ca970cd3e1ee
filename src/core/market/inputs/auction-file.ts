import type { AuctionInput, BidderInput, Valuation } from '@headroom/client-sdk';
import { object, orDefault, readDocument, readFields } from '../../common/json-shape';
import { MAX_BIDDERS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { parseBidderInput, SALE_FIELDS } from './auction-input';
import { name } from './fields';
import { parseValuation } from '../formats/products/valuation-input';

const WHAT = 'The auction file';

interface ValuedBidder extends BidderInput {
  valuation: Valuation;
}

/** An auction with its bidders' valuations. `demo` takes the products from a study instead. */
export interface AuctionFile extends Omit<AuctionInput, 'studyId'> {
  bidders: ValuedBidder[];
}

const SALE_FILE_FIELDS = { name: orDefault(name, 'Auction'), ...SALE_FIELDS };
const SALE = object<Omit<AuctionFile, 'bidders'>>(SALE_FILE_FIELDS);

export function parseAuctionFile(raw: unknown): AuctionFile {
  const known = [...Object.keys(SALE_FILE_FIELDS), 'bidders'];
  const { bidders, ...rest } = readFields(raw, known, WHAT);
  const sale = readDocument(SALE, rest, WHAT);
  if (!Array.isArray(bidders) || bidders.length === 0 || bidders.length > MAX_BIDDERS) {
    throw invalid(`${WHAT}: bidders must be a list of 1 to ${MAX_BIDDERS} entries`);
  }
  const productCount = sale.products?.length;
  return {
    ...sale,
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
