import type { Money, MoneyInput } from './product';

/** `values[j]` belongs to product j+1; `totals[q]` is the worth of any q+1 products. */
export type Valuation<Amount = Money> =
  | { class: 'additive'; values: Amount[] }
  | { class: 'unit'; values: Amount[] }
  | { class: 'k-demand'; k: number; values: Amount[] }
  | { class: 'symmetric'; totals: Amount[] };

export type ValuationInput = Valuation<MoneyInput>;

export type Verdict = 'holds' | 'fails' | 'unverifiable';

/** The figures are there only for a known valuation, and only for those who may see it. */
export interface BidderCheck {
  bidder: number;
  verdict: Verdict;
  surplus?: Money;
  bestSurplus?: Money;
  /** With `fails`: products that the bidder would rather have. */
  betterBundle?: number[];
  /** The same in a project auction: what each discontented project would rather have. Null is nothing. */
  betterOptions?: { project: number; option: number | null }[];
}

export interface Equilibrium {
  round: number;
  /** The check of the round that ended the auction. */
  isFinal: boolean;
  verdict: Verdict;
  bidders: BidderCheck[];
  /** Products with a price and no holder. */
  unsoldAtPositivePrice: number[];
  /** Rules in force that restrict bidding, and so fall outside the proof of the loss bound. */
  restrictingRules: string[];
  /** These three come with the final check, when every valuation is known. */
  allocatedValue?: Money;
  optimalValue?: Money;
  lossBound?: Money;
  /** In a project auction, if `optimalValue` is only the best that was found: the most that it can be. */
  optimalValueBound?: Money;
}

export interface Pending {
  status: 'pending';
  round: number;
}
