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
  return onOneConnection(manager, async ({ queryRunner }) => {
    return (await queryRunner!.query(positional, values, true)).records as Row[];
  });
}

/** Starts the work once a connection is in hand: the manager's own, or else one from the pool. */
export async function onOneConnection<Result>(
  manager: EntityManager,
  work: (manager: EntityManager) => Promise<Result>,
): Promise<Result> {
  if (manager.queryRunner) return work(manager);
  const runner = manager.dataSource.createQueryRunner();
  try {
    await runner.connect();
    return await work(runner.manager);
  } finally {
    await runner.release();
  }
}
