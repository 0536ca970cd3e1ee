import type { AccessEntry, AnyAnswer, SubmissionEntry } from '@headroom/client-sdk';
import { listOf } from '../../common/list-of';
import { counted, nameSubmission, NoticeList, quoted, type Findings } from './findings';
import { covers } from './time-spans';

const MAX_ROUNDS_LISTED = 20;

/** One bidder's submissions in the round that is being read. */
interface RoundSubmissions {
  first: SubmissionEntry<AnyAnswer>;
  last: SubmissionEntry<AnyAnswer>;
  /** The last that the bidder or its proxy made. */
  lastOwn?: SubmissionEntry<AnyAnswer>;
  /** The last for which the user holds a receipt. */
  lastReceipted?: SubmissionEntry<AnyAnswer>;
}

/**
 * Bidders do not sign, so a valid record can hold a bid that its bidder never made. This points out
 * the places where that could have happened, for the bidder to confirm or dispute.
 */
export class AuthorshipNotices {
  private readonly replaced = new NoticeList('submission-replaced');
  private readonly reissued = new NoticeList('access-reissued');
  private readonly reissueTimes = new Map<number | null, string[]>();
  /** By bidder, the rounds in which what counted came with its token, and has no receipt here. */
  private readonly unreceiptedRounds = new Map<number, number[]>();
  private readonly receiptedBidders = new Set<number>();
  private readonly openRound = new Map<number, RoundSubmissions>();

  onAccessChanged(entry: AccessEntry): void {
    const { change, role, name, bidder, at, by, reason } = entry;
    if (change !== 'reissued') return;
    listOf(this.reissueTimes, bidder).push(at);
    const party = `${bidder === null ? role : `bidder ${bidder}`} (${quoted(name)})`;
    const why = reason === null ? 'with no reason given' : `with the reason ${quoted(reason)}`;
    this.reissued.add(
      `At ${at}, ${by === null ? 'the server' : quoted(by)} issued a new token for ${party}, ${why}. From then on, whoever had that token could act as this ${role}.`,
    );
  }

  onSubmission(entry: SubmissionEntry<AnyAnswer>, hasReceipt: boolean): void {
    const submissions = this.openRound.get(entry.bidder) ?? { first: entry, last: entry };
    submissions.last = entry;
    if (entry.source.kind !== 'operator') submissions.lastOwn = entry;
    if (hasReceipt) {
      submissions.lastReceipted = entry;
      this.receiptedBidders.add(entry.bidder);
    }
    this.openRound.set(entry.bidder, submissions);
  }

  onRoundOver(): void {
    for (const [bidder, submissions] of this.openRound) {
      const { last, lastReceipted } = submissions;
      const replacement = this.doubtfulReplacement(submissions);
      if (replacement) {
        this.replaced.add(replacement);
      } else if (last.source.kind === 'bidder' && !lastReceipted) {
        listOf(this.unreceiptedRounds, bidder).push(last.round);
      }
    }
    this.openRound.clear();
  }

  findings(): Findings {
    const unreceipted = new NoticeList('submission-without-receipt');
    for (const [bidder, rounds] of this.unreceiptedRounds) {
      if (!this.receiptedBidders.has(bidder)) continue;
      const listed = rounds.slice(0, MAX_ROUNDS_LISTED).join(', ');
      const rest = rounds.length > MAX_ROUNDS_LISTED ? ' and later' : '';
      unreceipted.add(
        `You gave receipts of bidder ${bidder}, but none for what was sent with its token in ${counted(rounds.length, 'round')}: ${listed}${rest}.`,
      );
    }
    return { notices: [this.replaced, unreceipted, this.reissued].flatMap((list) => list.notices) };
  }

  /** A bidder that changes its own mind is not worth a notice. */
  private doubtfulReplacement({ first, last, lastOwn, lastReceipted }: RoundSubmissions) {
    const { source } = last;
    const sentence = (earlier: SubmissionEntry<AnyAnswer>, doubt: string) =>
      `${nameSubmission(earlier)}, in round ${last.round}, did not count: it was replaced at ${last.receivedAt} by submission ${last.ordinal}, ${doubt}.`;
    if (source.kind === 'operator' && lastOwn) {
      const doubt = `which ${quoted(source.by)} entered with the reason ${quoted(source.reason)}`;
      return sentence(lastOwn, doubt);
    }
    if (lastReceipted && lastReceipted !== last) {
      return sentence(lastReceipted, 'for which you gave no receipt');
    }
    const wasReissuedBetween = listOf(this.reissueTimes, last.bidder).some((at) =>
      covers({ from: first.receivedAt, until: last.receivedAt }, at),
    );
    if (first !== last && wasReissuedBetween) {
      return sentence(first, "which came after the bidder's token was reissued");
    }
    return null;
  }
}
