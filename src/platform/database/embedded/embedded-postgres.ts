import { Logger } from '@nestjs/common';
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../../core/common/refusal';
import { ensureDataFolder } from '../../system/private-files';
import { codeOf, reasonOf } from '../../system/system-errors';
import { Cluster } from './cluster';
import { ClusterFiles } from './cluster-files';
import { lockFolder } from './folder-lock';
import type { TiedProcess } from './tied-process';

/** Below the range that outgoing connections draw on, so none takes the port during a restart. */
const PORT_RANGE = [20_000, 32_000] as const;
const RESTART_PAUSE_MS = 500;

/** A real PostgreSQL in the data folder, which lives as long as this process and no longer. */
export class EmbeddedPostgres {
  private readonly logger = new Logger(EmbeddedPostgres.name);
  private readonly stopRequested = new AbortController();
  private readonly supervision: Promise<void>;

  private constructor(
    readonly url: string,
    private readonly files: ClusterFiles,
    private readonly port: number,
    private server: TiedProcess,
    private readonly unlock: () => Promise<void>,
  ) {
    this.supervision = this.supervise();
  }

  /** Refused as `wrong-state` while another process has the folder. */
  static async start(dataDir: string): Promise<EmbeddedPostgres> {
    if (process.platform === 'win32') {
      throw new Refusal('unavailable', 'On Windows, set DATABASE_URL or run Headroom under WSL');
    }
    const files = new ClusterFiles(dataDir);
    await ensureDataFolder(dataDir);
    await ensureDataFolder(files.home);
    const lock = await lockFolder(files.home);
    if ('holderPid' in lock) {
      throw new Refusal(
        'wrong-state',
        `The data folder ${dataDir} is in use by another Headroom (process ${lock.holderPid}). ` +
          'Stop that one, or choose another folder with --data-dir',
      );
    }
    try {
      const cluster = await Cluster.open(files);
      const port = await freePort();
      const url = await files.url(port);
      return new EmbeddedPostgres(url, files, port, await cluster.start(port), lock.release);
    } catch (error) {
      await lock.release();
      if (error instanceof Refusal) throw error;
      throw new Refusal('unavailable', `The embedded PostgreSQL did not start: ${reasonOf(error)}`);
    }
  }

  static existsIn(dataDir: string): boolean {
    return existsSync(new ClusterFiles(dataDir).cluster);
  }

  /** The address of the database that another process is running in the folder, if it is up. */
  static async runningUrl(dataDir: string): Promise<string | null> {
    const files = new ClusterFiles(dataDir);
    const postmaster = await files.postmaster();
    return postmaster?.isReady ? files.url(postmaster.port) : null;
  }

  async stop(): Promise<void> {
    this.stopRequested.abort();
    await this.server.stop();
    await this.supervision;
    // A restart may have been under way.
    await this.server.stop();
    await this.unlock();
  }

  private async supervise(): Promise<void> {
    const { signal } = this.stopRequested;
    for (;;) {
      await this.server.ended;
      await sleep(RESTART_PAUSE_MS, null, { signal }).catch(() => {});
      if (signal.aborted) return;
      this.logger.warn('The embedded PostgreSQL has stopped; starting it again');
      try {
        this.server = await (await Cluster.open(this.files)).start(this.port);
      } catch (error) {
        this.logger.error(error);
      }
      if (signal.aborted) return;
    }
  }
}

async function freePort(): Promise<number> {
  for (;;) {
    const port = randomInt(...PORT_RANGE);
    const trial = createServer();
    try {
      await once(trial.listen(port, '127.0.0.1'), 'listening');
      await once(trial.close(), 'close');
      return port;
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') throw error;
    }
  }
}
