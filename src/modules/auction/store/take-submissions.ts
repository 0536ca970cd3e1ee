import type { AnyAnswer, ErrorDetail, SubmissionSource } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { onOneConnection, sql } from '../../../platform/database/sql';

/** Both are for each bidder in each round. */
export const MAX_SUBMISSIONS = 10_000;
const MAX_REFUSALS_KEPT = 20;

/** A submission that the rules have judged. The database has the last word on time and repeats. */
export interface Candidate {
  bidder: number;
  round?: number;
  id?: string;
  answer?: AnyAnswer;
  salt?: string;
  source?: SubmissionSource;
  /** The hash of the token that sent it, if that is to be checked. */
  token?: string;
  /** On the scale of `performance.now()`. Without it, the submission arrives as it is stored. */
  arrivedAtMs?: number;
  /** Takes the place of that as the batch is sent. Copying each candidate would slow intake. */
  waitedMs?: number;
  refusal?: ErrorDetail & { excerpt: string };
}

export type TakeOutcome =
  'accepted' | 'repeated' | 'refused' | 'revoked' | 'closed' | 'late' | 'too-many';

export interface Taken {
  /** For each candidate in turn, with the ordinal and the time that it has if it was accepted. */
  outcomes: [outcome: TakeOutcome, ordinal: number, receivedAtMs: number][];
  /** Whether the round is now ready to close by itself. */
  isDue: boolean;
}

/** Stores a batch of at most one candidate a bidder. The function is in the take-submissions migration. */
export function takeSubmissions(
  manager: EntityManager,
  auctionId: string,
  candidates: Candidate[],
): Promise<Taken> {
  // The waits are measured once the connection is in hand, since that can take time too.
  return onOneConnection(manager, async (connected) => {
    const nowMs = performance.now();
    for (const candidate of candidates) {
      candidate.waitedMs = candidate.arrivedAtMs && Math.round(nowMs - candidate.arrivedAtMs);
      candidate.arrivedAtMs = undefined;
    }
    const [{ taken }] = await sql<{ taken: Taken }>(
      connected,
      'SELECT take_submissions(:auctionId, :batch, :maxSubmissions, :maxRefusals) AS taken',
      {
        auctionId,
        batch: JSON.stringify(candidates),
        maxSubmissions: MAX_SUBMISSIONS,
        maxRefusals: MAX_REFUSALS_KEPT,
      },
    );
    return taken;
  });
}
