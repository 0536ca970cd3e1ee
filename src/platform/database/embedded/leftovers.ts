import { rm } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { Refusal } from '../../../core/common/refusal';
import { codeOf, reasonOf } from '../../system/system-errors';
import type { ClusterFiles } from './cluster-files';

const PATIENCE_MS = 60_000;
const PROBE_TIMEOUT_MS = 2_000;
const STARTING_OR_STOPPING = '57P03';

/**
 * Clears the way for a start, once the folder is locked. The last server's PostgreSQL may still be
 * stopping, or be running if its keeper was killed too. After a reboot its process id may belong
 * to anything, so a process is signalled only if its port takes this folder's password.
 */
export async function retireLeftovers(files: ClusterFiles): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
    const last = await files.postmaster();
    const state = last && signal(last.pid, 0) ? await probe(await files.url(last.port)) : 'gone';
    if (!last || state === 'gone') return rm(files.pidFile, { force: true });
    if (state === 'running') signal(last.pid, 'SIGINT');
    if (Date.now() > deadline) {
      const problem = `An earlier PostgreSQL (process ${last.pid}) will not leave ${files.cluster}`;
      throw new Refusal('unavailable', `${problem}. Stop it, and start again`);
    }
  }
}

async function probe(connectionString: string): Promise<'running' | 'busy' | 'gone'> {
  const client = new Client({ connectionString, connectionTimeoutMillis: PROBE_TIMEOUT_MS });
  try {
    await client.on('error', () => {}).connect();
    return 'running';
  } catch (error) {
    const isBusy =
      [STARTING_OR_STOPPING, 'ECONNRESET'].includes(codeOf(error) ?? '') ||
      /timeout|terminated/.test(reasonOf(error));
    return isBusy ? 'busy' : 'gone';
  } finally {
    await client.end();
  }
}

function signal(pid: number, name: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(pid, name);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}
