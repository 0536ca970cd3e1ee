import type { DataSource } from 'typeorm';
import type { Settings } from '../server/settings';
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
