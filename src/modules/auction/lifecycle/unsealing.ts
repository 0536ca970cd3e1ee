import type { AnyAnswer, RefusalEntry, SubmissionEntry } from '@headroom/client-sdk';
import { MoreThan } from 'typeorm';
import { budgetedPageOf } from '../../../platform/database/byte-budget';
import { submissionsWithinBudget, type SubmissionRow } from '../store/submission-rows';
import type { RecordWriter } from '../store/record-writer';
import { RefusedSubmissionEntity, type SubmissionEntity } from '../store/submission.entity';

const ROWS_A_READ = 1_000;

/** Submissions are hashed here, when bidding on them has stopped, and not as they arrive. */
export async function recordSubmissions(record: RecordWriter): Promise<void> {
  if (record.state.isRoundOpen) await recordAccepted(record);
  await recordRefused(record);
}

/** Read within a byte budget, or one bidder's many long answers could be too much for any close. */
async function recordAccepted(record: RecordWriter): Promise<void> {
  const { id: auctionId, round } = record.state;
  for (let afterSerial: string | null = '0'; afterSerial !== null;) {
    const which = { auctionId, round, afterSerial };
    const rows: SubmissionEntity[] = await submissionsWithinBudget(
      record.manager,
      which,
      ROWS_A_READ + 1,
    );
    const page = budgetedPageOf(
      rows,
      ROWS_A_READ,
      'answer',
      (row) => [row.serial],
      submissionEntry,
    );
    await record.append(page.items);
    afterSerial = page.next;
  }
}

async function recordRefused(record: RecordWriter): Promise<void> {
  const { head } = record;
  let rows: RefusedSubmissionEntity[];
  do {
    rows = await record.manager.find(RefusedSubmissionEntity, {
      where: { auctionId: head.auctionId, serial: MoreThan(head.lastRecordedRefusal) },
      order: { serial: 'ASC' },
      take: ROWS_A_READ,
    });
    await record.append(rows.map(refusalEntry));
    head.lastRecordedRefusal = rows.at(-1)?.serial ?? head.lastRecordedRefusal;
  } while (rows.length === ROWS_A_READ);
}

function submissionEntry(row: SubmissionRow): SubmissionEntry<AnyAnswer> {
  const { round, bidder, submissionId, ordinal, answer, salt, source } = row;
  const receivedAt = row.receivedAt.toISOString();
  return {
    type: 'submission-accepted',
    round,
    bidder,
    submissionId,
    ordinal,
    receivedAt,
    answer,
    salt,
    source,
  };
}

function refusalEntry({
  bidder,
  round,
  code,
  message,
  excerpt,
  receivedAt,
}: RefusedSubmissionEntity): RefusalEntry {
  const error = { code, message };
  return {
    type: 'submission-refused',
    bidder,
    round,
    receivedAt: receivedAt.toISOString(),
    error,
    excerpt,
  };
}
