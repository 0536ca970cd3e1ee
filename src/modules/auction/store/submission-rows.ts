import type { AcceptedSubmission, AnyAnswer } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { answerCommitment } from '../../../core/common/hashing';
import type { Signer } from '../../../core/record/signer';
import { withinBudget } from '../../../platform/database/byte-budget';
import { sql } from '../../../platform/database/sql';
import type { SubmissionEntity } from './submission.entity';

export const SUBMISSION_COLUMNS = `auction_id AS "auctionId", round, bidder, ordinal,
  submission_id AS "submissionId", answer, salt, source, received_at AS "receivedAt"`;

/**
 * Statistics are older than the auction that is being bid in, so the planner takes any index on the
 * auction for as good as the one on the id. `OFFSET 0` leaves it no choice.
 */
export const submissionsWithId = (id: string) =>
  `(SELECT * FROM submissions WHERE submission_id = ${id} OFFSET 0) same_id`;

export type SubmissionRow = Omit<SubmissionEntity, 'serial'>;

/** Receipts are not stored: signing the same row gives the same receipt. */
export function acceptedSubmission(
  row: SubmissionRow,
  signer: Signer,
): AcceptedSubmission<AnyAnswer> {
  const { auctionId, round, bidder, submissionId, ordinal, answer, salt, source } = row;
  const receipt = signer.receipt({
    auctionId,
    round,
    bidder,
    submissionId,
    ordinal,
    receivedAt: row.receivedAt.toISOString(),
    contentHash: answerCommitment(answer, salt),
  });
  return { receipt, answer, salt, source };
}

/** The submission that now counts for each of these bidders, if it has one in the round. */
export function latestSubmissions(
  manager: EntityManager,
  auctionId: string,
  round: number,
  bidders: number[],
): Promise<SubmissionRow[]> {
  return sql(
    manager,
    `SELECT latest.* FROM unnest(:bidders::integer[]) AS wanted(number), LATERAL (
       SELECT ${SUBMISSION_COLUMNS} FROM submissions
       WHERE auction_id = :auctionId AND bidder = wanted.number ORDER BY ordinal DESC LIMIT 1
     ) latest WHERE latest.round = :round`,
    { auctionId, round, bidders },
  );
}

/**
 * One submission for each of these bidders, found by the bidder's own id for it. One from before a
 * reissue is not found, or the new token could test guesses at it by sending them under its id.
 */
export async function submissionsById(
  manager: EntityManager,
  auctionId: string,
  keys: { bidder: number; id?: string }[],
): Promise<Map<number, SubmissionRow>> {
  if (keys.length === 0) return new Map();
  const rows = await sql<SubmissionRow>(
    manager,
    `SELECT ${SUBMISSION_COLUMNS} FROM unnest(:bidders::integer[], :ids::uuid[]) AS wanted(number, id)
     JOIN LATERAL ${submissionsWithId('wanted.id')}
       ON auction_id = :auctionId AND bidder = wanted.number
     WHERE ordinal > ALL (
       SELECT last_ordinal FROM seals WHERE auction_id = :auctionId AND bidder = wanted.number)`,
    { auctionId, bidders: keys.map((key) => key.bidder), ids: keys.map((key) => key.id) },
  );
  return new Map(rows.map((row) => [row.bidder, row]));
}

/** Each bidder's last answer in a round. */
export async function latestAnswers(
  manager: EntityManager,
  auctionId: string,
  round: number,
): Promise<Map<number, AnyAnswer>> {
  // Materialised, so that the sort can't tempt the planner into walking every round's submissions.
  const rows = await sql<{ bidder: number; answer: AnyAnswer }>(
    manager,
    `WITH sent AS MATERIALIZED (
       SELECT bidder, ordinal, answer FROM submissions
       WHERE auction_id = :auctionId AND round = :round
     ) SELECT DISTINCT ON (bidder) bidder, answer FROM sent ORDER BY bidder, ordinal DESC`,
    { auctionId, round },
  );
  return new Map(rows.map(({ bidder, answer }) => [bidder, answer]));
}

/** The submissions of a round that were stored after the one with this serial. */
interface LaterSubmissions {
  auctionId: string;
  round: number;
  afterSerial: string;
}

/** In the order of storing. The answers beyond the byte budget are null: see `budgetedPageOf`. */
export function submissionsWithinBudget(
  manager: EntityManager,
  which: LaterSubmissions,
  limit: number,
): Promise<SubmissionEntity[]> {
  return sql(
    manager,
    `SELECT ${SUBMISSION_COLUMNS}, serial FROM (
       SELECT auction_id, round, bidder, ordinal, submission_id, salt, source, received_at, serial,
         ${withinBudget('answer', 'serial')} AS answer
       FROM submissions WHERE auction_id = :auctionId AND round = :round AND serial > :afterSerial
       ORDER BY serial LIMIT :limit) submissions
     ORDER BY serial`,
    { ...which, limit },
  );
}

/** The highest ordinal and serial of each bidder that has any, in the order of those serials. */
export function highestOrdinals(
  manager: EntityManager,
  which: LaterSubmissions,
): Promise<Pick<SubmissionEntity, 'bidder' | 'ordinal' | 'serial'>[]> {
  // Materialised, so that the grouping can't tempt the planner into walking the whole auction.
  return sql(
    manager,
    `WITH later AS MATERIALIZED (
       SELECT bidder, ordinal, serial FROM submissions
       WHERE auction_id = :auctionId AND round = :round AND serial > :afterSerial
     ) SELECT bidder, max(ordinal) AS ordinal, max(serial) AS serial FROM later
     GROUP BY bidder ORDER BY max(serial)`,
    { ...which },
  );
}
