import { useEffect, useState } from 'react';
import { useLiveAuction } from './live-auction';

const TICK_MS = 250;

/** How long it is until that time, on the server's clock. Negative once it has passed. */
export function useTimeLeftMs(target: string | null): number | null {
  const { session } = useLiveAuction();
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return target === null ? null : Date.parse(target) - nowMs - session.clockOffsetMs;
}

/** Only for wording. It rests on an estimate of the server's clock, so it must never stop a bid. */
export function useIsPastDeadline(): boolean {
  const leftMs = useTimeLeftMs(useLiveAuction().auction.deadline);
  return leftMs !== null && leftMs <= 0;
}
