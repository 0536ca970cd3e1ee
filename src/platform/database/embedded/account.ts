import { execFileSync } from 'node:child_process';
import { lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '../../system/system-errors';

export interface Account {
  uid: number;
  gid: number;
}

/**
 * PostgreSQL refuses to run as root, so under root it runs as whoever owns its files, or else as
 * nobody. Null for any other user, as whom it runs unchanged.
 */
export async function accountFor(clusterDir: string): Promise<Account | null> {
  if (process.getuid?.() !== 0) return null;
  const existing = await unlessMissing(stat(clusterDir));
  if (existing && existing.uid !== 0) return { uid: existing.uid, gid: existing.gid };
  const idOfNobody = (flag: string) => Number(execFileSync('id', [flag, 'nobody']).toString());
  const account = { uid: idOfNobody('-u'), gid: idOfNobody('-g') };
  // A data folder that root has copied belongs to root.
  if (existing) {
    const names = await readdir(clusterDir, { recursive: true });
    for (const name of [...names, '.']) await handOver(join(clusterDir, name), account);
  }
  return account;
}

export async function handOver(path: string, account: Account | null): Promise<void> {
  if (account) await lchown(path, account.uid, account.gid);
}
