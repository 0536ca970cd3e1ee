import type {
  Announcement,
  AnyOutcome,
  AuctionStatus,
  BiddingClosed,
  CorrectionNotice,
  Hundredths,
  Money,
  RuleChangeNotice,
  Rules,
  Terms,
} from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';

export interface BidderState {
  readonly number: number;
  readonly name: string;
  readonly eligibilityKw: number | null;
  readonly budget: Hundredths | null;
  readonly deposit?: Money;
  readonly waiversLeft: number;
  readonly withdrawalRoundsLeft: number;
  readonly hasValuation: boolean;
  readonly isProxyOn: boolean;
  /** How many times it has declared projects, if it ever has. */
  readonly declarations?: number;
  /** It keeps its number, and takes no part. */
  readonly isRemoved: boolean;
}

/** An auction after some of its events. It is never changed, and holds no history of rounds. */
export interface AuctionState<Book = unknown> {
  readonly id: string;
  readonly name: string;
  readonly createdAt: string;
  readonly studyId: string | null;
  readonly rehearsalOf: string | null;
  readonly currency: string | null;
  readonly terms: Terms | null;
  readonly corrections: CorrectionNotice[];
  readonly rules: Rules;
  readonly ruleChanges: RuleChangeNotice[];
  /** What is on sale and what stands. Only the format reads it. */
  readonly book: Book;
  /** By bidder number less one. */
  readonly bidders: readonly BidderState[];

  readonly status: AuctionStatus;
  readonly statusReason: string | null;
  /** The open round or the last closed one. */
  readonly round: number;
  readonly isRoundOpen: boolean;
  /** The open round takes no more bids, and its winners are being worked out. */
  readonly isClosing: boolean;
  /** While it is closing: the act that stopped the bidding. */
  readonly biddingClosed: BiddingClosed | null;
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

  readonly tieSeedHash: string | null;
  /** Null until the auction is over. */
  readonly tieSeed: string | null;
  readonly announcements: Announcement[];
  readonly outcome: AnyOutcome | null;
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
