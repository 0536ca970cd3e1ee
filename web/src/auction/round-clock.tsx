import { countdown, dateTime } from '../wording/times';
import classes from './auction.module.css';
import { useAuction } from './live-auction';
import { useTimeLeftMs } from './use-time-left';

const URGENT_MS = 30_000;

/** Counts down to the deadline or to the next opening, on the server's time. */
export function RoundClock({ isSmall }: { isSmall?: boolean }) {
  const { isRoundOpen, round, status, deadline, opensAt, timeLeftMs, isClosing } = useAuction();
  const target = isRoundOpen ? deadline : opensAt;
  const runningMs = useTimeLeftMs(target);
  const isPaused = status === 'paused';
  const leftMs = isPaused ? timeLeftMs : runningMs;
  if (leftMs === null || isClosing) return null;
  const labelIfOpen = leftMs > 0 ? 'Time left' : 'Time is up';
  const labelIfRunning = isRoundOpen ? labelIfOpen : `Round ${round + 1} opens in`;
  return (
    <div
      className={classes.clock}
      role="timer"
      title={target ? dateTime(target) : undefined}
      data-small={isSmall}
      data-urgent={(isRoundOpen && !isPaused && leftMs < URGENT_MS) || undefined}
    >
      {isPaused ? 'Stopped at' : labelIfRunning}
      <b>{countdown(leftMs)}</b>
    </div>
  );
}
