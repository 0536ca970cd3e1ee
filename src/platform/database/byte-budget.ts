import type { Page } from '@headroom/client-sdk';
import { pageOf } from './paging';

/** As PostgreSQL stores them. Large JSON is compressed there, to about a seventh. */
const PAGE_BYTES = 512 * 1024;
/** The pieces of a long stream are smaller, so that they are collected young and the heap stays low. */
export const STREAM_PIECE_BYTES = 64 * 1024;

/**
 * SQL for a column that turns null once the rows before it have used up the budget. One row can
 * hold a whole round, so a limit on rows alone would not bound what one query loads.
 */
export function withinBudget(column: string, order: string, maxBytes = PAGE_BYTES): string {
  const bytes = `pg_column_size(${column})`;
  const bytesBefore = `sum(${bytes}) OVER (ORDER BY ${order} ROWS UNBOUNDED PRECEDING) - ${bytes}`;
  return `CASE WHEN ${bytesBefore} < ${maxBytes} THEN ${column} END`;
}

/** Like `pageOf`, but the page ends early at the first row that was over the budget. */
export function budgetedPageOf<Row extends object, Item>(
  rows: Row[],
  limit: number,
  column: keyof Row,
  keyOf: (row: Row) => (number | string)[],
  toItem: (row: Row) => Item,
): Page<Item> {
  const firstOver = rows.findIndex((row) => row[column] === null);
  return pageOf(rows, firstOver === -1 ? limit : firstOver, keyOf, toItem);
}
