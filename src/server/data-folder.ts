import { randomUUID } from 'node:crypto';
import { access, constants, link, mkdir, open, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { invalid } from '../common/refusal';
import { codeOf, reasonOf } from './system-errors';

export async function ensureDataFolder(dataDir: string): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await access(dataDir, constants.W_OK);
  } catch (error) {
    throw invalid(`${dataDir} cannot be the data folder: ${reasonOf(error)}`);
  }
}

/**
 * Writes a file that only its owner may read, unless it exists. It appears whole or not at all,
 * and of two servers that race to make it, both go on to read the winner's.
 */
export async function createSecretFile(path: string, content: string): Promise<void> {
  const draft = `${path}.${randomUUID()}`;
  try {
    await writeFile(draft, content, { mode: 0o600, flush: true });
    await link(draft, path);
    await syncFolder(dirname(path));
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  } finally {
    await rm(draft, { force: true });
  }
}

/** A new name in a folder outlives a power cut only once the folder itself is synced. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
