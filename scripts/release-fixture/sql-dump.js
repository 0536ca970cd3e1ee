const { listTables, sequenceValues } = require('../../dist/src/platform/database/backup/catalog');

/**
 * The database as plain SQL: what each migration ran, and then the rows. The embedded PostgreSQL
 * comes without pg_dump.
 */
async function sqlDump(dataSource) {
  const runner = dataSource.createQueryRunner();
  const parts = [];
  for (const migration of dataSource.migrations) {
    parts.push(`-- migration ${migration.constructor.name}`);
    await migration.up({ query: async (sql) => parts.push(`${sql.trimEnd()};`) });
  }
  parts.push(
    '-- rows',
    'SET session_replication_role = replica;',
    'CREATE TABLE migrations (id serial PRIMARY KEY, "timestamp" bigint NOT NULL, name varchar NOT NULL);',
  );
  const migrations = { name: 'migrations', columns: ['timestamp', 'name'] };
  for (const table of [migrations, ...(await listTables(runner))]) {
    parts.push(...(await inserts(runner, table)));
  }
  for (const [name, value] of Object.entries(await sequenceValues(runner))) {
    parts.push(`SELECT setval('${name}', ${value});`);
  }
  await runner.release();
  return `${parts.join('\n')}\n`;
}

/** A migration may have put in a row already, hence the ON CONFLICT. */
async function inserts(runner, { name, columns }) {
  const names = columns.map((column) => `"${column}"`);
  const literals = names.map((column) => `quote_nullable(${column})`);
  const rows = await runner.query(`SELECT concat_ws(', ', ${literals}) AS text FROM ${name}`);
  if (rows.length === 0) return [];
  return [
    `INSERT INTO ${name} (${names.join(', ')}) OVERRIDING SYSTEM VALUE VALUES`,
    rows.map(({ text }) => `(${text})`).join(',\n'),
    'ON CONFLICT DO NOTHING;',
  ];
}

module.exports = { sqlDump };
