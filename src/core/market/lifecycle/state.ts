import type {
  Announcement,
  AuctionStatus,
  Hundredths,
  Outcome,
  PlacedBid,
  Product,
  Quote,
  RuleChangeNotice,
  Rules,
  Situation,
  Standing,
} from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';

export interface BidderState {
  readonly number: number;
  readonly name: string;
  readonly eligibilityKw: number | null;
  readonly budget: Hundredths | null;
  readonly waiversLeft: number;
  readonly withdrawalRoundsLeft: number;
  readonly hasValuation: boolean;
  readonly isProxyOn: boolean;
  /** It keeps its number, and takes no part. */
  readonly isRemoved: boolean;
}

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

/** An auction after some of its events. It is never changed, and holds no history of rounds. */
export interface AuctionState {
  readonly id: string;
  readonly name: string;
  readonly createdAt: string;
  readonly studyId: string | null;
  readonly rehearsalOf: string | null;
  readonly currency: string | null;
  readonly rules: Rules;
  readonly ruleChanges: RuleChangeNotice[];
  readonly products: Product[];
  /** By bidder number less one. */
  readonly bidders: readonly BidderState[];

  readonly status: AuctionStatus;
  readonly statusReason: string | null;
  /** The open round or the last closed one. */
  readonly round: number;
  readonly isRoundOpen: boolean;
  /** The last close was the final one, so the only event that can follow is the end. */
  readonly isBiddingOver: boolean;
  readonly opensAt: string | null;
  readonly openedAt: string | null;
  /** When the open round was last opened or resumed. Null while paused. */
  readonly runningSince: string | null;
  readonly deadline: string | null;
  /** While a timed round is paused: the time that it gets on resuming. */
  readonly timeLeftMs: number | null;
  /** The operator may bring a stage forward; the schedule takes over again when it passes this. */
  readonly leastStage: number;

  /** `standing` and `quotes` say the same, for the wire and for arithmetic. */
  readonly standing: Standing[];
  readonly quotes: readonly ProductState[];
  /** Totals of the quotes by holder, so that checking a bid takes no pass over the products. */
  readonly holdings: ReadonlyMap<number, Holding>;
  readonly bidCounts: number[];
  readonly withdrawals: readonly Withdrawal[];

  /** The bidder that the rotating tie rule favours next. */
  readonly tiePointer: number;
  readonly tieSeedHash: string | null;
  /** Null until the auction is over. */
  readonly tieSeed: string | null;
  readonly announcements: Announcement[];
  readonly outcome: Outcome | null;
}

export function bidderOf(state: AuctionState, number: number): BidderState {
  const bidder = state.bidders[number - 1];
  if (!bidder) throw new Refusal('not-found', `There is no bidder ${number} in this auction`);
  if (bidder.isRemoved)
    throw new Refusal('not-found', `Bidder ${number} was removed from this auction`);
  return bidder;
}

export function seatedBidders({ bidders }: Pick<AuctionState, 'bidders'>): BidderState[] {
  return bidders.filter(({ isRemoved }) => !isRemoved);
}

export function removedNumbers({ bidders }: AuctionState): number[] {
  return bidders.filter(({ isRemoved }) => isRemoved).map(({ number }) => number);
}

/** The activity stage of the open round, or else of the next. Null without an activity rule. */
export function stageOf(state: AuctionState): { number: number; share: number } | null {
  if (!state.rules.activity) return null;
  const { stages } = state.rules.activity;
  const round = state.isRoundOpen || state.isBiddingOver ? state.round : state.round + 1;
  const scheduled = stages.findLastIndex(({ fromRound }) => fromRound <= round) + 1;
  const number = Math.max(scheduled, state.leastStage);
  return { number, share: stages[number - 1].share };
}

export function situationFor(state: AuctionState, number: number): Situation {
  const { eligibilityKw, budget, waiversLeft, withdrawalRoundsLeft } = bidderOf(state, number);
  const holding = state.holdings.get(number);
  return {
    bidder: number,
    rules: state.rules,
    quotes: state.quotes,
    heldKw: holding?.kw ?? 0,
    heldAmount: holding?.amount ?? 0n,
    eligibilityKw,
    budget,
    waiversLeft,
    withdrawalRoundsLeft,
    activityShare: stageOf(state)?.share ?? null,
  };
}
