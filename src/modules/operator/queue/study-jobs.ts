import PgBoss from 'pg-boss';
import type { DataSource, EntityManager } from 'typeorm';
import { onOneConnection } from '../../../platform/database/sql';

export const MAX_ATTEMPTS = 3;
const QUEUE = 'studies';

/**
 * The pg-boss job of each unfinished study, under the study's id. Every call joins the caller's
 * transaction, so a job and its study change together.
 */
export class StudyJobs {
  private readonly boss: PgBoss;

  constructor(database: DataSource) {
    // Its supervisor would expire a long study. Heartbeats tell a dead worker far sooner.
    this.boss = new PgBoss({ ...within(database.manager), supervise: false, schedule: false });
  }

  /** Makes or upgrades pg-boss's own schema. */
  async install(): Promise<void> {
    await this.boss.start();
    await this.boss.createQueue(QUEUE);
  }

  /** Adding a job that is already there changes nothing. */
  async add(manager: EntityManager, id: string, priority = 0): Promise<void> {
    const options = { id, priority, retryLimit: MAX_ATTEMPTS - 1, ...within(manager) };
    await this.boss.send(QUEUE, {}, options);
  }

  async takeNext(manager: EntityManager): Promise<string | null> {
    const failures: unknown[] = [];
    // pg-boss compares a job's time with the start of this transaction, which may be earlier.
    const options = { ignoreStartAfter: true, ...within(manager, failures) };
    const [job] = await this.boss.fetch(QUEUE, options);
    // Its `fetch` swallows every error, which would make a broken queue look empty.
    if (failures.length > 0) throw failures[0];
    return job?.id ?? null;
  }

  /** Counts a lost attempt, and says whether the job has another. */
  async retry(manager: EntityManager, id: string): Promise<boolean> {
    await this.boss.fail(QUEUE, id, {}, within(manager));
    const job = await this.boss.getJobById(QUEUE, id, {
      includeArchive: false,
      ...within(manager),
    });
    return job?.state !== 'failed';
  }

  async remove(manager: EntityManager, id: string): Promise<void> {
    await this.boss.deleteJob(QUEUE, id, within(manager));
  }
}

/** Has pg-boss run its SQL through the manager. Errors are also added to `failures`. */
function within(manager: EntityManager, failures: unknown[] = []): { db: PgBoss.Db } {
  const executeSql = (statement: string, values: unknown[]) =>
    onOneConnection(manager, ({ queryRunner }) => queryRunner!.query(statement, values, true)).then(
      ({ records }) => ({ rows: records }),
      (error: unknown) => {
        failures.push(error);
        throw error;
      },
    );
  return { db: { executeSql } };
}
