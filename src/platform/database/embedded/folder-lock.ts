import { randomBytes, randomInt } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readdir, rm, symlink } from 'node:fs/promises';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../../system/system-errors';

const ATTEMPTS = 5;
/** A socket's whole path may be only about 100 bytes long. */
const MAX_FOLDER_PATH_BYTES = 70;
const CLAIM_NAME = /^(\d+)-[0-9a-f]+\.lock$/;

type LockAttempt = { release: () => Promise<void> } | { holderPid: number };

/**
 * Each contender listens on a Unix socket of its own in the folder, and then tries the others'.
 * The kernel closes a socket when its process dies, so unlike a file that holds a process id, a
 * claim cannot outlive `kill -9` or a reboot, and is seen from other containers.
 */
export async function lockFolder(folder: string): Promise<LockAttempt> {
  if (Buffer.byteLength(folder) <= MAX_FOLDER_PATH_BYTES) return contend(folder, folder);
  const shortcuts = await mkdtemp('/tmp/headroom-lock-');
  const shortPath = join(shortcuts, 'folder');
  try {
    await symlink(folder, shortPath);
    return await contend(folder, shortPath);
  } finally {
    await rm(shortcuts, { recursive: true });
  }
}

async function contend(folder: string, shortPath: string): Promise<LockAttempt> {
  for (let attempt = 1; ; attempt++) {
    const outcome = await claim(folder, shortPath);
    if ('release' in outcome || attempt === ATTEMPTS) return outcome;
    // Two that arrive together both stand back.
    await sleep(randomInt(10, 100));
  }
}

async function claim(folder: string, shortPath: string): Promise<LockAttempt> {
  const ownName = `${process.pid}-${randomBytes(6).toString('hex')}.lock`;
  const listener = createServer((visitor) => visitor.destroy()).unref();
  await once(listener.listen({ path: join(shortPath, ownName), writableAll: true }), 'listening');
  const release = async () => {
    listener.close();
    await rm(join(folder, ownName), { force: true });
  };

  for (const name of await readdir(folder)) {
    const [, pid] = CLAIM_NAME.exec(name) ?? [];
    if (!pid || name === ownName) continue;
    if (await isListening(join(shortPath, name))) {
      await release();
      return { holderPid: Number(pid) };
    }
    await rm(join(folder, name), { force: true });
  }
  return { release };
}

async function isListening(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, 'connect');
    return true;
  } catch (error) {
    return codeOf(error) !== 'ECONNREFUSED' && codeOf(error) !== 'ENOENT';
  } finally {
    socket.destroy();
  }
}
