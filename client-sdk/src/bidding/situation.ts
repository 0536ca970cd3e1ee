import { parseMoney, type Hundredths } from '../money';
import type { Position, Rules, Snapshot } from '../wire';
import { sumAmounts, toKw } from './quantities';

/** One product's size and standing bid, ready for arithmetic. */
export interface Quote {
  readonly kw: number;
  readonly price: Hundredths;
  readonly minimumBid: Hundredths;
  readonly holder: number | null;
}

/**
 * All that one bidder's answer in a round depends on. A client reads it from a snapshot and the
 * server from its own state, and from there on both run the same code.
 */
export interface Situation {
  readonly bidder: number;
  readonly rules: Rules;
  /** By product number less one. */
  readonly quotes: readonly Quote[];
  readonly heldKw: number;
  readonly heldAmount: Hundredths;
  readonly eligibilityKw: number | null;
  readonly budget: Hundredths | null;
  readonly waiversLeft: number;
  readonly withdrawalRoundsLeft: number;
  readonly activityShare: number | null;
}

/** The part of a bidder's snapshot that bidding needs. */
export interface BidderView extends Pick<
  Snapshot,
  'products' | 'rules' | 'standing' | 'activityShare'
> {
  me?: Position;
}

export function situationOf({
  products,
  rules,
  standing,
  activityShare,
  me,
}: BidderView): Situation {
  if (!me) throw new TypeError("Only a bidder's snapshot can be bid on: this one has no `me`");
  const quotes = standing.map(({ price, minimumBid, holder }, index) => ({
    kw: toKw(products[index].mw),
    price: parseMoney(price),
    minimumBid: parseMoney(minimumBid),
    holder,
  }));
  const held = quotes.filter(({ holder }) => holder === me.number);
  return {
    bidder: me.number,
    rules,
    quotes,
    heldKw: held.reduce((sum, { kw }) => sum + kw, 0),
    heldAmount: sumAmounts(held.map(({ price }) => price)),
    eligibilityKw: me.eligibilityMw === null ? null : toKw(me.eligibilityMw),
    budget: me.budget === null ? null : parseMoney(me.budget),
    waiversLeft: me.waiversLeft,
    withdrawalRoundsLeft: me.withdrawalRoundsLeft,
    activityShare,
  };
}
