import { type AnyAnswer, canonicalJson, isTakingBids } from '@headroom/client-sdk';
import type { RefusalEntry, SubmissionEntry, AnyValuation } from '@headroom/client-sdk';
import { listOf } from '../../common/list-of';
import { invalid } from '../../common/refusal';
import { proxyAnswer, type AuctionState } from '../../market';
import { nameSubmission, type NoticeList } from './findings';
import { covers, endLastSpan, NEVER, type TimeSpan } from './time-spans';

/** A time in which a bidder's proxy was on. The valuation is null while it is sealed. */
interface ProxySpan extends TimeSpan {
  valuation: AnyValuation | null;
}

/**
 * The server has a proxy bid at once when its round opens, resumes or is extended, and when it is
 * switched on. Only a deadline that passes at that very moment can keep its bid out.
 */
interface DueBid {
  deadline: string;
  /** The proxy had been refused by then, since the server had gone on to something else. */
  settledBy: string;
}

/** In one round: each proxy bid what its valuation gives, only when it should, and without fail. */
export class ProxyCheck {
  private readonly onSpans = new Map<number, ProxySpan[]>();
  /** By bidder, until it has a submission. */
  private readonly dueBids = new Map<number, DueBid[]>();
  private unsettled: DueBid[] = [];
  private readonly refusalTimes = new Map<number, string[]>();
  private readonly answeredInPerson = new Set<number>();

  constructor(
    private readonly opened: AuctionState,
    valuations: readonly (AnyValuation | null)[],
    private readonly missedRounds: NoticeList,
  ) {
    for (const { number } of opened.bidders) {
      this.onProxyChange(opened, opened.openedAt!, number, valuations[number - 1]);
    }
  }

  /** After an extension, a pause or a resumption. */
  onClockChange(state: AuctionState, at: string): void {
    this.settle(at);
    for (const { number } of state.bidders) this.expectBid(state, at, number);
  }

  /** After a bidder has set its proxy or lodged a valuation. */
  onProxyChange(state: AuctionState, at: string, bidder: number, valuation: AnyValuation | null) {
    const spans = listOf(this.onSpans, bidder);
    endLastSpan(spans, at);
    if (state.bidders[bidder - 1].isProxyOn) spans.push({ from: at, until: NEVER, valuation });
    this.expectBid(state, at, bidder);
  }

  onSubmission(entry: SubmissionEntry<AnyAnswer>): void {
    if (entry.source.kind === 'proxy') this.assertIsProxysOwn(entry);
    else this.answeredInPerson.add(entry.bidder);
    this.dueBids.delete(entry.bidder);
  }

  onRefusal({ bidder, round, receivedAt, error }: RefusalEntry): void {
    if (round !== this.opened.round || error.code !== 'round-not-open') return;
    listOf(this.refusalTimes, bidder).push(receivedAt);
  }

  /** At the close, or at a cancellation. */
  onOver(at: string): void {
    const { round } = this.opened;
    this.settle(at);
    for (const [bidder, dueBids] of this.dueBids) {
      const wasRefusedAsLate = ({ deadline, settledBy }: DueBid) =>
        listOf(this.refusalTimes, bidder).some((time) => deadline < time && time <= settledBy);
      if (!dueBids.every(wasRefusedAsLate)) {
        throw invalid(`Bidder ${bidder}'s proxy was on, but has no submission in round ${round}`);
      }
      this.missedRounds.add(
        `Bidder ${bidder}'s proxy did not bid in round ${round}. By the operator's own account it was refused as late.`,
      );
    }
  }

  private expectBid(state: AuctionState, at: string, bidder: number): void {
    const deadline = state.deadline ?? NEVER;
    if (!isTakingBids(state) || at > deadline || !state.bidders[bidder - 1].isProxyOn) return;
    const dueBid = { deadline, settledBy: NEVER };
    listOf(this.dueBids, bidder).push(dueBid);
    this.unsettled.push(dueBid);
  }

  private settle(at: string): void {
    for (const dueBid of this.unsettled) dueBid.settledBy = at;
    this.unsettled = [];
  }

  private assertIsProxysOwn(entry: SubmissionEntry<AnyAnswer>): void {
    const { bidder, answer, receivedAt } = entry;
    const byProxy = `${nameSubmission(entry)} is by its proxy`;
    const spans = listOf(this.onSpans, bidder).filter((span) => covers(span, receivedAt));
    if (spans.length === 0) throw invalid(`${byProxy}, which was off`);
    if (this.answeredInPerson.has(bidder)) {
      throw invalid(`${byProxy}, and replaces one made in person`);
    }
    const givesAnswer = ({ valuation }: ProxySpan) =>
      !valuation ||
      canonicalJson(proxyAnswer(this.opened, bidder, valuation)) === canonicalJson(answer);
    if (!spans.some(givesAnswer)) throw invalid(`${byProxy}, but is not what its valuation gives`);
  }
}
