import { canonicalize } from 'json-canonicalize';
import type { CheckpointBody, ReceiptBody } from './wire';

/** RFC 8785 canonical JSON: the only form in which anything is hashed or signed. */
export function canonicalJson(value: unknown): string {
  return canonicalize(value);
}

/** A commitment is the SHA-256, in hex, of this text. */
export function commitmentText(value: unknown, salt: string): string {
  return canonicalJson({ salt, value });
}

/** The text that a receipt's signature is over. The prefix keeps it from passing as anything else. */
export function receiptText(receipt: ReceiptBody): string {
  const { auctionId, bidder, contentHash, ordinal, receivedAt, round, submissionId } = receipt;
  // Flat and in key order, so this is canonical JSON, without a sort for every bid.
  const body = { auctionId, bidder, contentHash, ordinal, receivedAt, round, submissionId };
  return `headroom receipt 1\n${JSON.stringify(body)}`;
}

/** The text that a checkpoint's signature is over. */
export function checkpointText(checkpoint: CheckpointBody): string {
  const { at, auctionId, isFinal, rootHash, round, size } = checkpoint;
  return `headroom checkpoint 1\n${canonicalJson({ at, auctionId, isFinal, rootHash, round, size })}`;
}
