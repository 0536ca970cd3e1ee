import type { AuctionPhase } from './wire';

/** Whether the auction has ended or was cancelled. */
export function isOver({ status }: Pick<AuctionPhase, 'status'>): boolean {
  return status === 'ended' || status === 'cancelled';
}

/** Whether a round is open for bids: not paused, and not having its winners worked out. */
export function isTakingBids({
  status,
  isClosing,
}: Pick<AuctionPhase, 'status' | 'isClosing'>): boolean {
  return status === 'round-open' && !isClosing;
}

/** 0 before the first close. */
export function lastClosedRound({
  round,
  isRoundOpen,
}: Pick<AuctionPhase, 'round' | 'isRoundOpen'>): number {
  return isRoundOpen ? round - 1 : round;
}
