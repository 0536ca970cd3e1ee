import { Client, type ClientBase } from 'pg';
import { connectionConfig } from './connection';

/** What Headroom relies on, whatever defaults the database or its user have been given. */
const SESSION_SETTINGS = {
  // What is read after a lock is granted must include all that its last holder committed.
  default_transaction_isolation: 'read committed',
  // The driver reads and writes values in these forms only.
  client_encoding: 'UTF8',
  DateStyle: 'ISO, MDY',
  IntervalStyle: 'postgres',
  TimeZone: 'UTC',
  extra_float_digits: '3',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  statement_timeout: '60s',
  // A server that freezes in mid-transaction must not keep a round locked for the others.
  idle_in_transaction_session_timeout: '30s',
  idle_session_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
};

/**
 * Sets up a new connection. It is done by a query, since a pooler refuses start-up parameters that
 * it does not know. A setting that this version of PostgreSQL lacks is passed over.
 */
export async function prepareSession(client: ClientBase, extra: Record<string, string> = {}) {
  await client.query(
    `SELECT set_config(key, value, false) FROM json_each_text($1)
     WHERE current_setting(key, true) IS NOT NULL
     UNION ALL
     SELECT set_config('synchronous_commit', CASE current_setting('synchronous_commit')
       WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END, false)
     UNION ALL
     SELECT set_config('client_connection_check_interval', '1s', false) WHERE version() ~ 'linux'`,
    [JSON.stringify({ ...SESSION_SETTINGS, ...extra })],
  );
}

/**
 * Throws unless the client has a PostgreSQL session to itself, as settings, LISTEN and session locks
 * need. A pooler that shares sessions gives two clients the same one, or one client several.
 */
export async function assertOwnSession(client: Client, url: string): Promise<void> {
  const first = await backendOf(client);
  // Only a pooler greets a client with a process id that is not the backend's.
  if (first === (client as Client & { processID: number }).processID) return;
  const other = new Client(connectionConfig(url)).on('error', () => {});
  // If the link dies, whoever watches the first client ends this one too.
  const hangUp = () => other.connection.stream.destroy();
  client.once('end', hangUp);
  try {
    await other.connect();
    for (let turn = 0; turn < 3; turn++) {
      const [others, ...own] = [
        await backendOf(other),
        await backendOf(client),
        await backendOf(client),
      ];
      if (others !== first && own.every((backend) => backend === first)) continue;
      throw new Error(
        'it is behind a pooler that shares sessions between clients, where an outage would go ' +
          'unnoticed. Connect directly, or give PgBouncer `pool_mode = session`',
      );
    }
  } finally {
    client.off('end', hangUp);
    await other.end();
  }
}

async function backendOf(client: Client): Promise<number> {
  return (await client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0].pid;
}
