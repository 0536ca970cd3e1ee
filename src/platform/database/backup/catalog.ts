import type { QueryRunner } from 'typeorm';

export interface Table {
  name: string;
  columns: string[];
}

/** Each part is SQL, quoted by the database. */
export interface ForeignKey {
  owner: string;
  name: string;
  definition: string;
}

const OWN_SCHEMA = '(SELECT oid FROM pg_namespace WHERE nspname = current_schema())';

/**
 * Every table but the list of migrations. The job queue, in a schema of its own, is left out too:
 * a server queues unfinished studies again.
 */
export function listTables({ manager }: QueryRunner): Promise<Table[]> {
  return manager.query(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
    WHERE relnamespace = ${OWN_SCHEMA} AND relkind = 'r' AND relname <> 'migrations'
      AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
    GROUP BY relname ORDER BY relname`);
}

export async function sequenceValues({ manager }: QueryRunner): Promise<Record<string, string>> {
  const rows = await manager.query<{ name: string; value: string }[]>(`
    SELECT sequencename AS name, last_value AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL
      AND sequencename <> 'migrations_id_seq'`);
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

export function listForeignKeys({ manager }: QueryRunner): Promise<ForeignKey[]> {
  return manager.query(`
    SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name,
           pg_get_constraintdef(oid) AS definition
    FROM pg_constraint WHERE contype = 'f' AND connamespace = ${OWN_SCHEMA}`);
}
