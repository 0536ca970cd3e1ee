import type { EntityManager } from 'typeorm';
import { sql } from '../../platform/database/sql';

/** Locks an auction's access, or the operators', until the transaction ends. Gives the time after. */
export async function lockAccess(manager: EntityManager, auctionId: string | null): Promise<Date> {
  const [{ now }] = await sql<{ now: Date }>(
    manager,
    'SELECT clock_timestamp() AS now FROM pg_advisory_xact_lock(hashtextextended(:name, 0))',
    { name: `headroom access ${auctionId ?? 'operators'}` },
  );
  return now;
}

export interface RevokedBidder {
  bidder: number;
  revokedBy: string;
}

/** Bidders with no token that works. It runs as each round opens, so it loads no other bidder. */
export function revokedBidders(manager: EntityManager, auctionId: string) {
  return sql<RevokedBidder>(
    manager,
    `SELECT number AS bidder,
       (SELECT revoked_by FROM tokens WHERE party_id = parties.id
        ORDER BY revoked_at DESC LIMIT 1) AS "revokedBy"
     FROM parties WHERE auction_id = :auctionId AND role = 'bidder'
       AND NOT EXISTS (SELECT FROM tokens WHERE party_id = parties.id AND revoked_at IS NULL)`,
    { auctionId },
  );
}
