import { isTakingBids } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { type AuctionState, earliestClose, seatedBidders } from '../../../core/market';
import { dueAt } from '../lifecycle/timing';
import { BiddingWindowEntity } from './bidding-window.entity';

export type BiddingWindow = Pick<BiddingWindowEntity, 'answered' | 'dueAt'>;

/** Holds up bid intake until the transaction ends. */
export function lockWindow(manager: EntityManager, auctionId: string): Promise<BiddingWindow> {
  return manager.findOneOrFail(BiddingWindowEntity, {
    where: { auctionId },
    lock: { mode: 'pessimistic_write' },
  });
}

/** Tells bid intake and the round clock, on every server, where the auction now stands. */
export async function setWindow(
  manager: EntityManager,
  state: AuctionState,
  answered: number[],
  now: string,
): Promise<BiddingWindow> {
  const window = { answered, dueAt: dueAt(state, answered.length, new Date(now)) };
  await manager.update(BiddingWindowEntity, state.id, {
    ...window,
    round: state.round,
    isOpen: isTakingBids(state),
    deadline: state.deadline,
    openSince: state.deadline !== null && state.deadline < now ? state.deadline : now,
    earliestCloseAt: earliestClose(state),
    closesAtAnswerCount: state.rules.advance === 'auto' ? seatedBidders(state).length : null,
  });
  return window;
}

export async function setDueAt(
  manager: EntityManager,
  auctionId: string,
  time: Date | null,
): Promise<void> {
  await manager.update(BiddingWindowEntity, auctionId, { dueAt: time });
}
