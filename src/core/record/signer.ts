import { checkpointText, receiptText } from '@headroom/client-sdk';
import type {
  Checkpoint,
  CheckpointBody,
  PublicKey,
  Receipt,
  ReceiptBody,
  Signed,
} from '@headroom/client-sdk';
import { createPublicKey, type KeyObject } from 'node:crypto';
import sodium from 'sodium-native';
import { sha256Hex } from '../common/hashing';

const KEY_ID_DIGITS = 16;

export function describeKey(publicKey: KeyObject): PublicKey {
  const bytes = Buffer.from(publicKey.export({ format: 'jwk' }).x!, 'base64url');
  return { keyId: sha256Hex(bytes).slice(0, KEY_ID_DIGITS), publicKey: bytes.toString('base64') };
}

/**
 * Ed25519 is deterministic, so signing a body again gives the same receipt. libsodium signs in half
 * the time that Node does, and signing is the largest cost of taking a bid.
 */
export class Signer {
  readonly key: PublicKey;
  /** As libsodium wants it: the seed, and then the public key. */
  private readonly secretKey: Buffer;
  private readonly signature = Buffer.alloc(sodium.crypto_sign_BYTES);

  constructor(privateKey: KeyObject) {
    this.key = describeKey(createPublicKey(privateKey));
    const seed = Buffer.from(privateKey.export({ format: 'jwk' }).d!, 'base64url');
    this.secretKey = Buffer.concat([seed, Buffer.from(this.key.publicKey, 'base64')]);
  }

  receipt(body: ReceiptBody): Receipt {
    return Object.assign({}, body, this.sign(receiptText(body)));
  }

  checkpoint(body: CheckpointBody): Checkpoint {
    return { ...body, ...this.sign(checkpointText(body)) };
  }

  sign(text: string): Signed {
    sodium.crypto_sign_detached(this.signature, Buffer.from(text), this.secretKey);
    return { keyId: this.key.keyId, signature: this.signature.toString('base64') };
  }
}
