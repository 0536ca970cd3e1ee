import { type AuctionState, earliestClose, seatedBidders } from '../../../core/market';

/** A clock that is later than this was not running, even if its server kept its connection. */
const MAX_LATENESS_MS = 10_000;
/** With less of a round than this left after an outage, absent bidders had no fair chance. */
const MIN_SHARE_OF_ROUND_UP = 0.1;

type Timed = Pick<
  AuctionState,
  'status' | 'isClosing' | 'deadline' | 'opensAt' | 'runningSince' | 'rules' | 'bidders'
>;

export type ClockAction =
  | 'open'
  | 'close'
  /** Close, unless that would end the auction on bidders whom an outage may have kept away. */
  | 'close-unless-last'
  | 'pause'
  /** Look again in a moment. */
  | 'wait'
  | 'leave-to-operator';

export interface ClockReading {
  now: Date;
  dueAt: Date;
  /** Since when at least one server has been up without a break. */
  upSince: Date;
  answeredCount: number;
  /** Whether some server has yet to answer a submission that reached it by `cutoff`. */
  isIntakeBehind?: boolean;
  /** When a submission for this round was last turned away, of a bidder that has got none through since. */
  bidTurnedAwayAt?: Date;
  /** Whether a bidder that is silent in this round may have been shut out since its last answer. */
  maySilenceBeOurFault?: boolean;
}

/** When the round clock should next look at an auction. Never in the past, so that lateness means an outage. */
export function dueAt(state: Timed, answeredCount: number, now: Date): Date | null {
  if (state.isClosing) return null;
  if (isReadyToClose(state, answeredCount)) return later(earliestClose(state) ?? now, now);
  if (state.status === 'paused') return null;
  const time = state.status === 'round-open' ? state.deadline : state.opensAt;
  return time === null ? null : later(new Date(time), now);
}

/** The time up to which bidders were promised that a submission would count, if it has come. */
export function cutoff(state: Timed, now: Date, upSince: Date): Date | null {
  const times = [
    state.deadline === null ? null : new Date(state.deadline),
    earliestClose(state, upSince),
  ];
  return times.find((time) => time !== null && time <= now) ?? null;
}

/** What to do with an auction that is due. */
export function clockAction(state: Timed, reading: ClockReading): ClockAction {
  const { now, upSince, answeredCount, bidTurnedAwayAt } = reading;
  // Waiting moves `dueAt` on, but not the time at which bidding stopped.
  const dueMs = Math.min(
    reading.dueAt.getTime(),
    state.deadline === null ? Infinity : Date.parse(state.deadline),
  );
  const wasDown =
    upSince.getTime() >= dueMs || now.getTime() - reading.dueAt.getTime() > MAX_LATENESS_MS;
  if (state.status !== 'round-open') return wasDown ? 'pause' : 'open';

  const isPastDeadline = state.deadline !== null && now >= new Date(state.deadline);
  const hasSilentBidder = answeredCount < seatedBidders(state).length;
  const runningSince = new Date(state.runningSince!);
  const runningMs = dueMs - runningSince.getTime();
  const upMs = dueMs - upSince.getTime();
  // Even with every answer in, a close would open the next round when no bidder expects one.
  if (wasDown && isPastDeadline) return 'pause';
  if (hasSilentBidder && upMs < MIN_SHARE_OF_ROUND_UP * runningMs) return 'pause';
  if (reading.isIntakeBehind) return 'wait';
  if (bidTurnedAwayAt && bidTurnedAwayAt >= runningSince) return isPastDeadline ? 'pause' : 'wait';
  if (state.rules.advance === 'manual') return 'leave-to-operator';
  if (!hasSilentBidder) return now < (earliestClose(state, upSince) ?? now) ? 'wait' : 'close';
  return upMs < runningMs || reading.maySilenceBeOurFault ? 'close-unless-last' : 'close';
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

export function later(one: Date, other: Date): Date {
  return one > other ? one : other;
}
