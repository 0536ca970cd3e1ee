import type { Money } from './product';

export interface Standing {
  product: number;
  price: Money;
  /** Null when unsold, and for a rival's holding under anonymity (the price is then above zero). */
  holder: number | null;
  minimumBid: Money;
}

export interface PlacedBid {
  bidder: number;
  product: number;
  amount: Money;
}

/** What a close did to one bidder's eligibility. */
export interface EligibilityResult {
  bidder: number;
  activityMw: number;
  /** For the next round. */
  eligibilityMw: number | null;
  waiversLeft: number;
  waiver: 'placed' | 'automatic' | null;
}

/** A closed round. Under anonymity a bidder gets only its own bids, withdrawals and eligibility. */
export interface Round {
  round: number;
  /** By bidder, then product. */
  bids: PlacedBid[];
  /** Every product, in order. */
  standing: Standing[];
  /** The number of bids on each product, in order. */
  bidCounts: number[];
  withdrawals: PlacedBid[];
  /** Bidders that have an eligibility limit. */
  eligibility: EligibilityResult[];
  endsAuction: boolean;
}

export interface Award {
  product: number;
  price: Money;
}

export interface WithdrawalCharge {
  product: number;
  round: number;
  withdrawnBid: Money;
  charge: Money;
}

export interface BidderOutcome<Won = Award> {
  bidder: number;
  name: string;
  awards: Won[];
  awardedMw: number;
  payment: Money;
  withdrawalCharges: WithdrawalCharge[];
  totalDue: Money;
}

export interface Outcome<Won = Award> {
  bidders: BidderOutcome<Won>[];
  unsold: number[];
  revenue: Money;
}
