import type { HeadroomClient, Page, PageQuery } from '@headroom/client-sdk';
import { keepPreviousData } from '@tanstack/react-query';
import { useState } from 'react';
import { DataTable, type DataTableProps } from '../ui/data-table';
import { Pager } from '../ui/pager';
import { Loaded } from '../ui/states';
import { useLoad } from './use-load';

const PAGE_SIZE = 50;
const POLL_MS = 1500;

interface PagedTableProps<Row> extends Omit<DataTableProps<Row>, 'rows' | 'pageSize'> {
  /** Names the list and its filters. When it changes, the table goes back to the first page. */
  queryKey: unknown[];
  load: (client: HeadroomClient, page: PageQuery) => Promise<Page<Row>>;
  /** The page is fetched again and again while this holds of any row. */
  isChanging?: (row: Row) => boolean;
}

/** A list that the server hands out a page at a time. */
export function PagedTable<Row>(props: PagedTableProps<Row>) {
  return <Pages key={JSON.stringify(props.queryKey)} {...props} />;
}

function Pages<Row>({ queryKey, load, isChanging, ...table }: PagedTableProps<Row>) {
  const [cursors, setCursors] = useState<string[]>([]);
  const after = cursors.at(-1);
  const query = useLoad(
    [...queryKey, 'page', after],
    (client) => load(client, { after, limit: PAGE_SIZE }),
    {
      placeholderData: keepPreviousData,
      refetchInterval: ({ state }) =>
        !!isChanging && !!state.data?.items.some(isChanging) && POLL_MS,
    },
  );
  const forward = (next: string) => next !== after && setCursors([...cursors, next]);
  return (
    <Loaded query={query}>
      {({ items, next }) => (
        <>
          <DataTable rows={items} pageSize={PAGE_SIZE} {...table} />
          <Pager
            label={table.label}
            place={`Page ${cursors.length + 1}`}
            onPrevious={after === undefined ? null : () => setCursors(cursors.slice(0, -1))}
            onNext={next === null ? null : () => forward(next)}
          />
        </>
      )}
    </Loaded>
  );
}
