import type { EntityManager } from 'typeorm';
import { sql } from '../../../platform/database/sql';

/** What equilibrium checks are made from. It is JSON text, so that only their thread parses it. */
export interface CheckInputs {
  closes: { entryIndex: number; entryText: string }[];
  /** The valuations in force at the first close and all later ones, in the order of lodging. */
  lodgings: { entryIndex: number; bidder: number; valuationText: string }[];
}

/**
 * For up to `limit` closed rounds after `afterRound`, of which there must be one. Valuations that a
 * correction set aside are left out.
 */
export async function readCheckInputs(
  manager: EntityManager,
  auctionId: string,
  afterRound: number,
  limit: number,
): Promise<CheckInputs> {
  const closes = await sql<CheckInputs['closes'][number]>(
    manager,
    `SELECT entry_index AS "entryIndex",
       (SELECT entry::text AS "entryText" FROM record_entries
        WHERE auction_id = :auctionId AND index = entry_index)
     FROM rounds WHERE auction_id = :auctionId AND number > :afterRound
     ORDER BY number LIMIT :limit`,
    { auctionId, afterRound, limit },
  );
  // Corrections come before round 1, so no later entry is searched for one.
  const lodgings = await sql<CheckInputs['lodgings'][number]>(
    manager,
    `SELECT entry_index AS "entryIndex", bidder, valuation::text AS "valuationText"
     FROM valuations
     WHERE auction_id = :auctionId AND (entry_index > :firstClose OR entry_index IN (
       SELECT max(entry_index) FROM valuations
       WHERE auction_id = :auctionId AND entry_index < :firstClose AND entry_index > ALL (
         SELECT index FROM record_entries WHERE auction_id = :auctionId
           AND index < (SELECT entry_index FROM rounds WHERE auction_id = :auctionId AND number = 1)
           AND type = 'auction-corrected' AND entry->>'changesCapacity' = 'true')
       GROUP BY bidder))
     ORDER BY entry_index`,
    { auctionId, firstClose: closes[0].entryIndex },
  );
  return { closes, lodgings };
}
