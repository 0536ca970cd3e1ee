import type { PageQuery } from './paging';
import type { Money } from './product';
import type { PlacedBid } from './round';

export interface HistoryQuery extends PageQuery {
  round?: number;
  bidder?: number;
  product?: number;
}

export interface HistoryBid extends PlacedBid {
  round: number;
  /** Whether it became the standing bid. */
  isWinning: boolean;
  /** The round in which its bidder took it back. */
  withdrawnInRound: number | null;
}

/** One product's price after each closed round in which it changed. */
export interface PricePath {
  product: number;
  points: { round: number; price: Money }[];
}
