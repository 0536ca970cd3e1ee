import { createDatabase } from '../../../test/support/database';
import { eventually } from '../../../test/support/server';
import { connectDataSource } from './data-source';
import { isDatabaseAway } from './database-errors';

describe('the database is away', () => {
  let database;
  const failureOf = (attempt) =>
    attempt.then(
      () => Promise.reject(new Error('It did not fail')),
      (error) => error,
    );

  beforeAll(async () => {
    database = await connectDataSource(await createDatabase(), 4);
  });
  afterAll(() => database.destroy());

  it.each([
    ['when the connection is ended', 'SELECT pg_terminate_backend(pg_backend_pid())', true],
    ['when a statement times out', 'SET LOCAL statement_timeout = 1; SELECT pg_sleep(5)', true],
    ['when it has become a standby', 'SET TRANSACTION READ ONLY; CREATE TABLE t ()', true],
    ['not when our SQL is wrong', 'SELECT FROM nowhere', false],
    ['not when a value only sounds like it', `SELECT 'Connection terminated'::integer`, false],
  ])('%s', async (_, sql, isAway) => {
    const error = await failureOf(database.transaction((manager) => manager.query(sql)));
    expect(isDatabaseAway(error)).toBe(isAway);
  });

  it.each([
    ['its next statement', (manager) => manager.query('SELECT')],
    ['its commit', () => {}],
  ])('for %s, when a transaction loses its connection in between', async (_, carryOn) => {
    const transaction = database.transaction(async (manager) => {
      const [{ pid }] = await manager.query('SELECT pg_backend_pid() AS pid');
      await database.query('SELECT pg_terminate_backend($1)', [pid]);
      await eventually(() => manager.queryRunner.isReleased);
      await carryOn(manager);
    });
    expect(isDatabaseAway(await failureOf(transaction))).toBe(true);
  });

  it('not for other errors', () => {
    expect([new TypeError('Oops'), null, 'text'].filter(isDatabaseAway)).toEqual([]);
  });
});
