import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { escapeIdentifier, type PoolClient } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { MigrationExecutor, type DataSource, type QueryRunner } from 'typeorm';
import { Refusal } from '../../../core/common/refusal';
import { severConnections } from '../data-source';
import { COPY_SETTINGS, copyTarget, FORMAT, FORMAT_VERSION, SECTION_END } from './backup-format';
import type { BackupSummary, Manifest } from './backup-format';
import { listTables, sequenceValues } from './catalog';

/** Every table as it stood at one instant. Bidding carries on meanwhile. */
export function writeBackup(dataSource: DataSource, destination: Writable): Promise<BackupSummary> {
  return dataSource.transaction('REPEATABLE READ', async ({ queryRunner }) => {
    const runner = queryRunner!;
    await runner.query(COPY_SETTINGS);
    const manifest = await describeDatabase(runner);
    const client = (await runner.connect()) as PoolClient;
    let rowCount = 0;

    async function* sections() {
      yield JSON.stringify(manifest) + SECTION_END;
      for (const table of manifest.tables) {
        const rows = client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`));
        yield* rows;
        yield SECTION_END;
        // The count arrives after the last row.
        await runner.query('SELECT');
        rowCount += rows.rowCount;
      }
    }

    try {
      await pipeline(sections, createGzip(), destination);
    } catch (error) {
      // A connection left in the middle of a COPY would never get to the rollback.
      severConnections(dataSource);
      throw error;
    }
    return { createdAt: manifest.createdAt, rowCount };
  });
}

async function describeDatabase(runner: QueryRunner): Promise<Manifest> {
  const applied = await new MigrationExecutor(runner.dataSource, runner).getExecutedMigrations();
  if (applied.length === 0) throw new Refusal('not-found', 'The database holds no Headroom data');
  const tables = await listTables(runner);
  // Keeps out only an upgrade, which could change a table before its turn comes.
  const names = tables.map(({ name }) => escapeIdentifier(name));
  await runner.query(`LOCK TABLE ${names.join()} IN ACCESS SHARE MODE`);
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    createdAt: new Date().toISOString(),
    migrations: applied.map(({ name }) => name).reverse(),
    tables,
    sequences: await sequenceValues(runner),
  };
}
