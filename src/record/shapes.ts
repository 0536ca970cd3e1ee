import type { Checkpoint, PublicKey, Receipt } from '@headroom/client-sdk';
import { invalid } from '../common/refusal';

type Test = (value: unknown) => boolean;

/** A test for every field of `T`. It is much lighter than `validated`, and a record is long. */
export type Shape<T> = { [Field in keyof T]-?: Test };

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const isText: Test = (value) => typeof value === 'string';
export const isFlag: Test = (value) => typeof value === 'boolean';
export const isCount: Test = (value) => Number.isSafeInteger(value) && Number(value) >= 0;
export const isTime: Test = (value) =>
  typeof value === 'string' && TIME.test(value) && !Number.isNaN(Date.parse(value));
export const orNull =
  (test: Test): Test =>
  (value) =>
    value === null || test(value);
export const oneOf =
  (...allowed: unknown[]): Test =>
  (value) =>
    allowed.includes(value);

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

/** The value must have exactly the shape's fields. */
export function shaped<T>(value: unknown, shape: Shape<T>, what: string): T {
  if (!isObject(value)) throw invalid(`${what} must be a JSON object`);
  for (const field in shape) {
    if (value[field] === undefined) throw invalid(`${what} has no ${field}`);
    if (!shape[field](value[field])) throw invalid(`${what} has a malformed ${field}`);
  }
  const unknown = Object.keys(value).find((field) => !Object.hasOwn(shape, field));
  if (unknown !== undefined) throw invalid(`${what}: ${unknown} is not a known field`);
  return value as T;
}

export const SIGNED = { keyId: isText, signature: isText };

export const PUBLIC_KEY: Shape<PublicKey> = { keyId: isText, publicKey: isText };

export const CHECKPOINT: Shape<Checkpoint> = {
  auctionId: isText,
  round: isCount,
  size: isCount,
  rootHash: isText,
  at: isTime,
  isFinal: isFlag,
  ...SIGNED,
};

export const RECEIPT: Shape<Receipt> = {
  auctionId: isText,
  round: isCount,
  bidder: isCount,
  submissionId: isText,
  ordinal: isCount,
  receivedAt: isTime,
  contentHash: isText,
  ...SIGNED,
};
