import { UnstyledButton, VisuallyHidden } from '@mantine/core';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type Key, type ReactNode, useState } from 'react';
import { figure, NONE } from '../wording/figures';
import { Pager } from './pager';
import classes from './table.module.css';
import type { Tone } from './tones';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  isFigure?: boolean;
  /** For a column of buttons. */
  isHeaderHidden?: boolean;
  /** On a phone's cards: takes the whole width, with no heading. */
  isWide?: boolean;
  width?: string;
  sortBy?: (row: Row) => number | bigint | string;
}

/** A column may be `false`, so that it can be left out on a condition. */
export type Columns<Row> = (Column<Row> | false)[];

export interface DataTableProps<Row> {
  label: string;
  rows: readonly Row[];
  columns: Columns<Row>;
  rowKey?: (row: Row) => Key;
  rowTone?: (row: Row) => Tone | undefined;
  empty?: ReactNode;
  pageSize?: number;
  hasCards?: boolean;
}

interface Sorting {
  header: string;
  order: 'ascending' | 'descending';
}

function sorted<Row>(rows: readonly Row[], columns: Column<Row>[], sorting: Sorting | null) {
  const sortBy = columns.find(({ header }) => header === sorting?.header)?.sortBy;
  if (!sortBy) return rows;
  const sign = sorting?.order === 'ascending' ? 1 : -1;
  return rows
    .map((row) => ({ row, key: sortBy(row) }))
    .sort((a, b) => sign * (Number(a.key > b.key) - Number(a.key < b.key)))
    .map(({ row }) => row);
}

/** A phone's card leaves out a cell that has nothing to say. */
function marked(content: ReactNode): ReactNode {
  return content === NONE ? <span className={classes.none}>{NONE}</span> : content;
}

/** Shows a page of rows at a time, so that thousands of them cost no more than fifty. */
export function DataTable<Row>(props: DataTableProps<Row>) {
  const { label, rows, rowKey, rowTone, empty, pageSize = 50, hasCards } = props;
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const [chosenPage, setPage] = useState(0);
  if (rows.length === 0) return empty;

  const columns = props.columns.filter((column) => column !== false);
  const lastPage = Math.floor((rows.length - 1) / pageSize);
  const page = Math.min(chosenPage, lastPage);
  const start = page > 0 ? page * pageSize : 0;
  const shown = sorted(rows, columns, sorting).slice(start, start + pageSize);

  function heading({ header, isHeaderHidden, sortBy }: Column<Row>) {
    if (isHeaderHidden) return <VisuallyHidden>{header}</VisuallyHidden>;
    if (!sortBy) return header;
    const order = sorting?.header === header ? sorting.order : null;
    const sort = () => {
      setSorting({ header, order: order === 'ascending' ? 'descending' : 'ascending' });
      setPage(0);
    };
    return (
      <UnstyledButton className={classes.sorter} onClick={sort}>
        {header}
        {order === 'ascending' && <ArrowUp size={12} aria-hidden />}
        {order === 'descending' && <ArrowDown size={12} aria-hidden />}
      </UnstyledButton>
    );
  }

  return (
    <>
      <div className={classes.scroller} role="group" aria-label={label} tabIndex={0}>
        <table className={classes.table} aria-label={label} data-cards={hasCards}>
          <thead>
            <tr>
              {columns.map((column) => (
                <th
                  key={column.header}
                  scope="col"
                  data-figure={column.isFigure}
                  aria-sort={sorting?.header === column.header ? sorting.order : undefined}
                  style={{ width: column.width }}
                >
                  {heading(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((row, index) => (
              <tr key={rowKey?.(row) ?? start + index} data-tone={rowTone?.(row)}>
                {columns.map(({ header, cell, isFigure, isWide, isHeaderHidden }) => (
                  <td
                    key={header}
                    data-label={isHeaderHidden ? '' : header}
                    data-figure={isFigure}
                    data-wide={isWide}
                  >
                    {marked(cell(row))}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <Pager
        label={label}
        place={`${figure(start + 1)}–${figure(start + shown.length)} of ${figure(rows.length)}`}
        onPrevious={page > 0 ? () => setPage(page - 1) : null}
        onNext={page < lastPage ? () => setPage(page + 1) : null}
      />
    </>
  );
}
