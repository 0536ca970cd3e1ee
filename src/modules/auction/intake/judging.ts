import type { AnyAnswer, SubmissionSource } from '@headroom/client-sdk';
import { inspect } from 'node:util';
import { isUuid } from '../../../core/common/field-faults';
import { invalid, Refusal } from '../../../core/common/refusal';
import { MAX_INTEGER } from '../../../platform/database/paging';
import { assertAcceptable, formatOf, type AuctionState } from '../../../core/market';
import { newSalt } from '../salt';
import type { Candidate } from '../store/take-submissions';

const MAX_KEPT_LENGTH = 1_000;

/** A submission as it arrived: who it is for is known, and the rest is untrusted. */
export interface Arrival {
  bidder: number;
  source: SubmissionSource;
  tokenSha256?: string;
  /** On the scale of `performance.now()`. A proxy's has none, since it waits for nothing. */
  arrivedAtMs?: number;
  /** Those of a `bid` message, whose `auctionId` has been checked already. */
  fields: Record<string, unknown>;
}

interface Content {
  round: number;
  id: string;
  answer: AnyAnswer;
}

/** Applies the rules. A refused one keeps its content, since it may be a retry of an accepted one. */
export function judge(state: AuctionState, arrival: Arrival): Candidate {
  const { bidder, source, tokenSha256: token, arrivedAtMs } = arrival;
  let content: Content | undefined;
  try {
    content = parseContent(state, arrival.fields);
    assertAcceptable(state, { round: content.round, bidder, answer: content.answer });
    const { round, id, answer } = content;
    return { bidder, source, token, round, id, answer, salt: newSalt(), arrivedAtMs };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { bidder, source, token, refusal: keptRefusal(error, arrival), ...content };
  }
}

export function keptRefusal({ code, message }: Refusal, { fields }: Arrival): Candidate['refusal'] {
  const excerpt = inspect(fields, {
    depth: 2,
    maxArrayLength: 20,
    breakLength: Infinity,
    compact: true,
  });
  return { code, message: storable(message), excerpt: storable(excerpt) };
}

/** The round and id that a message claims, or null if it is no submission at all. */
export function identityOf({ round, submissionId }: Arrival['fields'] = {}) {
  return isRoundNumber(round) && isUuid(submissionId) ? { round, submissionId } : null;
}

function isRoundNumber(round: unknown): round is number {
  return typeof round === 'number' && Number.isInteger(round) && round >= 0 && round <= MAX_INTEGER;
}

function parseContent(state: AuctionState, fields: Arrival['fields']): Content {
  const { auctionId: _, round, submissionId, ...answer } = fields;
  if (!isRoundNumber(round)) throw invalid('round must be the number of the open round');
  if (!isUuid(submissionId)) throw invalid('submissionId must be a UUID of your own making');
  return { round, id: submissionId.toLowerCase(), answer: formatOf(state).readAnswer(answer) };
}

/** One character that PostgreSQL refuses would fail the whole batch, other bidders' part included. */
function storable(text: string): string {
  return text.slice(0, MAX_KEPT_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, '\uFFFD');
}
