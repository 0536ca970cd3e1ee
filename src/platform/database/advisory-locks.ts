import type { EntityManager } from 'typeorm';
import { sql } from './sql';

/**
 * The two-number keys of the locks that servers share. PostgreSQL keeps these apart from
 * one-number keys, such as the job queue's.
 */
const HEADROOM = 0x48_44_52_4d;

export const MIGRATION_LOCK = [HEADROOM, 1];
export const PRESENCE_LOCK = [HEADROOM, 2];
export const STUDY_QUEUE_LOCK = [HEADROOM, 3];
export const REGISTER_LOCK = [HEADROOM, 4];

/** Waits for the lock, and holds it until the manager's transaction ends. */
export async function lockUntilCommit(
  manager: EntityManager,
  [space, key]: number[],
): Promise<void> {
  await sql(manager, 'SELECT pg_advisory_xact_lock(:space, :key)', { space, key });
}
