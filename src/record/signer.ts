import { checkpointText, receiptText } from '@headroom/client-sdk';
import type {
  Checkpoint,
  CheckpointBody,
  PublicKey,
  Receipt,
  ReceiptBody,
  Signed,
} from '@headroom/client-sdk';
import { createPublicKey, sign, type KeyObject } from 'node:crypto';
import { sha256Hex } from './hashing';

const KEY_ID_DIGITS = 16;

export function describeKey(publicKey: KeyObject): PublicKey {
  const bytes = Buffer.from(publicKey.export({ format: 'jwk' }).x!, 'base64url');
  return { keyId: sha256Hex(bytes).slice(0, KEY_ID_DIGITS), publicKey: bytes.toString('base64') };
}

/** Ed25519 is deterministic, so signing a body again gives the same receipt. */
export class Signer {
  readonly key: PublicKey;

  constructor(private readonly privateKey: KeyObject) {
    this.key = describeKey(createPublicKey(privateKey));
  }

  receipt(body: ReceiptBody): Receipt {
    return { ...body, ...this.sign(receiptText(body)) };
  }

  checkpoint(body: CheckpointBody): Checkpoint {
    return { ...body, ...this.sign(checkpointText(body)) };
  }

  sign(text: string): Signed {
    const signature = sign(null, Buffer.from(text), this.privateKey).toString('base64');
    return { keyId: this.key.keyId, signature };
  }
}
