import type { AcceptedSubmission, Answer, SubmissionSource } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { answerCommitment } from '../../../core/common/hashing';
import type { Signer } from '../../../core/record/signer';

export const SUBMISSION_COLUMNS = `auction_id AS "auctionId", round, bidder, ordinal,
  submission_id AS "submissionId", answer, salt, source, received_at AS "receivedAt"`;

export interface SubmissionRow {
  auctionId: string;
  round: number;
  bidder: number;
  ordinal: number;
  submissionId: string;
  answer: Answer;
  salt: string;
  source: SubmissionSource;
  receivedAt: Date;
}

/** Receipts are not stored: signing the same row gives the same receipt. */
export function acceptedSubmission(row: SubmissionRow, signer: Signer): AcceptedSubmission {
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
  return manager.query(
    `SELECT latest.* FROM unnest($3::integer[]) AS wanted(number), LATERAL (
       SELECT ${SUBMISSION_COLUMNS} FROM submissions
       WHERE auction_id = $1 AND bidder = wanted.number ORDER BY ordinal DESC LIMIT 1
     ) latest WHERE latest.round = $2`,
    [auctionId, round, bidders],
  );
}

/** One submission for each of these bidders, found by the bidder's own id for it. */
export async function submissionsById(
  manager: EntityManager,
  auctionId: string,
  keys: { bidder: number; id?: string }[],
): Promise<Map<number, SubmissionRow>> {
  if (keys.length === 0) return new Map();
  const rows = await manager.query<SubmissionRow[]>(
    `SELECT ${SUBMISSION_COLUMNS} FROM unnest($2::integer[], $3::uuid[]) AS wanted(number, id)
     JOIN submissions ON submission_id = wanted.id AND auction_id = $1 AND bidder = wanted.number`,
    [auctionId, keys.map((key) => key.bidder), keys.map((key) => key.id)],
  );
  return new Map(rows.map((row) => [row.bidder, row]));
}
