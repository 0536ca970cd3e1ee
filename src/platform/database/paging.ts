import type { Page, PageQuery } from '@headroom/client-sdk';
import { Transform } from 'class-transformer';
import { LessThan } from 'typeorm';
import { IsText, IsWholeNumber, MayBeLeftOut } from '../http/field-rules';
import { invalid } from '../../core/common/refusal';

/** The most that a PostgreSQL `integer` holds. */
export const MAX_INTEGER = 2 ** 31 - 1;

const DEFAULT_PAGE_SIZE = 100;
const MAX_PAGE_SIZE = 1_000;
const MAX_CURSOR_LENGTH = 100;

/** An optional whole number in a query string, where everything arrives as text. */
export function IsQueryNumber(least = 1, most = MAX_INTEGER): PropertyDecorator {
  const rules = [
    Transform(({ value }: { value: unknown }) => wholeNumberIn(value) ?? value),
    MayBeLeftOut(),
    IsWholeNumber(least, most),
  ];
  return (target, property) => rules.forEach((rule) => rule(target, property));
}

export class PageQueryDto implements PageQuery {
  @MayBeLeftOut()
  @IsText(MAX_CURSOR_LENGTH)
  after?: string;

  @IsQueryNumber(1, MAX_PAGE_SIZE)
  limit: number = DEFAULT_PAGE_SIZE;
}

/** Makes a page from up to `limit + 1` rows: the extra one only shows that more follow. */
export function pageOf<Row, Item>(
  rows: Row[],
  limit: number,
  keyOf: (row: Row) => (number | string)[],
  toItem: (row: Row) => Item,
): Page<Item> {
  return {
    items: rows.slice(0, limit).map(toItem),
    next: rows.length > limit ? keyOf(rows[limit - 1]).join('.') : null,
  };
}

/** The key of the last row already seen, or `start` on the first page. */
export function keyAfter<Key extends number[]>({ after }: PageQuery, start: [...Key]): Key {
  if (after === undefined) return start;
  const key = after.split('.').map(wholeNumberIn);
  if (key.length === start.length && !key.includes(null)) return key as Key;
  throw invalid('after must be the `next` of an earlier page of this list');
}

/** Null unless the text is plain digits that fit an `integer` column. */
export function wholeNumberIn(text: unknown): number | null {
  const isDigits = typeof text === 'string' && /^\d{1,10}$/.test(text);
  return isDigits && Number(text) <= MAX_INTEGER ? Number(text) : null;
}

/** The options of a TypeORM `find` for one page of a table, newest row first. */
export function newestFirst(query: PageQueryDto) {
  const [before] = keyAfter(query, [MAX_INTEGER]);
  return {
    where: { serial: LessThan(String(before)) },
    order: { serial: 'DESC' },
    take: query.limit + 1,
  } as const;
}
