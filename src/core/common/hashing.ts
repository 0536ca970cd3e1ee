import { commitmentText, type AnyAnswer } from '@headroom/client-sdk';
import { hash } from 'node:crypto';

export function sha256Hex(data: string | Uint8Array): string {
  return hash('sha256', data, 'hex');
}

/** Binds to a value without showing it, for as long as the salt stays secret. */
export function commitment(value: unknown, salt: string): string {
  return sha256Hex(commitmentText(value, salt));
}

/** Every key of an answer and its wrapper. Given a list, `JSON.stringify` writes keys in its order. */
const ANSWER_KEYS = [
  'salt',
  'value',
  'bids',
  'option',
  'product',
  'project',
  'amount',
  'withdraw',
  'waive',
  'reduceEligibility',
].sort();

/** The same as `commitment`, without sorting keys anew for every bid that is taken. */
export function answerCommitment(answer: AnyAnswer, salt: string): string {
  return sha256Hex(JSON.stringify({ salt, value: answer }, ANSWER_KEYS));
}

/** A number from 0 to below 1 that depends on the text alone, for made-up figures that must repeat. */
export function seededFraction(text: string): number {
  return parseInt(sha256Hex(text).slice(0, 8), 16) / 2 ** 32;
}
