import type { AuctionPhase } from './wire';

/** Whether the auction has ended or was cancelled. */
export function isOver({ status }: Pick<AuctionPhase, 'status'>): boolean {
  return status === 'ended' || status === 'cancelled';
}

/** 0 before the first close. */
export function lastClosedRound({
  round,
  isRoundOpen,
}: Pick<AuctionPhase, 'round' | 'isRoundOpen'>): number {
  return isRoundOpen ? round - 1 : round;
}
