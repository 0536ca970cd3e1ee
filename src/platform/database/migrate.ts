import { MigrationExecutor, type DataSource, type QueryRunner } from 'typeorm';
import { Refusal } from '../../core/common/refusal';
import { reasonOf } from '../system/system-errors';
import { lockUntilCommit, MIGRATION_LOCK } from './advisory-locks';

/** Brings the schema up to date, wholly or not at all. Servers that start together take turns. */
export async function migrate(dataSource: DataSource): Promise<void> {
  await changeSchema(dataSource, async (runner) => {
    const executor = new MigrationExecutor(dataSource, runner);
    const applied = await executor.getExecutedMigrations();
    assertKnownMigrations(
      dataSource,
      applied.map(({ name }) => name),
      'The database',
    );
    await executor.executePendingMigrations().catch((error: unknown) => {
      const problem = 'The database could not be brought up to date, and is unchanged';
      throw new Refusal('unavailable', `${problem}: ${reasonOf(error)}`);
    });
  });
}

/** One transaction, with no time limit, that no other change to the schema overlaps. */
export function changeSchema<Result>(
  dataSource: DataSource,
  change: (runner: QueryRunner) => Promise<Result>,
): Promise<Result> {
  return dataSource.transaction('READ COMMITTED', async ({ queryRunner }) => {
    await queryRunner!.query('SET LOCAL statement_timeout = 0');
    await lockUntilCommit(queryRunner!.manager, MIGRATION_LOCK);
    return change(queryRunner!);
  });
}

export function assertKnownMigrations(dataSource: DataSource, names: string[], what: string): void {
  const known = dataSource.migrations.map((migration) => migration.constructor.name);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new Refusal(
    'wrong-state',
    `${what} is from a later Headroom, or another program: it has the migration ${unknown}`,
  );
}
