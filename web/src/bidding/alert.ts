import { shortList } from '../wording/figures';

/** What a bidder who is not looking at the page should know. It names no amount. */
export interface Alert {
  /** Short enough for a tab's title. */
  headline: string;
  detail: string;
}

export interface BidderMoment {
  /** The open round, or else the last. */
  round: number;
  isTakingBids: boolean;
  answeredBy: 'person' | 'proxy' | null;
  isBiddingAnew: boolean;
  isTimeShort: boolean;
  /** What the bidder lost at the last close. */
  lost: string[];
  /** What the round's close will cost it, as things stand. */
  cost: string | null;
}

const SHORT_SHARE_OF_ROUND = 0.2;
const LONGEST_WARNING_MS = 5 * 60_000;

/** When time starts to count as short, on the server's clock. */
export function shortTimeFromMs(deadline: string, roundSeconds: number): number {
  const warningMs = Math.min(SHORT_SHARE_OF_ROUND * roundSeconds * 1000, LONGEST_WARNING_MS);
  return Date.parse(deadline) - warningMs;
}

/** The most pressing thing, if anything is. Whoever has answered in person has seen it all. */
export function alertOf(moment: BidderMoment): Alert | null {
  const { round, isTakingBids, answeredBy, isBiddingAnew, isTimeShort, lost, cost } = moment;
  if (answeredBy === 'person') return null;
  const isAwaited = isTakingBids && answeredBy === null;
  const sentences = [
    lost.length > 0 && `You were outbid on ${shortList(lost, 3)}.`,
    isAwaited && `Round ${round} is waiting for your answer.`,
    isTakingBids && cost && `${isAwaited ? 'Giving none' : 'Your proxy’s answer'} ${cost}.`,
  ];
  const saying = (headline: string) => ({ headline, detail: sentences.filter(Boolean).join(' ') });
  if (isAwaited && isTimeShort) return saying('Time is short');
  if (lost.length > 0 && !isBiddingAnew) return saying('Outbid');
  if (isAwaited) return saying('Your turn');
  return isTakingBids && cost ? saying('Check your proxy') : null;
}
