import { canonicalJson } from '@headroom/client-sdk';
import type { EntityManager } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import type { AuctionState } from '../../../core/market';
import { judge, keptRefusal, type Arrival } from './judging';
import { submissionsById, type SubmissionRow } from '../store/submission-rows';
import {
  MAX_SUBMISSIONS,
  takeSubmissions,
  type Candidate,
  type TakeOutcome,
} from '../store/take-submissions';

export interface CommittedBatch {
  /** For each arrival in turn. */
  results: (SubmissionRow | Refusal)[];
  isDue: boolean;
}

/** Judges and stores a batch of at most one arrival a bidder. Most batches take one statement. */
export async function commitBatch(
  manager: EntityManager,
  state: AuctionState,
  arrivals: Arrival[],
): Promise<CommittedBatch> {
  const auctionId = state.id;
  const candidates = arrivals.map((arrival) => judge(state, arrival));
  const taken = await takeSubmissions(manager, auctionId, candidates);
  const repeats = candidates.filter((_, place) => taken.outcomes[place][0] === 'repeated');
  const originals = await submissionsById(manager, auctionId, repeats);

  const refusedByDatabase: Candidate[] = [];
  const results = candidates.map((candidate, place) => {
    const [outcome, ordinal, receivedAtMs] = taken.outcomes[place];
    const { bidder, round, id, answer, salt, source, refusal } = candidate as Required<Candidate>;
    if (outcome === 'accepted') {
      return {
        auctionId,
        round,
        bidder,
        ordinal,
        submissionId: id,
        answer,
        salt,
        source,
        receivedAt: new Date(receivedAtMs),
      };
    }
    if (outcome === 'refused') return new Refusal(refusal.code, refusal.message);
    const original = originals.get(bidder);
    if (original && isSame(original, candidate)) return original;
    const error = explain(outcome, round);
    refusedByDatabase.push({
      bidder,
      token: candidate.token,
      refusal: keptRefusal(error, arrivals[place]),
    });
    return error;
  });
  if (refusedByDatabase.length > 0) await takeSubmissions(manager, auctionId, refusedByDatabase);
  return { results, isDue: taken.isDue };
}

function isSame(original: SubmissionRow, { round, answer, source }: Candidate): boolean {
  return (
    original.round === round &&
    original.source.kind === source?.kind &&
    canonicalJson(original.answer) === canonicalJson(answer)
  );
}

function explain(outcome: Exclude<TakeOutcome, 'accepted' | 'refused'>, round: number): Refusal {
  switch (outcome) {
    case 'revoked':
      return new Refusal('unauthenticated', 'This token has been revoked');
    case 'repeated':
      return new Refusal(
        'submission-conflict',
        'This submissionId was used for other content: give a new submission a new id',
      );
    case 'closed':
      return new Refusal(
        'round-not-open',
        `Round ${round} is not taking bids: it has closed or is paused`,
      );
    case 'late':
      return new Refusal('round-not-open', `The deadline of round ${round} has passed`);
    case 'too-many':
      return new Refusal(
        'too-large',
        `A bidder may submit ${MAX_SUBMISSIONS} times in a round: your last one stands`,
      );
  }
}
