import type { EntityManager } from 'typeorm';
import { type AuctionState, seatedBidders } from '../../../core/market';
import { dueAt } from '../lifecycle/timing';

export interface BiddingWindow {
  /** Bidders with a submission in the open round. */
  answered: number[];
  /** When the round clock next has something to do. */
  dueAt: Date | null;
}

/** Holds up bid intake until the transaction ends. */
export async function lockWindow(
  manager: EntityManager,
  auctionId: string,
): Promise<BiddingWindow> {
  const [window] = await manager.query<[BiddingWindow]>(
    'SELECT answered, due_at AS "dueAt" FROM bidding_windows WHERE auction_id = $1 FOR UPDATE',
    [auctionId],
  );
  return window;
}

/** Tells bid intake and the round clock, on every server, where the auction now stands. */
export async function setWindow(
  manager: EntityManager,
  state: AuctionState,
  answered: number[],
  now: string,
): Promise<BiddingWindow> {
  const window = { answered, dueAt: dueAt(state, answered.length, new Date(now)) };
  await manager.query(
    `UPDATE bidding_windows SET round = $2, is_open = $3, deadline = $4, answered = $5,
       closes_at_answer_count = $6, due_at = $7
     WHERE auction_id = $1`,
    [
      state.id,
      state.round,
      state.status === 'round-open',
      state.deadline,
      answered,
      state.rules.advance === 'auto' ? seatedBidders(state).length : null,
      window.dueAt,
    ],
  );
  return window;
}

export async function clearDueAt(manager: EntityManager, auctionId: string): Promise<void> {
  await manager.query('UPDATE bidding_windows SET due_at = NULL WHERE auction_id = $1', [
    auctionId,
  ]);
}
