import { canonicalJson } from '@headroom/client-sdk';
import type { Answer, RefusalEntry, SubmissionEntry, Valuation } from '@headroom/client-sdk';
import { invalid, Refusal } from '../../common/refusal';
import { assertAcceptable, parseAnswer, proxyAnswer, type AuctionState } from '../../market';

/** Times are ISO text of one length, so they compare as text. */
const NEVER = '9999';

/** Both ends count, since two things can happen in one millisecond. */
interface Span {
  from: string;
  until: string;
}

/** A time in which a bidder's proxy was on. The valuation is null while it is sealed. */
interface ProxySpan extends Span {
  valuation: Valuation | null;
}

/**
 * One round, from its opening to its close. Its submissions come last in the record, so this notes
 * when bids were taken and when each proxy was on, and then judges them by the time they arrived.
 */
export class OpenRound {
  /** The answer that counts for each bidder that has one. */
  readonly answers = new Map<number, Answer>();
  private readonly biddingSpans: Span[] = [];
  private readonly proxySpans = new Map<number, ProxySpan[]>();
  private readonly proxiesOwing = new Set<number>();
  private readonly answeredInPerson = new Set<number>();
  private lastReceivedAt = '';

  /** What may be bid stays as it is in `opened` for the whole round. */
  constructor(
    private readonly opened: AuctionState,
    valuations: readonly (Valuation | null)[],
  ) {
    this.onClockChange(opened, opened.openedAt!);
    for (const { number } of opened.bidders.filter((bidder) => bidder.isProxyOn)) {
      this.onProxyChange(opened, opened.openedAt!, number, valuations[number - 1]);
      this.proxiesOwing.add(number);
    }
  }

  /** After an extension, a pause or a resumption. */
  onClockChange(state: AuctionState, at: string): void {
    endSpan(this.biddingSpans, at);
    if (state.status !== 'round-open') return;
    this.biddingSpans.push({ from: at, until: state.deadline ?? NEVER });
  }

  /** After a bidder has set its proxy or lodged a valuation. */
  onProxyChange(state: AuctionState, at: string, bidder: number, valuation: Valuation | null) {
    const spans = this.proxySpans.get(bidder) ?? [];
    endSpan(spans, at);
    if (state.bidders[bidder - 1].isProxyOn) spans.push({ from: at, until: NEVER, valuation });
    this.proxySpans.set(bidder, spans);
  }

  onSubmission(entry: SubmissionEntry): void {
    const { bidder, answer, receivedAt } = entry;
    this.assertAcceptable(entry);
    if (!this.biddingSpans.some(holds(receivedAt))) {
      throw invalid(
        `${named(entry)} was accepted at ${receivedAt}, when bids were not being taken`,
      );
    }
    if (entry.source.kind === 'proxy') this.assertProxysOwn(entry);
    else this.answeredInPerson.add(bidder);
    this.answers.set(bidder, answer);
    this.proxiesOwing.delete(bidder);
    if (receivedAt > this.lastReceivedAt) this.lastReceivedAt = receivedAt;
  }

  /** In a very short round a proxy can miss the deadline like anyone else. */
  onRefusal({ bidder, round, receivedAt }: RefusalEntry): void {
    const wasLate = receivedAt > this.biddingSpans[0].until;
    if (round === this.opened.round && wasLate) this.proxiesOwing.delete(bidder);
  }

  /** At the close, or at a cancellation. */
  onOver(at: string): void {
    const { round } = this.opened;
    if (this.lastReceivedAt > at) {
      throw invalid(
        `Round ${round} was over at ${at}, but took a submission at ${this.lastReceivedAt}`,
      );
    }
    for (const bidder of this.proxiesOwing) {
      throw invalid(`Bidder ${bidder}'s proxy was on, but has no submission in round ${round}`);
    }
  }

  private assertAcceptable(entry: SubmissionEntry): void {
    try {
      if (canonicalJson(parseAnswer(entry.answer)) !== canonicalJson(entry.answer)) {
        throw invalid('its answer is not in normal form');
      }
      assertAcceptable(this.opened, entry);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      throw invalid(`${named(entry)} should have been refused: ${error.message}`);
    }
  }

  private assertProxysOwn(entry: SubmissionEntry): void {
    const { bidder, answer, receivedAt } = entry;
    const spans = this.proxySpans.get(bidder)?.filter(holds(receivedAt)) ?? [];
    if (spans.length === 0) throw invalid(`${named(entry)} is by its proxy, which was off`);
    if (this.answeredInPerson.has(bidder)) {
      throw invalid(`${named(entry)} is by its proxy, and replaces one made in person`);
    }
    const gives = ({ valuation }: ProxySpan) =>
      !valuation ||
      canonicalJson(proxyAnswer(this.opened, bidder, valuation)) === canonicalJson(answer);
    if (!spans.some(gives)) {
      throw invalid(`${named(entry)} is by its proxy, but is not what its valuation gives`);
    }
  }
}

export function named({ bidder, ordinal }: SubmissionEntry): string {
  return `Bidder ${bidder}'s submission ${ordinal}`;
}

function holds(time: string): (span: Span) => boolean {
  return ({ from, until }) => from <= time && time <= until;
}

function endSpan(spans: Span[], at: string): void {
  const last = spans.at(-1);
  if (last && at < last.until) last.until = at;
}
