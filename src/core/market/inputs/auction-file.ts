import type {
  AuctionInput,
  BidderInput,
  Project,
  ProjectValuationInput,
  Valuation,
} from '@headroom/client-sdk';
import { isObject, object, orDefault, readDocument, readFields } from '../../common/json-shape';
import { MAX_BIDDERS } from '../../common/limits';
import { invalid, Refusal } from '../../common/refusal';
import { parseValuation } from '../formats/products/valuation-input';
import { parseValuedProjects } from '../formats/projects/valuation';
import { parseBidderInput, SALE_FIELDS } from './auction-input';
import { name } from './fields';

const TITLE = 'The auction file';
const FILE_FIELDS = { name: orDefault(name, 'Auction'), ...SALE_FIELDS };
const SALE = object<Sale>(FILE_FIELDS);

type Sale = Omit<AuctionInput, 'studyId' | 'sell' | 'terms'>;

/** An auction with what its bidders keep to themselves. `demo` takes what is on sale from a study. */
interface FileWith<Sealed> extends Sale {
  bidders: (BidderInput & Sealed)[];
}

export type AuctionFile = FileWith<{ valuation: Valuation }>;
export type ProjectAuctionFile = FileWith<{
  projects: Project[];
  valuation: ProjectValuationInput;
}>;

export function isProjectAuctionFile(raw: unknown): boolean {
  return (
    isObject(raw) && ('envelope' in raw || (isObject(raw.rules) && raw.rules.format === 'projects'))
  );
}

export function parseAuctionFile(raw: unknown): AuctionFile {
  return parseFile(raw, 'valuation', (valuation, field, { products }) => ({
    valuation: parseValuation(valuation, products?.length, `${field}.valuation`),
  }));
}

export function parseProjectAuctionFile(raw: unknown): ProjectAuctionFile {
  return parseFile(raw, 'projects', (projects, field) => {
    try {
      return parseValuedProjects(projects);
    } catch (error) {
      throw error instanceof Refusal ? invalid(`${field}: ${error.message}`) : error;
    }
  });
}

function parseFile<Sealed>(
  raw: unknown,
  sealedField: string,
  readSealed: (raw: unknown, field: string, sale: Sale) => Sealed,
): FileWith<Sealed> {
  const { bidders, ...rest } = readFields(raw, [...Object.keys(FILE_FIELDS), 'bidders'], TITLE);
  const sale = readDocument(SALE, rest, TITLE);
  if (!Array.isArray(bidders) || bidders.length === 0 || bidders.length > MAX_BIDDERS) {
    throw invalid(`${TITLE}: bidders must be a list of 1 to ${MAX_BIDDERS} entries`);
  }
  const readBidder = (entry: unknown, place: number) => {
    const field = `bidders[${place}]`;
    const known = ['name', 'eligibilityMw', 'budget', sealedField];
    const { [sealedField]: sealed, ...bidder } = readFields(entry, known, field);
    return { ...parseBidderInput(bidder, field), ...readSealed(sealed, field, sale) };
  };
  return { ...sale, bidders: bidders.map(readBidder) };
}
