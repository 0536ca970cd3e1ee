import type { EntityManager } from 'typeorm';

/** Quoted text, a quoted name or a cast, which are all left alone; or else `:name`. */
const PLACEHOLDER = /'[^']*'|"[^"]*"|::|:([a-z]\w*)/gi;

/**
 * Runs one SQL statement whose parameters are written `:name`, and gives its rows. It is for the
 * stores, where speed or locking needs SQL. Everything else uses entities and repositories.
 */
export async function sql<Row = void>(
  manager: EntityManager,
  statement: string,
  parameters: Record<string, unknown> = {},
): Promise<Row[]> {
  // TypeORM has named parameters too, but takes the cast in `:round::text` for one named `text`.
  const names: string[] = [];
  const positional = statement.replace(PLACEHOLDER, (match, name?: string) => {
    if (name === undefined) return match;
    if (!Object.hasOwn(parameters, name)) throw new Error(`No value for :${name} in ${statement}`);
    return `$${names.indexOf(name) + 1 || names.push(name)}`;
  });
  const values = names.map((name) => parameters[name]);
  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  try {
    return (await runner.query(positional, values, true)).records as Row[];
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}
