import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, constants, link, mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { invalid } from '../../core/common/refusal';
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
 * Makes a file that only its owner may read. It appears whole and on disk, or not at all, and
 * never takes another's place: that fails with EEXIST.
 */
export async function writePrivateFile<Result>(
  path: string,
  write: (draft: Writable) => Promise<Result>,
): Promise<Result> {
  const draftPath = `${path}.${randomUUID()}.part`;
  const draft = (await open(draftPath, 'wx', 0o600)).createWriteStream({ flush: true });
  try {
    const result = await write(draft);
    await link(draftPath, path).catch(async (error: unknown) => {
      if (codeOf(error) === 'EEXIST') throw error;
      // Some file systems have no hard links.
      await rename(draftPath, path);
    });
    await syncFolder(dirname(path));
    return result;
  } finally {
    draft.destroy();
    await rm(draftPath, { force: true });
  }
}

/** Keeps a secret that is there already. Of two servers that race, both then read the winner's. */
export async function ensureSecretFile(path: string, make: () => string): Promise<void> {
  if (existsSync(path)) return;
  await writePrivateFile(path, (draft) => finished(draft.end(make()))).catch((error: unknown) => {
    if (codeOf(error) !== 'EEXIST') throw error;
  });
}

/** A new name in a folder outlives a power cut only once the folder itself is synced. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}
