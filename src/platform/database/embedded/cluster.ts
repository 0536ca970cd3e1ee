import { randomBytes } from 'node:crypto';
import { closeSync, existsSync, openSync } from 'node:fs';
import { chmod, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../../core/common/refusal';
import { ensureSecretFile, syncFolder } from '../../system/private-files';
import { accountFor, handOver, type Account } from './account';
import { findBinaries } from './binaries';
import { DATABASE_USER, type ClusterFiles } from './cluster-files';
import { retireLeftovers } from './leftovers';
import { runTied, type TiedProcess } from './tied-process';

const DRAFT_PREFIX = 'draft-';

const PARAMETERS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 300,
  fsync: 'on',
  synchronous_commit: 'on',
  // Failed statements and their details can hold sealed bids.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
};

/** Runs PostgreSQL's own programs on the files of a locked data folder. */
export class Cluster {
  private constructor(
    private readonly files: ClusterFiles,
    private readonly account: Account | null,
    private readonly binDir: string,
  ) {}

  /** Makes the cluster if there is none yet. */
  static async open(files: ClusterFiles): Promise<Cluster> {
    const account = await accountFor(files.cluster);
    const binDir = await findBinaries(process.env.PATH ?? '', account);
    const cluster = new Cluster(files, account, binDir);
    await chmod(files.home, 0o711);
    if (!existsSync(files.cluster)) await cluster.create();
    return cluster;
  }

  /** Resolves once it takes connections, which after a crash is as long as recovery needs. */
  async start(port: number): Promise<TiedProcess> {
    await retireLeftovers(this.files);
    const server = this.run('postgres', [
      '-D',
      this.reachable(this.files.cluster),
      ...Object.entries({ ...PARAMETERS, port }).map(([name, value]) => `--${name}=${value}`),
    ]);
    while (!(await this.files.postmaster())?.isReady) {
      if (server.hasEnded()) throw await this.failure('did not start');
      await sleep(20);
    }
    return server;
  }

  /** It is made under another name, so that a first start cut short leaves no half of one. */
  private async create(): Promise<void> {
    const { home, password, cluster } = this.files;
    for (const name of await readdir(home)) {
      if (!name.startsWith(DRAFT_PREFIX)) continue;
      await rm(join(home, name), { recursive: true, force: true, maxRetries: 10 });
    }
    await ensureSecretFile(password, () => `${randomBytes(24).toString('hex')}\n`);
    await handOver(password, this.account);
    const draft = await mkdtemp(join(home, DRAFT_PREFIX));
    await handOver(draft, this.account);
    const initdb = this.run('initdb', [
      `--pgdata=${this.reachable(draft)}`,
      `--username=${DATABASE_USER}`,
      `--pwfile=${this.reachable(password)}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
    ]);
    if (!(await initdb.ended)) throw await this.failure('could not be set up');
    await rename(draft, cluster);
    await syncFolder(home);
  }

  private run(program: string, args: string[]): TiedProcess {
    const logFd = openSync(this.files.log, 'a', 0o600);
    const folderFd = openSync(this.files.home, 'r');
    try {
      const options = { account: this.account, logFd, folderFd };
      return runTied([join(this.binDir, program), ...args], options);
    } finally {
      closeSync(logFd);
      closeSync(folderFd);
    }
  }

  /**
   * Another account cannot walk through root's private folders. On Linux it need not: it inherits
   * the database's own folder already open, and everything above stays closed to it.
   */
  private reachable(pathInHome: string): string {
    const isByDescriptor = this.account && process.platform === 'linux';
    return isByDescriptor ? `/proc/self/fd/3/${basename(pathInHome)}` : pathInHome;
  }

  private async failure(what: string): Promise<Refusal> {
    const lines = await this.files.lastLogLines();
    const message = `The embedded PostgreSQL ${what}. ${this.files.log} ends:\n${lines}`;
    return new Refusal('unavailable', message);
  }
}
