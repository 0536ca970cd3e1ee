import type { PublicKey, Signed } from '../wire';

type Bytes = Uint8Array<ArrayBuffer>;
type Verifier = (signature: Bytes, message: Bytes) => Promise<boolean> | boolean;

/** The keys that signatures are checked against. An unknown key id makes it look again. */
export class Keyring {
  private readonly verifiers = new Map<string, Verifier>();

  constructor(private readonly fetchKeys: () => Promise<PublicKey[]>) {}

  async load(): Promise<void> {
    for (const { keyId, publicKey } of await this.fetchKeys()) {
      const bytes = fromBase64(publicKey);
      if (bytes?.length === 32) this.verifiers.set(keyId, await verifierFor(bytes));
    }
  }

  /** Null when `text` is signed by a known key, or else what is wrong. */
  async faultIn({ keyId, signature }: Signed, text: string): Promise<string | null> {
    if (!this.verifiers.has(keyId)) await this.load();
    const verify = this.verifiers.get(keyId);
    if (!verify) return `it is signed with the unknown key ${keyId}`;
    const bytes = fromBase64(signature);
    const isValid = bytes?.length === 64 && (await verify(bytes, new TextEncoder().encode(text)));
    return isValid ? null : 'its signature is wrong';
  }
}

/** WebCrypto is much faster, but pages on plain http lack it and older browsers lack Ed25519. */
async function verifierFor(publicKey: Bytes): Promise<Verifier> {
  try {
    const key = await crypto.subtle.importKey('raw', publicKey, 'Ed25519', false, ['verify']);
    return (signature, message) => crypto.subtle.verify('Ed25519', key, signature, message);
  } catch {
    const { ed25519 } = await import('@noble/curves/ed25519');
    return (signature, message) => ed25519.verify(signature, message, publicKey, { zip215: false });
  }
}

function fromBase64(text: string): Bytes | null {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return null;
  }
}
