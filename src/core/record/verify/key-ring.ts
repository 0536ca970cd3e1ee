import type { PublicKey, Signed } from '@headroom/client-sdk';
import { createPublicKey, verify, type KeyObject } from 'node:crypto';
import { invalid } from '../../common/refusal';
import { describeKey } from '../signer';

const KEY_BYTES = 32;

/** The keys that the user gave, and so trusts, and those that the export names. */
export class KeyRing {
  private readonly keys = new Map<string, KeyObject>();
  private readonly givenIds: Set<string>;
  private readonly usedIds = new Set<string>();

  constructor(givenKeys: PublicKey[]) {
    for (const key of givenKeys) this.add(key);
    this.givenIds = new Set(this.keys.keys());
  }

  get given(): string[] {
    return [...this.givenIds];
  }

  /** The keys behind the signatures checked so far. */
  get used(): string[] {
    return [...this.usedIds];
  }

  add(key: PublicKey): void {
    const keyObject = keyObjectOf(key);
    // An id is only 64 bits, so a second key with a known id must not take the first one's place.
    if (this.keys.get(key.keyId)?.equals(keyObject) === false) {
      throw invalid(`Two different keys have the id ${key.keyId}`);
    }
    this.keys.set(key.keyId, keyObject);
  }

  isGiven(keyId: string): boolean {
    return this.givenIds.has(keyId);
  }

  assertSigned(text: string, { keyId, signature }: Signed, what: string): void {
    const key = this.keys.get(keyId);
    if (!key) {
      throw invalid(
        `${what} is signed with key ${keyId}, which is not in the export and was not given`,
      );
    }
    const bytes = Buffer.from(signature, 'base64');
    // Node reads base64 loosely, and would take several spellings of one signature.
    if (bytes.toString('base64') !== signature || !verify(null, Buffer.from(text), key, bytes)) {
      throw invalid(`${what} has a signature that does not match it`);
    }
    this.usedIds.add(keyId);
  }
}

export function keyObjectOf({ keyId, publicKey }: PublicKey): KeyObject {
  const bytes = Buffer.from(publicKey, 'base64');
  if (bytes.length !== KEY_BYTES) throw invalid(`Key ${keyId} is not an Ed25519 public key`);
  const jwk = { kty: 'OKP', crv: 'Ed25519', x: bytes.toString('base64url') };
  const key = createPublicKey({ key: jwk, format: 'jwk' });
  if (describeKey(key).keyId !== keyId) throw invalid(`The id ${keyId} is not that of its key`);
  return key;
}
