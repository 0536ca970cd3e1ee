import { isOver } from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import type { AuctionState } from './state';

export function wrongState(message: string): Refusal {
  return new Refusal('wrong-state', message);
}

export function assertNotOver(state: AuctionState): void {
  if (isOver(state) || state.isBiddingOver) throw wrongState(whereItStands(state));
}

export function assertRunning(state: AuctionState): void {
  assertNotOver(state);
  if (state.status === 'paused') throw wrongState('The auction is paused: resume it first');
}

export function assertRoundOpen(state: AuctionState, round: number): void {
  assertNotOver(state);
  if (!state.isRoundOpen || round !== state.round) {
    throw wrongState(`Round ${round} is not open. ${whereItStands(state)}`);
  }
}

export function whereItStands({ status, round, isBiddingOver, isClosing }: AuctionState): string {
  if (isBiddingOver) return 'The auction has ended';
  if (status === 'cancelled') return 'The auction was cancelled';
  if (status === 'paused') return 'The auction is paused';
  if (isClosing) return `The winners of round ${round} are being worked out`;
  return status === 'round-open' ? `Round ${round} is open` : `Round ${round + 1} is yet to open`;
}
