import { isOver, isTakingBids } from '@headroom/client-sdk';
import { useEffect, useState } from 'react';
import { useLiveAuction } from '../auction/live-auction';
import { type Alert, alertOf, shortTimeFromMs } from './alert';
import { useOwnPosition } from './outbox';

/** A timer that is set for longer than this fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** One timer and no ticking, since browsers slow a hidden tab's repeating timers to one a minute. */
function useHasCome(serverMs: number | null): boolean {
  const { session } = useLiveAuction();
  const [comeMs, setComeMs] = useState<number | null>(null);
  useEffect(() => {
    if (serverMs === null) return;
    const waitMs = serverMs - Date.now() - session.clockOffsetMs;
    if (waitMs > LONGEST_TIMER_MS) return;
    const timer = setTimeout(() => setComeMs(serverMs), waitMs);
    return () => clearTimeout(timer);
  }, [serverMs, session]);
  return serverMs !== null && comeMs === serverMs;
}

/** What the open round's close will cost in waivers or eligibility. No answer counts as a pass. */
export function useCostOfClose(): string | null {
  const { auction, format } = useLiveAuction();
  const { submission, sealedAnswerRound } = useOwnPosition();
  if (!auction.isRoundOpen || (!submission && sealedAnswerRound === auction.round)) return null;
  return format.costOf(auction, submission?.answer ?? { bids: [] });
}

export function useAlert(): Alert | null {
  const { auction, format } = useLiveAuction();
  const { round, deadline, rules } = auction;
  const { submission } = useOwnPosition();
  const lost = format.useLost();
  const cost = useCostOfClose();
  const isTimeShort = useHasCome(
    deadline && rules.roundSeconds ? shortTimeFromMs(deadline, rules.roundSeconds) : null,
  );
  const isPastDeadline = useHasCome(deadline ? Date.parse(deadline) : null);
  if (isOver(auction)) return null;
  return alertOf({
    round,
    isTakingBids: isTakingBids(auction) && !isPastDeadline,
    answeredBy: submission ? (submission.source.kind === 'proxy' ? 'proxy' : 'person') : null,
    isBiddingAnew: !!submission?.answer.bids.length,
    isTimeShort,
    lost,
    cost,
  });
}
