import type { Client } from 'pg';
import { codeOf } from '../system/system-errors';
import { PRESENCE_LOCK } from './advisory-locks';

const INSUFFICIENT_PRIVILEGE = '42501';

/** The database may not have noticed yet that this server's last connection is dead. */
export async function endEarlierConnections(client: Client): Promise<void> {
  await client.query(`
    SELECT pg_terminate_backend(pid, 1000) FROM pg_stat_activity
    WHERE application_name = current_setting('application_name') AND pid <> pg_backend_pid()`);
}

/** Changes nothing. But a row lock is written to the log, so this fails or waits as a bid would. */
export async function tryCommit(client: Client): Promise<void> {
  await client.query('SELECT FROM service_uptime FOR KEY SHARE');
}

/** A full disk still takes small commits, so this one needs a megabyte of new room. */
export async function tryCommitWithRoom(client: Client): Promise<void> {
  await tryCommit(client);
  await client
    .query('CREATE TEMPORARY TABLE room ON COMMIT DROP AS SELECT generate_series(1, 30000)')
    .catch((error: unknown) => {
      if (codeOf(error) !== INSUFFICIENT_PRIVILEGE) throw error;
    });
}

/**
 * Holds a shared lock for as long as the connection lasts. Whoever takes it while nobody else has
 * it has ended an outage, so `service_uptime.up_since` tells since when at least one server has
 * been up without a break. Commits fail for all servers alike, so a time in which they failed was
 * an outage whoever holds the lock.
 */
export async function takePresence(client: Client, haveCommitsFailed: boolean): Promise<void> {
  // Statements sent together are one transaction, and the row lock lets in one server at a time.
  await client.query(`
    SELECT FROM service_uptime FOR UPDATE;
    UPDATE service_uptime SET up_since = clock_timestamp()
      WHERE ${haveCommitsFailed} OR pg_try_advisory_xact_lock(${PRESENCE_LOCK.join()});
    SELECT pg_advisory_lock_shared(${PRESENCE_LOCK.join()})`);
}
