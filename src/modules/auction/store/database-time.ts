import type { EntityManager } from 'typeorm';
import { sql } from '../../../platform/database/sql';

/** The one clock that every server shares. Read it after taking a lock, so that times never go back. */
export async function databaseTime(manager: EntityManager): Promise<string> {
  const [{ now }] = await sql<{ now: Date }>(manager, 'SELECT clock_timestamp() AS now');
  return now.toISOString();
}
