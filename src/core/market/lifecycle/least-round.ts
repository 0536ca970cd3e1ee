import type { Act, Rules } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { wrongState } from './guards';
import type { AuctionState } from './state';

type Timed = Pick<AuctionState, 'runningSince' | 'deadline' | 'rules'>;

/**
 * When a round that all have answered may close by itself, or null for at once. The time starts
 * again after a pause, and after an outage that ended at `upSince`, but never outlasts the deadline.
 */
export function earliestClose(
  { runningSince, deadline, rules }: Timed,
  upSince?: Date,
): Date | null {
  if (rules.advance !== 'auto' || !rules.leastRoundSeconds || runningSince === null) return null;
  const startMs = Math.max(Date.parse(runningSince), upSince?.getTime() ?? 0);
  const endMs = startMs + rules.leastRoundSeconds * 1000;
  return new Date(deadline === null ? endMs : Math.min(endMs, Date.parse(deadline)));
}

/** An operator may close a round at any time, under its own name. The server may not. */
export function assertLastedLongEnough(state: Timed, close: Act): void {
  const earliest = earliestClose(state);
  if (close.by !== null || earliest === null || new Date(close.at) >= earliest) return;
  throw wrongState(`leastRoundSeconds keeps this round open until ${earliest.toISOString()}`);
}

export function assertLeastFitsRound({
  leastRoundSeconds: least,
  roundSeconds,
}: Pick<Rules, 'leastRoundSeconds' | 'roundSeconds'>): void {
  if (!least || roundSeconds === null || least <= roundSeconds) return;
  throw invalid(`leastRoundSeconds (${least}) must not be above roundSeconds (${roundSeconds})`);
}
