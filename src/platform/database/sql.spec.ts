import { createDatabase } from '../../../test/support/database';
import { connectDataSource } from './data-source';
import { sql } from './sql';

let database;
beforeAll(async () => (database = await connectDataSource(await createDatabase(), 2)));
afterAll(() => database.destroy());

describe('SQL with named parameters', () => {
  it('binds each name, however often it is used, and leaves casts and quoted text alone', async () => {
    const rows = await sql(
      database.manager,
      `SELECT :text::text AS "a:text", :mw::integer + :mw AS twice, 'HH24:text' AS quoted`,
      { mw: 21, text: "'; --", unused: 1 },
    );
    expect(rows).toEqual([{ 'a:text': "'; --", twice: 42, quoted: 'HH24:text' }]);
  });

  it('names a parameter that has no value', async () => {
    await expect(sql(database.manager, 'SELECT :round')).rejects.toThrow('No value for :round');
  });

  it('gives the rows of an update, within the transaction of its manager', async () => {
    await sql(database.manager, 'CREATE TABLE lots AS SELECT 1 AS mw');
    const undone = database.transaction(async (manager) => {
      const rows = await sql(manager, 'UPDATE lots SET mw = :mw RETURNING mw', { mw: 2 });
      throw new Error(JSON.stringify(rows));
    });
    await expect(undone).rejects.toThrow('[{"mw":2}]');
    expect(await sql(database.manager, 'SELECT mw FROM lots')).toEqual([{ mw: 1 }]);
  });
});
