import { createDatabase, queryDatabase } from '../../../test/support/database';
import { budgetedPageOf, withinBudget } from './byte-budget';

describe('a page within the byte budget', () => {
  let url;
  beforeAll(async () => (url = await createDatabase()));

  async function pageOfSizes(kilobytes, limit) {
    const rows = await queryDatabase(
      url,
      `SELECT place::integer, ${withinBudget('body', 'place')} AS body
       FROM unnest($1::integer[]) WITH ORDINALITY AS sizes(size, place),
            repeat('x', size * 1024) AS body
       ORDER BY place LIMIT $2`,
      [kilobytes, limit + 1],
    );
    const sizeOf = (row) => row.body.length / 1024;
    return budgetedPageOf(rows, limit, 'body', (row) => [row.place], sizeOf);
  }

  it('is as long as its limit while rows are small', async () => {
    expect(await pageOfSizes([1, 2, 3], 2)).toEqual({ items: [1, 2], next: '2' });
    expect(await pageOfSizes([1, 2], 2)).toEqual({ items: [1, 2], next: null });
  });

  it('ends early, and leads on, once the budget is spent', async () => {
    expect(await pageOfSizes([300, 300, 1], 100)).toEqual({ items: [300, 300], next: '2' });
  });

  it('always holds its first row', async () => {
    expect(await pageOfSizes([2000, 1], 100)).toEqual({ items: [2000], next: '1' });
  });
});
