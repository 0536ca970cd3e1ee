import { useEffect, useState } from 'react';
import { countdown, dateTime } from '../format/times';
import classes from './auction.module.css';
import { useLiveAuction } from './live-auction';

const TICK_MS = 250;
const URGENT_MS = 30_000;

/** Counts down to the deadline or to the next opening, on the server's time. */
export function RoundClock({ isSmall }: { isSmall?: boolean }) {
  const { session, auction } = useLiveAuction();
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), TICK_MS);
    return () => clearInterval(timer);
  }, []);

  const { isRoundOpen, round, status } = auction;
  const target = isRoundOpen ? auction.deadline : auction.opensAt;
  if (target === null || status === 'paused') return null;
  const leftMs = Date.parse(target) - nowMs - session.clockOffsetMs;
  const labelIfOpen = leftMs > 0 ? 'Time left' : 'Time is up';
  return (
    <div
      className={classes.clock}
      role="timer"
      title={dateTime(target)}
      data-small={isSmall}
      data-urgent={(isRoundOpen && leftMs < URGENT_MS) || undefined}
    >
      {isRoundOpen ? labelIfOpen : `Round ${round + 1} opens in`}
      <b>{countdown(leftMs)}</b>
    </div>
  );
}
