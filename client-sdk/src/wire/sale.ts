import type { Study } from './jobs';
import type { Money, MoneyInput, Product } from './product';
import type { Checkpoint } from './record';

/** Some of what a study gives at one site, of one kind and, with dated cases, from one date. */
export type Lot = Pick<Product, 'bus' | 'kind' | 'mw' | 'from'>;

/** What to sell of a study. The steps apply in this order, and never give more than the study does. */
export interface Selection {
  /** In place of the study's own products. In a project auction, each is the most of one offer. */
  lots?: Lot[];
  /** Rounds each lot down to whole MW. */
  wholeMw?: boolean;
  /** Leaves out any lot that is smaller. */
  leastLotMw?: number;
}

/** A contract or the like. The record holds its hash, so it cannot be swapped afterwards. */
export interface TermsDocument {
  name: string;
  sha256: string;
}

export interface CurtailmentTerms {
  /** The least warning before flexible capacity is cut. */
  noticeMinutes: number;
  mostHoursPerYear: number;
}

/** What a winner gets and owes, beside MW and a price. Headroom records money and does not move it. */
export interface Terms {
  /** As YYYY-MM-DD: the first day of the term, and the first day on which no right holds any more. */
  from: string | null;
  until: string | null;
  /** Whether a winning bid is paid once, or in each year of the term. */
  payment: 'once' | 'yearly';
  curtailment: CurtailmentTerms | null;
  /** A bidder's deposit over this rate is its eligibility in MW. */
  depositPerMw: Money | null;
  documents: TermsDocument[];
}

export interface TermsInput extends Partial<Omit<Terms, 'depositPerMw'>> {
  depositPerMw?: MoneyInput | null;
}

/** One product or offer, in plain words. */
export interface SheetItem {
  number: number;
  kind: Product['kind'];
  mw: number;
  where: string;
  when: string;
  /** When it can be drawn, and what interruption to expect. */
  firmness: string;
}

/** What a bidder needs to know of the study behind an auction. It names no branch, rating or flow. */
export interface ProductSheet {
  items: SheetItem[];
  studied: string[];
  notStudied: string[];
  terms: string[];
}

/** The study behind an auction, as its auditors may read it. Its commitments name no holder. */
export interface AuctionStudy extends Omit<Study, 'name' | 'isArchived'> {
  /** Its network, and any profile or list, under the names that they were uploaded with. */
  files: { id: string; fileName: string }[];
}

export interface LetterAward extends Omit<SheetItem, 'number'> {
  /** Such as `Product 3`, or a project's name and option, as in `Campus, option 2`. */
  title: string;
  price: Money;
}

/** What one winner won and owes. It holds no valuation and no surplus. */
export interface AwardLetter extends Omit<ProductSheet, 'items'> {
  auctionId: string;
  auctionName: string;
  /** A rehearsal's letter awards nothing. */
  isRehearsal: boolean;
  bidder: number;
  name: string;
  currency: string | null;
  awards: LetterAward[];
  /** The sum of the awards' prices, which is due once or yearly. */
  price: Money;
  payment: Terms['payment'] | null;
  /** These are due once. */
  withdrawalCharges: Money;
  deposit: Money | null;
  documents: TermsDocument[];
  /** The last checkpoint, which covers the whole record. */
  seal: Checkpoint;
}
