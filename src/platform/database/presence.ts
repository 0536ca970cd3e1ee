import type { Client } from 'pg';
import { PRESENCE_LOCK } from './advisory-locks';

/**
 * Holds a shared lock for as long as the connection lasts. Whoever takes it while nobody else has
 * it has ended an outage, so `service_uptime.up_since` tells since when at least one server has
 * been up without a break.
 */
export async function takePresence(client: Client): Promise<void> {
  // The database may not have noticed yet that this server's last connection is dead.
  await client.query(`
    SELECT pg_terminate_backend(pid, 1000) FROM pg_stat_activity
    WHERE application_name = current_setting('application_name') AND pid <> pg_backend_pid()`);
  // Statements sent together are one transaction, and the row lock lets in one server at a time.
  await client.query(`
    SELECT FROM service_uptime FOR UPDATE;
    UPDATE service_uptime SET up_since = clock_timestamp()
      WHERE pg_try_advisory_xact_lock(${PRESENCE_LOCK.join()});
    SELECT pg_advisory_lock_shared(${PRESENCE_LOCK.join()})`);
}
