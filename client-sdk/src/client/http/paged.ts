import type { Page, PageQuery } from '../../wire';

/**
 * A long list. Await it for one page, or iterate over it for every item.
 *
 * @example
 * const { items, next } = await client.history.rounds(id, { limit: 20 });
 * for await (const round of client.history.rounds(id)) console.log(round.bids);
 * const rounds = await client.history.rounds(id).all();
 */
export interface Paged<Item> extends Promise<Page<Item>>, AsyncIterable<Item> {
  all(): Promise<Item[]>;
}

export function paged<Item, Query extends PageQuery>(
  query: Query,
  fetchPage: (query: Query) => Promise<Page<Item>>,
): Paged<Item> {
  const firstPage = fetchPage(query);

  async function* items(): AsyncGenerator<Item> {
    let page = await firstPage;
    yield* page.items;
    while (page.next !== null) {
      page = await fetchPage({ ...query, after: page.next });
      yield* page.items;
    }
  }

  async function all(): Promise<Item[]> {
    const list: Item[] = [];
    for await (const item of items()) list.push(item);
    return list;
  }

  return Object.assign(firstPage, { [Symbol.asyncIterator]: items, all });
}
