import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { unlessMissing } from '../../system/system-errors';

export const DATABASE_USER = 'headroom';

/** What a PostgreSQL server says of itself in `postmaster.pid`. */
export interface Postmaster {
  pid: number;
  port: number;
  isReady: boolean;
}

/** Where the embedded database keeps its files inside a data folder. */
export class ClusterFiles {
  readonly home: string;
  readonly cluster: string;
  readonly password: string;
  readonly log: string;
  readonly pidFile: string;

  constructor(dataDir: string) {
    this.home = join(dataDir, 'postgres');
    this.cluster = join(this.home, 'cluster');
    this.password = join(this.home, 'password');
    this.log = join(this.home, 'log');
    this.pidFile = join(this.cluster, 'postmaster.pid');
  }

  async url(port: number): Promise<string> {
    const password = (await readFile(this.password, 'utf8')).trim();
    return `postgresql://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres?sslmode=disable`;
  }

  async postmaster(): Promise<Postmaster | null> {
    const lines = (await unlessMissing(readFile(this.pidFile, 'utf8')))?.split('\n') ?? [];
    const [pid, port] = [Number(lines[0]), Number(lines[3])];
    return pid > 0 && port > 0 ? { pid, port, isReady: lines[7]?.trim() === 'ready' } : null;
  }

  async lastLogLines(): Promise<string> {
    return (await readFile(this.log, 'utf8')).trimEnd().split('\n').slice(-4).join('\n');
  }
}
