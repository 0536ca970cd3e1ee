import type { EntityManager } from 'typeorm';
import type { AuctionState } from '../../../core/market';
import { sql } from '../../../platform/database/sql';

/** How long a server may go without renewing its claim before another takes the search over. */
const CLAIM_SECONDS = 5;

export interface WinnerSearch {
  auctionId: string;
  round: number;
}

export function needsSearch({ isClosing, status }: AuctionState): boolean {
  return isClosing && status !== 'paused';
}

/** Asks every server for a search, or calls it off, as the auction now stands. */
export async function setSearch(manager: EntityManager, state: AuctionState): Promise<void> {
  await sql(
    manager,
    needsSearch(state)
      ? 'INSERT INTO winner_searches VALUES (:id, :round, clock_timestamp())'
      : 'DELETE FROM winner_searches WHERE auction_id = :id',
    { id: state.id, round: state.round },
  );
}

/**
 * Claims the searches that no server has, and renews this server's claims on the auctions in
 * `inHand`. Gives both, each with the time for which it had been left unclaimed.
 */
export function claimSearches(manager: EntityManager, inHand: string[]) {
  return sql<WinnerSearch & { unclaimedMs: number }>(
    manager,
    `UPDATE winner_searches SET claimed_until = clock_timestamp() + :seconds * interval '1 second'
     FROM (SELECT auction_id AS id, claimed_until AS lapsed_at FROM winner_searches
           WHERE claimed_until <= clock_timestamp() OR auction_id = ANY(:inHand)
           FOR UPDATE SKIP LOCKED) claimed
     WHERE auction_id = claimed.id
     RETURNING auction_id AS "auctionId", round,
       greatest(0, extract(epoch FROM clock_timestamp() - lapsed_at) * 1000)::float8 AS "unclaimedMs"`,
    { inHand, seconds: CLAIM_SECONDS },
  );
}
