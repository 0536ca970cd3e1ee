import type {
  Hundredths,
  PlacedBid,
  Product,
  Quote,
  Situation,
  Standing,
} from '@headroom/client-sdk';
import { type AuctionState, bidderOf, stageOf } from '../../lifecycle/state';

/** A quote, with what its next minimum bid depends on. */
export interface ProductState extends Quote {
  readonly reserve: Hundredths;
  /** The percent increment's smoothed count of bidders, in units of 1e-18. */
  readonly activityIndex: bigint;
  /** The highest bid so far that neither stands nor was withdrawn. Kept if withdrawals are allowed. */
  readonly runnerUp: Hundredths;
}

export interface Holding {
  readonly kw: number;
  readonly amount: Hundredths;
}

export interface Withdrawal extends PlacedBid {
  round: number;
}

/** The products on sale, and the bids that stand on them. */
export interface ProductBook {
  readonly products: Product[];
  /** `standing` and `quotes` say the same, for the wire and for arithmetic. */
  readonly standing: Standing[];
  readonly quotes: readonly ProductState[];
  /** Totals of the quotes by holder, so that checking a bid takes no pass over the products. */
  readonly holdings: ReadonlyMap<number, Holding>;
  readonly bidCounts: number[];
  readonly withdrawals: readonly Withdrawal[];
  /** The bidder that the rotating tie rule favours next. */
  readonly tiePointer: number;
}

export type ProductAuction = AuctionState<ProductBook>;

export function isProductAuction(state: AuctionState): state is ProductAuction {
  return state.rules.format === undefined;
}

export function situationFor(state: ProductAuction, number: number): Situation {
  const { eligibilityKw, budget, waiversLeft, withdrawalRoundsLeft } = bidderOf(state, number);
  const holding = state.book.holdings.get(number);
  return {
    bidder: number,
    rules: state.rules,
    quotes: state.book.quotes,
    heldKw: holding?.kw ?? 0,
    heldAmount: holding?.amount ?? 0n,
    eligibilityKw,
    budget,
    waiversLeft,
    withdrawalRoundsLeft,
    activityShare: stageOf(state)?.share ?? null,
  };
}
