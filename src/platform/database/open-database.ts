import type { DataSource } from 'typeorm';
import { Refusal } from '../../core/common/refusal';
import type { Settings } from '../settings/settings';
import { connectDataSource } from './data-source';
import { EmbeddedPostgres } from './embedded/embedded-postgres';

export interface OpenDatabase {
  url: string;
  dataSource: DataSource;
  close(): Promise<void>;
}

/** Connects to the database of the settings, which if none is named means starting it first. */
export async function openDatabase(settings: Settings): Promise<OpenDatabase> {
  const embedded = settings.databaseUrl ? null : await EmbeddedPostgres.start(settings.dataDir);
  const url = settings.databaseUrl ?? embedded!.url;
  try {
    const dataSource = await connectDataSource(url, settings.databaseConnections);
    return { url, dataSource, close: () => dataSource.destroy().finally(() => embedded?.stop()) };
  } catch (error) {
    await embedded?.stop();
    throw error;
  }
}

/** The same for a database that exists already, and that a running server may have started. */
export async function visitDatabase(settings: Settings): Promise<OpenDatabase> {
  const { databaseUrl, dataDir } = settings;
  if (!databaseUrl && !EmbeddedPostgres.existsIn(dataDir)) {
    const problem = `There is no database in ${dataDir}`;
    throw new Refusal('not-found', `${problem}. Name one with --data-dir or DATABASE_URL`);
  }
  try {
    return await openDatabase(settings);
  } catch (error) {
    const isTaken = error instanceof Refusal && error.code === 'wrong-state';
    const runningUrl = isTaken && (await EmbeddedPostgres.runningUrl(dataDir));
    if (!runningUrl) throw error;
    return openDatabase({ ...settings, databaseUrl: runningUrl });
  }
}
