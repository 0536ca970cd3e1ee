import {
  commitmentText,
  type Answer,
  type AnyAnswer,
  type Bid,
  type ProjectBid,
} from '@headroom/client-sdk';
import { hash } from 'node:crypto';

export function sha256Hex(data: string | Uint8Array): string {
  return hash('sha256', data, 'hex');
}

/** Binds to a value without showing it, for as long as the salt stays secret. */
export function commitment(value: unknown, salt: string): string {
  return sha256Hex(commitmentText(value, salt));
}

/**
 * The same as `commitment`, without sorting keys anew for every bid that is taken. Every key that an
 * answer of any format can have is named here, in order.
 */
export function answerCommitment(answer: AnyAnswer, salt: string): string {
  const { reduceEligibility, waive, withdraw } = answer as Answer;
  const bids = answer.bids.map((bid) => {
    const { amount, option, product, project } = bid as Bid & ProjectBid;
    return { amount, option, product, project };
  });
  return sha256Hex(JSON.stringify({ salt, value: { bids, reduceEligibility, waive, withdraw } }));
}

/** A number from 0 to below 1 that depends on the text alone, for made-up figures that must repeat. */
export function seededFraction(text: string): number {
  return parseInt(sha256Hex(text).slice(0, 8), 16) / 2 ** 32;
}
