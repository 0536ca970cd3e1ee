import { queryDatabase } from './database';
import { eventually } from './server';

/** Changes a setting of a whole PostgreSQL, or with null puts it back. Never use the shared one. */
export async function configure(url, name, value) {
  const change = value === null ? `RESET ${name}` : `SET ${name} = '${value}'`;
  await queryDatabase(url, `ALTER SYSTEM ${change}`);
  await queryDatabase(url, 'SELECT pg_reload_conf()');
  await eventually(async () => {
    const sql = 'SELECT source FROM pg_settings WHERE lower(name) = lower($1)';
    const [{ source }] = await queryDatabase(url, sql, [name]);
    return value === null || source === 'configuration file';
  });
}

const whileSet = (name, value) => async (url) => {
  await configure(url, name, value);
  return () => configure(url, name, null);
};

/** Ways for a database to answer and yet not commit. Each resolves to the function that mends it. */
export const COMMIT_FAULTS = {
  /**
   * PostgreSQL's own error for a full disk, from the tables that bidding makes grow. Rows that are
   * changed in place still commit, as they do on a real one.
   */
  'full disk': async (url) => {
    await queryDatabase(
      url,
      `CREATE TABLE IF NOT EXISTS full_disk ();
       INSERT INTO full_disk DEFAULT VALUES;
       CREATE OR REPLACE FUNCTION need_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
         IF EXISTS (SELECT FROM full_disk) THEN
           RAISE disk_full USING MESSAGE = 'could not extend file: No space left on device';
         END IF;
         RETURN NEW;
       END $$`,
    );
    for (const table of ['submissions', 'record_entries']) {
      await queryDatabase(
        url,
        `CREATE OR REPLACE TRIGGER need_room BEFORE INSERT ON ${table}
         FOR EACH ROW EXECUTE FUNCTION need_room()`,
      );
    }
    return () => queryDatabase(url, 'DELETE FROM full_disk');
  },
  'read-only database': whileSet('default_transaction_read_only', 'on'),
  'stopped synchronous standby': whileSet('synchronous_standby_names', 'absent'),
};

/** Defaults that a database's owner may have chosen, and under each of which Headroom must work. */
export const AWKWARD_DEFAULTS = {
  default_transaction_isolation: 'repeatable read',
  synchronous_commit: 'off',
  DateStyle: 'SQL, DMY',
  TimeZone: 'Asia/Kathmandu',
  IntervalStyle: 'sql_standard',
  extra_float_digits: '-3',
  client_encoding: 'LATIN1',
  lock_timeout: '1ms',
};

export async function setDefaults(url, defaults) {
  const database = new URL(url).pathname.slice(1);
  const changes = Object.entries(defaults).map(
    ([name, value]) => `ALTER DATABASE ${database} SET ${name} = '${value}'`,
  );
  await queryDatabase(url, changes.join(';'));
}
