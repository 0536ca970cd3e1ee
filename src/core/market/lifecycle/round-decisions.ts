import type { AnyMarketEvent } from '@headroom/client-sdk';
import { MAX_ROUND_SECONDS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { actOf, type CommandOf } from './commands';
import { assertNotOver, assertRoundOpen, assertRunning, wrongState } from './guards';
import { type AuctionState, seatedBidders } from './state';

export function timeAfter(time: string, ms: number): string {
  return new Date(Date.parse(time) + ms).toISOString();
}

export function scheduleRound(
  state: AuctionState,
  command: CommandOf<'schedule-round'>,
): AnyMarketEvent[] {
  const { round } = command;
  assertNotOver(state);
  assertIsNext(state, round);
  if (command.opensAt !== null && Number.isNaN(Date.parse(command.opensAt))) {
    throw invalid('opensAt must be a time such as "2030-01-31T09:00:00Z"');
  }
  const opensAt = command.opensAt === null ? null : timeAfter(command.opensAt, 0);
  if (opensAt === state.opensAt) return [];
  if (opensAt !== null) {
    assertHasBidders(state);
    if (Date.parse(opensAt) < Date.parse(command.at)) {
      throw invalid(`opensAt is in the past: the server's time is ${command.at}`);
    }
  }
  return [{ type: 'round-scheduled', ...actOf(command), round, opensAt }];
}

export function openRound(state: AuctionState, command: CommandOf<'open-round'>): AnyMarketEvent[] {
  const { round, at } = command;
  if (round >= 1 && round <= state.round) return [];
  assertRunning(state);
  if (state.isRoundOpen) throw wrongState(`Round ${state.round} is still open: close it first`);
  assertIsNext(state, round);
  assertHasBidders(state);
  const { roundSeconds } = state.rules;
  const deadline = roundSeconds === null ? null : timeAfter(at, roundSeconds * 1000);
  return [{ type: 'round-opened', ...actOf(command), round, deadline }];
}

/**
 * A deadline that has passed is extended from now, so that bidders get the time promised. A paused
 * round has no deadline, and gets the time on resuming.
 */
export function extendRound(
  state: AuctionState,
  command: CommandOf<'extend-round'>,
): AnyMarketEvent[] {
  const { round, seconds, at } = command;
  if (!Number.isInteger(seconds) || seconds < 1 || seconds > MAX_ROUND_SECONDS) {
    throw invalid(`seconds must be a whole number from 1 to ${MAX_ROUND_SECONDS}`);
  }
  assertRoundOpen(state, round);
  const extended = { type: 'round-extended', ...actOf(command), round, seconds } as const;
  if (state.timeLeftMs !== null) return [{ ...extended, deadline: null }];
  if (state.deadline === null) throw wrongState(`Round ${round} has no deadline to extend`);
  const from = Date.parse(state.deadline) > Date.parse(at) ? state.deadline : at;
  return [{ ...extended, deadline: timeAfter(from, seconds * 1000) }];
}

function assertIsNext(state: AuctionState, round: number): void {
  if (round !== state.round + 1) {
    throw wrongState(`The next round is ${state.round + 1}, not ${round}`);
  }
}

function assertHasBidders(state: AuctionState): void {
  if (seatedBidders(state).length === 0) {
    throw wrongState('Register a bidder first: none can join once round 1 has opened');
  }
}
