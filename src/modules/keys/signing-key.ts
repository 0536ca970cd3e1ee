import { Logger } from '@nestjs/common';
import { createPrivateKey, createPublicKey, generateKeyPairSync } from 'node:crypto';
import type { KeyObject } from 'node:crypto';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { invalid } from '../../core/common/refusal';
import { Signer } from '../../core/record/signer';
import { ensureSecretFile, ensureDataFolder } from '../../platform/system/private-files';
import type { Settings } from '../../platform/settings/settings';
import { reasonOf } from '../../platform/system/system-errors';

const PRIVATE_KEY_NAME = 'signing-key.pem';
const PUBLIC_KEY_NAME = 'signing-key.pub.pem';

/** Signs with the key that the settings name, or else the data folder's, made at first start. */
export async function loadSigner({ signingKeyFile, dataDir }: Settings): Promise<Signer> {
  if (signingKeyFile) return new Signer(await readKey(signingKeyFile));
  await ensureDataFolder(dataDir);
  const path = join(dataDir, PRIVATE_KEY_NAME);
  await ensureSecretFile(path, () => {
    const { privateKey } = generateKeyPairSync('ed25519');
    return privateKey.export({ type: 'pkcs8', format: 'pem' }).toString();
  });
  const key = await readKey(path);
  const publicHalf = createPublicKey(key).export({ type: 'spki', format: 'pem' });
  await writeFile(join(dataDir, PUBLIC_KEY_NAME), publicHalf);
  return new Signer(key);
}

async function readKey(path: string): Promise<KeyObject> {
  const pem = await readFile(path).catch((error: unknown) => {
    throw invalid(`The signing key cannot be read: ${reasonOf(error)}`);
  });
  const key = parseKey(pem);
  if (key?.asymmetricKeyType !== 'ed25519') {
    throw invalid(`${path} must hold an Ed25519 private key in PEM form, with no passphrase`);
  }
  if ((await stat(path)).mode & 0o004 && process.platform !== 'win32') {
    new Logger('SigningKey').warn(`Every user of this machine can read the signing key ${path}`);
  }
  return key;
}

function parseKey(pem: Buffer): KeyObject | null {
  try {
    return createPrivateKey({ key: pem, passphrase: '' });
  } catch {
    return null;
  }
}
