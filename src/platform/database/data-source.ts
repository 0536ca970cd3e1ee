import { Logger } from '@nestjs/common';
import { readdir } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { Socket } from 'node:net';
import { extname, join } from 'node:path';
import type { PoolConfig } from 'pg';
import { DataSource } from 'typeorm';
import { Refusal } from '../../core/common/refusal';
import { connectionConfig, unreachable } from './connection';
import { prepareSession } from './session';
import { WatchedConnection } from './watched-connection';

const OLDEST_POSTGRES = 14;

type Class = new () => unknown;

const logger = new Logger('Database');
const linksOf = new WeakMap<DataSource, Set<Socket>>();

/** Connects, and checks that the database is one that Headroom can trust. It does not migrate. */
export async function connectDataSource(url: string, poolSize: number): Promise<DataSource> {
  // A pooler that is refused must not be left with our settings on the sessions that it shares.
  await WatchedConnection.open(url, 'headroom', () => {}).then(
    (trial) => trial.close(),
    (error: unknown) => {
      throw unreachable(url, error);
    },
  );
  const links = new Set<Socket>();
  const pool: PoolConfig = {
    ...connectionConfig(url),
    max: poolSize,
    idleTimeoutMillis: 300_000,
    // The pool listens for errors only afterwards, and one that nobody hears ends the process.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool does await it.
    onConnect: (client) => prepareSession(client.on('error', () => {})),
    stream: () => {
      const link = new Socket().on('close', () => links.delete(link));
      links.add(link);
      return link;
    },
  };
  const dataSource = new DataSource({
    type: 'postgres',
    extra: pool,
    entities: await classesIn('src', '.entity'),
    migrations: await classesIn('migrations', ''),
    installExtensions: false,
    // The default logger writes to standard output.
    logger: 'debug',
    poolErrorHandler: (error: unknown) => logger.debug('An idle connection was lost', error),
  });
  linksOf.set(dataSource, links);
  await dataSource.initialize().catch((error: unknown) => {
    throw unreachable(url, error);
  });
  try {
    await assertFit(dataSource);
    return dataSource;
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
}

/** Fails every query under way. On a link that has gone silent they would wait for many minutes. */
export function severConnections(dataSource: DataSource): void {
  for (const link of linksOf.get(dataSource) ?? []) link.destroy();
}

/** Hears of every query through the pool that fails, whoever catches the error. */
export function onQueryError(dataSource: DataSource, listener: (error: unknown) => void): void {
  dataSource.subscribers.push({
    afterQuery({ success, error }) {
      if (!success) listener(error);
    },
  });
}

/** What the files with this suffix export. A glob would stumble on brackets in the path above. */
async function classesIn(folder: string, suffix: string): Promise<Class[]> {
  const root = join(__dirname, '../../..', folder);
  const names = await readdir(root, { recursive: true });
  const load = createRequire(__filename);
  return names
    .filter((name) => name.endsWith(suffix + extname(__filename)))
    .flatMap((name) => Object.values(load(join(root, name)) as Record<string, unknown>))
    .filter((exported): exported is Class => typeof exported === 'function');
}

async function assertFit(dataSource: DataSource): Promise<void> {
  const [found] = await dataSource.query<
    [{ version: number; encoding: string; isDurable: boolean }]
  >(`SELECT current_setting('server_version_num')::integer / 10000 AS version,
            current_setting('server_encoding') AS encoding,
            current_setting('fsync') <> 'off' AS "isDurable"`);
  if (found.version < OLDEST_POSTGRES) {
    const problem = `Headroom needs PostgreSQL ${OLDEST_POSTGRES} or later, not ${found.version}`;
    throw new Refusal('unavailable', problem);
  }
  if (found.encoding !== 'UTF8') {
    throw new Refusal('unavailable', `The database's encoding must be UTF8, not ${found.encoding}`);
  }
  if (!found.isDurable) {
    logger.warn('fsync is off: a crash can lose acknowledged bids');
  }
}
