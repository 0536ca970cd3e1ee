import type { Answer, ErrorCode, RefusalEntry, SubmissionEntry } from '@headroom/client-sdk';
import { budgetedPageOf, withinBudget } from '../../../platform/database/byte-budget';
import { SUBMISSION_COLUMNS, type SubmissionRow } from '../intake/submission-rows';
import type { RecordWriter } from '../store/record-writer';

const ROWS_A_READ = 1_000;

type AcceptedRow = SubmissionRow & { serial: string };

interface RefusalRow {
  serial: string;
  bidder: number;
  round: number;
  code: ErrorCode;
  message: string;
  excerpt: string;
  receivedAt: Date;
}

/** Each bidder's last answer in the open round. */
export async function latestAnswers({
  manager,
  state,
}: RecordWriter): Promise<Map<number, Answer>> {
  // Materialised, so that the sort can't tempt the planner into walking every round's submissions.
  const rows = await manager.query<{ bidder: number; answer: Answer }[]>(
    `WITH sent AS MATERIALIZED (
       SELECT bidder, ordinal, answer FROM submissions WHERE auction_id = $1 AND round = $2
     ) SELECT DISTINCT ON (bidder) bidder, answer FROM sent ORDER BY bidder, ordinal DESC`,
    [state.id, state.round],
  );
  return new Map(rows.map(({ bidder, answer }) => [bidder, answer]));
}

/** Submissions are hashed here, when bidding on them has stopped, and not as they arrive. */
export async function recordSubmissions(record: RecordWriter): Promise<void> {
  if (record.state.isRoundOpen) await recordAccepted(record);
  await recordRefused(record);
}

/** Read within a byte budget, or one bidder's many long answers could be too much for any close. */
async function recordAccepted(record: RecordWriter): Promise<void> {
  for (let after: string | null = '0'; after !== null;) {
    const rows: AcceptedRow[] = await record.manager.query(
      `SELECT ${SUBMISSION_COLUMNS}, serial FROM (
         SELECT auction_id, round, bidder, ordinal, submission_id, salt, source, received_at, serial,
           ${withinBudget('answer', 'serial')} AS answer
         FROM submissions WHERE auction_id = $1 AND round = $2 AND serial > $3
         ORDER BY serial LIMIT $4) submissions
       ORDER BY serial`,
      [record.state.id, record.state.round, after, ROWS_A_READ + 1],
    );
    const page = budgetedPageOf(
      rows,
      ROWS_A_READ,
      'answer',
      (row) => [row.serial],
      submissionEntry,
    );
    await record.append(page.items);
    after = page.next;
  }
}

async function recordRefused(record: RecordWriter): Promise<void> {
  const { head } = record;
  let rows: RefusalRow[];
  do {
    rows = await record.manager.query<RefusalRow[]>(
      `SELECT serial, bidder, round, code, message, excerpt, received_at AS "receivedAt"
       FROM refused_submissions WHERE auction_id = $1 AND serial > $2 ORDER BY serial LIMIT $3`,
      [head.auctionId, head.lastRecordedRefusal, ROWS_A_READ],
    );
    await record.append(rows.map(refusalEntry));
    head.lastRecordedRefusal = rows.at(-1)?.serial ?? head.lastRecordedRefusal;
  } while (rows.length === ROWS_A_READ);
}

function submissionEntry(row: SubmissionRow): SubmissionEntry {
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
}: RefusalRow): RefusalEntry {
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
