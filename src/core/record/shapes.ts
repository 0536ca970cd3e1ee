import type { Checkpoint, PublicKey, Receipt } from '@headroom/client-sdk';
import { flag, isObject, object, shape, text, wholeNumber, type Shape } from '../common/json-shape';

const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

export const count = wholeNumber(0, Number.MAX_SAFE_INTEGER);

export const time = shape<string>(
  'a time such as 2027-01-31T09:00:00.000Z',
  (raw) => typeof raw === 'string' && TIME.test(raw) && !Number.isNaN(Date.parse(raw)),
);

/** An object whose inside is checked later, by the rules or against a hash. */
export function anyObject<Value>(): Shape<Value> {
  return shape('an object', isObject);
}

export const SIGNED = { keyId: text, signature: text };

export const PUBLIC_KEY = object<PublicKey>({ keyId: text, publicKey: text });

export const CHECKPOINT = object<Checkpoint>({
  auctionId: text,
  round: count,
  size: count,
  rootHash: text,
  at: time,
  isFinal: flag,
  ...SIGNED,
});

export const RECEIPT = object<Receipt>({
  auctionId: text,
  round: count,
  bidder: count,
  submissionId: text,
  ordinal: count,
  receivedAt: time,
  contentHash: text,
  ...SIGNED,
});
