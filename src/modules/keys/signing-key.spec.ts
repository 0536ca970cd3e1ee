import { createPublicKey, generateKeyPairSync } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../../../test/support/server';
import { describeKey } from '../../core/record/signer';
import { loadSigner } from './signing-key';

const pemOf = (type, options) =>
  generateKeyPairSync(type).privateKey.export({ type: 'pkcs8', format: 'pem', ...options });

describe('the signing key', () => {
  it('is made once, for its owner alone, with its public half beside it', async () => {
    const dataDir = join(tempFolder(), 'new');
    const racers = await Promise.all([1, 2, 3].map(() => loadSigner({ dataDir })));
    const later = await loadSigner({ dataDir });

    expect(racers.map(({ key }) => key)).toEqual([later.key, later.key, later.key]);
    expect(readdirSync(dataDir)).toEqual(['signing-key.pem', 'signing-key.pub.pem']);
    expect(statSync(dataDir).mode & 0o777).toBe(0o700);
    expect(statSync(join(dataDir, 'signing-key.pem')).mode & 0o777).toBe(0o600);
    const published = createPublicKey(readFileSync(join(dataDir, 'signing-key.pub.pem')));
    expect(describeKey(published)).toEqual(later.key);
  });

  it('can be given to another server, which then writes nothing', async () => {
    const [first, second] = [tempFolder(), tempFolder()];
    const made = await loadSigner({ dataDir: first });
    const signingKeyFile = join(first, 'signing-key.pem');
    expect((await loadSigner({ dataDir: second, signingKeyFile })).key).toEqual(made.key);
    expect(readdirSync(second)).toEqual([]);
  });

  it.each([
    ['an empty file', ''],
    ['a key of another kind', pemOf('x25519')],
    ['a key with a passphrase', pemOf('ed25519', { cipher: 'aes-256-cbc', passphrase: 'secret' })],
  ])('refuses %s, and does not replace it', async (_, content) => {
    const dataDir = tempFolder();
    const path = join(dataDir, 'signing-key.pem');
    writeFileSync(path, content);
    await expect(loadSigner({ dataDir })).rejects.toThrow(`${path} must hold an Ed25519 private`);
    expect(readFileSync(path, 'utf8')).toBe(content);
  });

  it('does not make a key in place of one that was named and is missing', async () => {
    const dataDir = tempFolder();
    const signingKeyFile = join(dataDir, 'absent.pem');
    await expect(loadSigner({ dataDir, signingKeyFile })).rejects.toThrow(/cannot be read.*absent/);
  });
});
