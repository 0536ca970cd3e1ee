import { IsNull, type EntityManager } from 'typeorm';
import { sql } from '../../../platform/database/sql';
import { IntakeReportEntity } from './intake-report.entity';
import { TurnedAwayEntity } from './turned-away.entity';
import { submissionsWithId } from './submission-rows';

/** A server that has not reported for this long is dead, or cut off from the database. */
const LOST_AFTER = '5 s';
/** It would have reported again by then, had it been able to. */
const LOST_BY = '2 s';

export type TurnedAway = Omit<TurnedAwayEntity, 'serial'>;

export interface IntakeReport extends IntakeReportEntity {
  turnedAway: TurnedAway[];
  /** Whether it may have turned away bidders that it cannot name. */
  wasDisrupted: boolean;
}

/**
 * Stores a server's report, and takes away those of lost servers. Nobody knows whom a lost server
 * has turned away, so in every running auction it could be anyone. This is one statement, so that
 * the clock never sees half of it and a server that freezes holds no lock.
 */
export async function storeReport(manager: EntityManager, report: IntakeReport): Promise<void> {
  await sql(
    manager,
    `WITH own AS (
       INSERT INTO intake_reports VALUES (:serverId, :completeUntil, :waitingSince)
       ON CONFLICT (server_id) DO UPDATE
       SET complete_until = excluded.complete_until, waiting_since = excluded.waiting_since
     ), lost AS (
       DELETE FROM intake_reports WHERE server_id IN (
         SELECT server_id FROM intake_reports
         WHERE server_id <> :serverId AND complete_until < now() - interval '${LOST_AFTER}'
         FOR UPDATE SKIP LOCKED)
       RETURNING complete_until + interval '${LOST_BY}' AS at
     ), disruptions AS (
       SELECT at FROM lost UNION ALL SELECT now() WHERE :wasDisrupted
     )
     INSERT INTO turned_away (auction_id, bidder, round, submission_id, at)
     SELECT * FROM json_to_recordset(:turnedAway)
       AS ("auctionId" uuid, bidder integer, round integer, "submissionId" uuid, at timestamptz)
     UNION ALL
     SELECT auction_id, NULL, NULL, NULL, at FROM disruptions, auction_heads
     WHERE status IN ('round-open', 'between-rounds')`,
    {
      ...report,
      waitingSince: JSON.stringify(report.waitingSince),
      turnedAway: JSON.stringify(report.turnedAway),
    },
  );
}

/** Whether every server has answered all of the auction's submissions that reached it by then. */
export async function isIntakeComplete(
  manager: EntityManager,
  auctionId: string,
  until: Date,
): Promise<boolean> {
  const reports = await manager.find(IntakeReportEntity);
  return reports.every(
    ({ completeUntil, waitingSince: { [auctionId]: since } }) =>
      completeUntil > until && (since === undefined || new Date(since) > until),
  );
}

/**
 * The times when a bidder was turned away and has not got a submission through since. A row that
 * could be anyone's is tried for each of the `silent` bidders.
 */
export function stillShutOut(
  manager: EntityManager,
  auctionId: string,
  silent: number[],
): Promise<{ bidder: number; round: number | null; at: Date }[]> {
  return sql(
    manager,
    `SELECT suspect AS bidder, round, at FROM turned_away away,
       unnest(CASE WHEN bidder IS NULL THEN :silent::integer[] ELSE ARRAY[bidder] END) suspect
     WHERE auction_id = :auctionId
       AND (SELECT true FROM ${submissionsWithId('away.submission_id')}
            WHERE auction_id = :auctionId AND bidder = suspect) IS NULL
       AND (SELECT received_at >= away.at FROM submissions WHERE auction_id = :auctionId
            AND bidder = suspect ORDER BY ordinal DESC LIMIT 1) IS NOT TRUE
     ORDER BY at`,
    { auctionId, silent },
  );
}

/** A bidder that was not known to be bidding is owed one whole round, and no more. */
export async function forgetAllButBids(manager: EntityManager, auctionId: string): Promise<void> {
  await manager.delete(TurnedAwayEntity, { auctionId, submissionId: IsNull() });
}
