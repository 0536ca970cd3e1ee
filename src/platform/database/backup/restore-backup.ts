import { pipeline as connectStreams, type Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { escapeIdentifier, type PoolClient } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { MigrationExecutor, type DataSource, type QueryRunner } from 'typeorm';
import { invalid, Refusal } from '../../../core/common/refusal';
import { reasonOf } from '../../system/system-errors';
import { severConnections } from '../data-source';
import { assertKnownMigrations, changeSchema } from '../migrate';
import { sql } from '../sql';
import { COPY_SETTINGS, copyTarget, FORMAT, FORMAT_VERSION, SectionReader } from './backup-format';
import type { BackupSummary, Manifest } from './backup-format';
import { listForeignKeys, listTables } from './catalog';

/**
 * Fills an empty database, wholly or not at all. The schema is built as it was at the backup, and
 * brought up to date once the rows are in, so a backup from any earlier release can be restored.
 */
export async function restoreBackup(
  dataSource: DataSource,
  source: Readable,
): Promise<BackupSummary> {
  // An error in either stream reaches whoever reads the sections.
  const sections = new SectionReader(connectStreams(source, createGunzip(), () => {}));
  const manifest = await readManifest(sections);
  assertKnownMigrations(dataSource, manifest.migrations, 'The backup');

  return changeSchema(dataSource, async (runner) => {
    await runner.query(COPY_SETTINGS);
    await assertEmpty(runner);
    const executor = new MigrationExecutor(dataSource, runner);
    for (const migration of await executor.getPendingMigrations()) {
      if (manifest.migrations.includes(migration.name)) await executor.executeMigration(migration);
    }
    const rowCount = await withoutGuards(runner, () => load(runner, manifest, sections)).catch(
      (error: unknown) => {
        // A connection left in the middle of a COPY would never get to the rollback.
        severConnections(dataSource);
        throw invalid(`The backup could not be loaded, and nothing changed: ${reasonOf(error)}`);
      },
    );
    await executor.executePendingMigrations();
    return { createdAt: manifest.createdAt, rowCount };
  });
}

async function readManifest(sections: SectionReader): Promise<Manifest> {
  const manifest = await text(sections.next())
    .then((json) => JSON.parse(json) as Manifest | null)
    .catch(() => null);
  if (manifest?.format !== FORMAT) throw invalid('This is not a Headroom backup, or it is damaged');
  if (manifest.version > FORMAT_VERSION) throw invalid('The backup is from a later Headroom');
  return manifest;
}

async function assertEmpty(runner: QueryRunner): Promise<void> {
  if ((await listTables(runner)).length === 0) return;
  throw new Refusal(
    'wrong-state',
    'The database already has tables, and a restore never overwrites. ' +
      'Name a new folder with --data-dir, or an empty database with DATABASE_URL',
  );
}

/** Tables refer to one another in a ring. Putting the foreign keys back checks every row. */
async function withoutGuards(runner: QueryRunner, fill: () => Promise<number>): Promise<number> {
  const tables = (await listTables(runner)).map(({ name }) => escapeIdentifier(name));
  const foreignKeys = await listForeignKeys(runner);
  for (const { owner, name } of foreignKeys) {
    await runner.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  }
  for (const table of tables) {
    await runner.query(`ALTER TABLE ${table} DISABLE TRIGGER USER; TRUNCATE ${table}`);
  }
  const rowCount = await fill();
  for (const { owner, name, definition } of foreignKeys) {
    await runner.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
  }
  for (const table of tables) {
    await runner.query(`ALTER TABLE ${table} ENABLE TRIGGER USER; ANALYZE ${table}`);
  }
  return rowCount;
}

/** A table that no migration makes is somebody else's, kept beside ours, and is passed over. */
async function load(
  runner: QueryRunner,
  manifest: Manifest,
  sections: SectionReader,
): Promise<number> {
  const client = (await runner.connect()) as PoolClient;
  let rowCount = 0;
  const known = new Set((await listTables(runner)).map(({ name }) => name));
  for (const table of manifest.tables) {
    if (!known.has(table.name)) {
      await sections.skip();
      continue;
    }
    const rows = client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`));
    await pipeline(sections.next(), rows);
    rowCount += rows.rowCount;
  }
  // Reading to the very end is also what makes gzip compare its checksum.
  if (await sections.hasMore()) throw new Error('there is more in it than its tables');
  for (const [name, value] of Object.entries(manifest.sequences)) {
    await sql(runner.manager, 'SELECT setval(to_regclass(quote_ident(:name)), :value)', {
      name,
      value,
    });
  }
  return rowCount;
}
