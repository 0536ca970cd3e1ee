import type { Checkpoint, PublicKey, Receipt } from '@headroom/client-sdk';
import { createPublicKey } from 'node:crypto';
import { isObject } from '../common/json-shape';
import { invalid } from '../common/refusal';
import { atLine, inFile, type InputFile } from '../files/input-file';
import { readJson } from '../files/json';
import { decodeText } from '../files/text';
import { jsonOrNull } from './export-reader';
import { commitment } from '../common/hashing';
import { CHECKPOINT, PUBLIC_KEY, RECEIPT } from './shapes';
import { describeKey } from './signer';
import { keyObjectOf } from './verify/key-ring';

/** What a party was handed during the auction, and kept. */
export type ReceiptOrCheckpoint = Receipt | Checkpoint;

const TIME_WITH_ZONE = /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/;
const PEM_BLOCK = /-----BEGIN ([A-Z ]+)-----([^-]*)-----END \1-----/g;

/** Reads public keys in PEM, or as the JSON of `GET /keys`. */
export function readPublicKeys(file: InputFile): PublicKey[] {
  const text = namingFile(file, () => decodeText(file.bytes).text);
  const json = /^\s*[[{]/.test(text) ? readJson(file) : null;
  return namingFile(file, () => {
    const keys = json === null ? pemKeys(text) : jsonKeys(json);
    if (keys.length > 0) return keys;
    throw invalid('the file holds no public key: give one in PEM, or the JSON of GET /keys');
  });
}

/**
 * Reads receipts and checkpoints from JSON Lines or from one JSON value. They may be bare, or still
 * in what brought them: an acknowledgement, a `round:closed` event, a list or a page of history.
 */
export function readReceiptsAndCheckpoints(file: InputFile): ReceiptOrCheckpoint[] {
  const lines = namingFile(file, () => decodeText(file.bytes).text).split('\n');
  const isJsonLines = jsonOrNull(lines.find((line) => line.trim() !== '')!) !== null;
  const json = isJsonLines ? null : readJson(file);
  return namingFile(file, () => {
    const items = isJsonLines ? lines.flatMap(itemsOnLine) : itemsIn(json);
    if (items.length === 0) throw invalid('the file holds no receipts or checkpoints');
    return items;
  });
}

function namingFile<T>(file: InputFile, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw inFile(file.name, error);
  }
}

function jsonKeys(json: unknown): PublicKey[] {
  const listed = [isObject(json) ? (json.keys ?? json) : json].flat();
  return listed.map((key) => describeKey(keyObjectOf(PUBLIC_KEY.read(key, 'key'))));
}

function pemKeys(text: string): PublicKey[] {
  return [...text.matchAll(PEM_BLOCK)].map(([, label, base64]) => pemKey(label, base64));
}

function pemKey(label: string, base64: string): PublicKey {
  if (label.includes('PRIVATE')) {
    throw invalid('this is a private key, which must stay secret: give its public half');
  }
  try {
    const key = createPublicKey({
      key: Buffer.from(base64, 'base64'),
      format: 'der',
      type: 'spki',
    });
    if (key.asymmetricKeyType === 'ed25519') return describeKey(key);
  } catch {
    // OpenSSL's own message would not help; the one below does.
  }
  throw invalid('this is not an Ed25519 public key');
}

function itemsOnLine(line: string, index: number): ReceiptOrCheckpoint[] {
  try {
    return line.trim() === '' ? [] : itemsIn(jsonOrNull(line));
  } catch (error) {
    throw atLine(index + 1, error);
  }
}

function itemsIn(value: unknown): ReceiptOrCheckpoint[] {
  return [isObject(value) ? (value.items ?? value) : value].flat().map(signedPartOf);
}

function signedPartOf(item: unknown): ReceiptOrCheckpoint {
  if (!isObject(item)) throw invalid('a receipt or checkpoint must be a whole JSON object');
  if ('checkpoint' in item || 'rootHash' in item) {
    return CHECKPOINT.read(withSignedTime(item.checkpoint ?? item, 'at'), 'checkpoint');
  }
  if (!('receipt' in item || 'contentHash' in item)) {
    throw invalid('this is neither a receipt nor a checkpoint');
  }
  const receipt = RECEIPT.read(withSignedTime(item.receipt ?? item, 'receivedAt'), 'receipt');
  const { answer, salt } = item;
  if (answer && commitment(answer, String(salt)) !== receipt.contentHash) {
    throw invalid(`the answer beside the receipt of round ${receipt.round} is not the one signed`);
  }
  return receipt;
}

/** A program that kept the item may have spelt its time anew. The signature shows if it moved. */
function withSignedTime(item: unknown, field: string): unknown {
  if (!isObject(item) || !TIME_WITH_ZONE.test(String(item[field]))) return item;
  return { ...item, [field]: new Date(String(item[field])).toJSON() };
}
