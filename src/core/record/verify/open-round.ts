import { canonicalJson, isTakingBids } from '@headroom/client-sdk';
import type { AnyAnswer, SubmissionEntry } from '@headroom/client-sdk';
import { invalid, Refusal } from '../../common/refusal';
import { assertAcceptable, formatOf, type AuctionState } from '../../market';
import { nameSubmission } from './findings';
import { covers, endLastSpan, NEVER, type TimeSpan } from './time-spans';

/**
 * One round, from its opening to its close. Its submissions come last in the record, so this notes
 * when bids were being taken, and then judges each submission by the time at which it arrived.
 */
export class OpenRound {
  /** The answer that counts for each bidder that has one. */
  readonly answers = new Map<number, AnyAnswer>();
  private readonly biddingSpans: TimeSpan[] = [];
  private lastReceivedAt = '';

  /** What may be bid stays as it is in `opened` for the whole round. */
  constructor(private readonly opened: AuctionState) {
    this.onClockChange(opened, opened.openedAt!);
  }

  /** After an extension, a pause, a resumption or the end of bidding. */
  onClockChange(state: AuctionState, at: string): void {
    endLastSpan(this.biddingSpans, at);
    if (!isTakingBids(state)) return;
    this.biddingSpans.push({ from: at, until: state.deadline ?? NEVER });
  }

  onSubmission(entry: SubmissionEntry<AnyAnswer>): void {
    const { bidder, answer, receivedAt } = entry;
    this.assertAcceptable(entry);
    if (!this.biddingSpans.some((span) => covers(span, receivedAt))) {
      throw invalid(
        `${nameSubmission(entry)} was accepted at ${receivedAt}, when bids were not being taken`,
      );
    }
    this.answers.set(bidder, answer);
    if (receivedAt > this.lastReceivedAt) this.lastReceivedAt = receivedAt;
  }

  /** At the close, or at a cancellation. */
  onOver(at: string): void {
    if (this.lastReceivedAt <= at) return;
    throw invalid(
      `Round ${this.opened.round} was over at ${at}, but took a submission at ${this.lastReceivedAt}`,
    );
  }

  private assertAcceptable(entry: SubmissionEntry<AnyAnswer>): void {
    try {
      if (
        canonicalJson(formatOf(this.opened).readAnswer(entry.answer)) !==
        canonicalJson(entry.answer)
      ) {
        throw invalid('its answer is not in normal form');
      }
      assertAcceptable(this.opened, entry);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw invalid(`${nameSubmission(entry)} should have been refused: ${error.message}`);
    }
  }
}
