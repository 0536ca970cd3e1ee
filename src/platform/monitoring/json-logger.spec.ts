import { createDatabase } from '../../../test/support/database';
import { connectDataSource } from '../database/data-source';
import { JsonLogger } from './json-logger';

function logged(write, level = 'info') {
  const lines = [];
  write(new JsonLogger(level, { write: (line) => lines.push(line) }));
  return { text: lines.join(''), entries: lines.map((line) => JSON.parse(line)) };
}

describe('the log', () => {
  it('holds one JSON object for each call at or above its level', () => {
    const { entries } = logged((logger) => {
      logger.debug('Unseen', 'Clock');
      logger.log('Mapped {/keys, GET} route', 'RouterExplorer');
      logger.warn('Two\nlines', { round: 3 }, 'Clock');
      logger.error(new TypeError('Oops'), undefined, 'Clock');
    });
    expect(entries).toMatchObject([
      { level: 'warn', context: 'Clock', msg: 'Two\nlines', round: 3 },
      { level: 'error', error: { type: 'TypeError', message: 'Oops' } },
    ]);
    expect(entries[1].error.stack[0]).toContain('json-logger.spec.ts');
  });

  it('blanks fields that hold secrets', () => {
    const fields = { token: 'SECRET', message: { bids: ['SECRET'], valuation: 'SECRET' } };
    expect(logged((logger) => logger.log('Got', fields, 'Test')).text).not.toContain('SECRET');
  });

  it("keeps a database error's code, and none of its data", async () => {
    const database = await connectDataSource(await createDatabase(), 4);
    await database.query('CREATE TABLE sealed (amount numeric CHECK (amount < 0))');
    const insert = (value) =>
      database.query('INSERT INTO sealed VALUES ($1)', [value]).catch((error) => error);
    const [refusedRow, unreadable] = [await insert('4217.77'), await insert('$4217.77')];
    await database.destroy();
    expect([refusedRow.detail, unreadable.message]).toEqual([
      expect.stringContaining('4217.77'),
      expect.stringContaining('4217.77'),
    ]);

    const { text, entries } = logged((logger) => {
      logger.error('Failed', refusedRow, 'Test');
      logger.error({ error: unreadable }, 'Failed', 'Test');
    });
    expect(entries.map(({ error }) => error.code)).toEqual(['23514', '22P02']);
    expect(text).not.toContain('4217.77');
  });
});
