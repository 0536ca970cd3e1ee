import { type AuctionState, seatedBidders } from '../../../core/market';

/** A clock that is later than this was not running, even if its server kept its connection. */
const MAX_LATENESS_MS = 10_000;
/** With less of a round than this left after an outage, absent bidders had no fair chance. */
const MIN_SHARE_OF_ROUND_UP = 0.1;

type Timed = Pick<
  AuctionState,
  'status' | 'deadline' | 'opensAt' | 'runningSince' | 'rules' | 'bidders'
>;

export type ClockAction =
  | 'open'
  | 'close'
  /** Close, unless that would end the auction on bidders whom an outage may have kept away. */
  | 'close-unless-last'
  | 'pause'
  | 'leave-to-operator';

export interface ClockReading {
  now: Date;
  dueAt: Date;
  /** Since when at least one server has been up without a break. */
  upSince: Date;
  answeredCount: number;
}

/** When the round clock should next look at an auction. Never in the past, so that lateness means an outage. */
export function dueAt(state: Timed, answeredCount: number, now: Date): Date | null {
  if (isReadyToClose(state, answeredCount)) return now;
  if (state.status === 'paused') return null;
  const time = state.status === 'round-open' ? state.deadline : state.opensAt;
  return time === null ? null : new Date(Math.max(Date.parse(time), now.getTime()));
}

/** What to do with an auction that is due. */
export function clockAction(
  state: Timed,
  { now, dueAt, upSince, answeredCount }: ClockReading,
): ClockAction {
  const wasDown = upSince >= dueAt || now.getTime() - dueAt.getTime() > MAX_LATENESS_MS;
  if (isReadyToClose(state, answeredCount)) {
    // The close would open the next round, at an hour when no bidder expects one.
    const isPastDeadline = state.deadline !== null && now > new Date(state.deadline);
    return wasDown && isPastDeadline ? 'pause' : 'close';
  }
  if (wasDown) return 'pause';
  if (state.status !== 'round-open') return 'open';

  const runningMs = dueAt.getTime() - Date.parse(state.runningSince!);
  const upMs = dueAt.getTime() - upSince.getTime();
  if (answeredCount < seatedBidders(state).length && upMs < MIN_SHARE_OF_ROUND_UP * runningMs)
    return 'pause';
  if (state.rules.advance === 'manual') return 'leave-to-operator';
  return upMs < runningMs ? 'close-unless-last' : 'close';
}

/** Under automatic advance a round follows the last at once, unless a time has been set for it. */
export function opensAtOnce(state: Timed): boolean {
  return (
    state.rules.advance === 'auto' && state.status === 'between-rounds' && state.opensAt === null
  );
}

function isReadyToClose(state: Timed, answeredCount: number): boolean {
  return (
    state.status === 'round-open' &&
    state.rules.advance === 'auto' &&
    answeredCount >= seatedBidders(state).length
  );
}
