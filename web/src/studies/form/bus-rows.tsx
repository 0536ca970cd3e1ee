import { CloseButton, Group } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { siteName } from '../../wording/names';
import { type Column, DataTable } from '../../ui/data-table';
import { NumberField } from '../../ui/fields';
import { BusSearch } from './bus-search';
import type { AtBus, BusRow } from './study-form';

/** The props of one row's field: its value, a label that names its bus, and the focus if it is new. */
export type FieldIn<Row> = (
  row: Row,
  name: keyof Row,
  label: string,
  isFirst?: boolean,
) => {
  'aria-label': string;
  size: 'xs';
  autoFocus: boolean;
  value: string;
  onChange: (text: string) => void;
};

interface RowsProps<Row> {
  networkId: string;
  searchLabel: string;
  /** Beside the search, such as a button to upload a table. */
  action?: ReactNode;
  empty?: ReactNode;
  value: Row[];
  onChange: (rows: Row[]) => void;
}

interface RowsAtBusesProps<Row> extends RowsProps<Row> {
  label: string;
  blank: Omit<Row, keyof AtBus>;
  columns: (field: FieldIn<Row>) => Column<Row>[];
  mayRepeatBus?: boolean;
}

/** More rows than this are paged: each field costs time at every keystroke. */
const PAGE_SIZE = 50;

const nameOf = ({ bus, name }: AtBus) => siteName({ bus, busName: name });

/** A list of buses, each with some fields. */
export function RowsAtBuses<Row extends AtBus>(props: RowsAtBusesProps<Row>) {
  const {
    networkId,
    searchLabel,
    action,
    label,
    blank,
    columns,
    mayRepeatBus,
    empty,
    value: rows,
    onChange,
  } = props;
  const [addedPlace, setAddedPlace] = useState<number | null>(null);
  const field: FieldIn<Row> = (row, name, label, isFirst = false) => ({
    'aria-label': `${label} at ${nameOf(row)}`,
    size: 'xs',
    autoFocus: isFirst && rows.indexOf(row) === addedPlace,
    value: String(row[name]),
    onChange: (text) => onChange(rows.with(rows.indexOf(row), { ...row, [name]: text })),
  });
  return (
    <>
      <Group p="md" align="flex-end" justify="space-between">
        <BusSearch
          label={searchLabel}
          networkId={networkId}
          taken={new Set(mayRepeatBus ? [] : rows.map(({ bus }) => bus))}
          onPick={({ number, name }) => {
            // In a list of several pages the new row goes first, where it can be seen.
            const place = rows.length < PAGE_SIZE ? rows.length : 0;
            setAddedPlace(place);
            onChange(rows.toSpliced(place, 0, { ...blank, bus: number, name } as Row));
          }}
        />
        {action}
      </Group>
      <DataTable<Row>
        key={`${addedPlace} ${rows.length > PAGE_SIZE && rows[0].bus}`}
        label={label}
        rows={rows}
        pageSize={PAGE_SIZE}
        empty={empty}
        columns={[
          { header: 'Site', width: '20rem', cell: (row) => <b>{nameOf(row)}</b> },
          ...columns(field),
          {
            header: 'Remove',
            isHeaderHidden: true,
            cell: (row) => (
              <CloseButton
                aria-label={`Remove ${nameOf(row)}`}
                onClick={() => onChange(rows.filter((other) => other !== row))}
              />
            ),
          },
        ]}
      />
    </>
  );
}

/** A list of buses, each with a figure in MW. `quantity` says what that is, such as "Request". */
export function BusRows({ quantity, ...rest }: RowsProps<BusRow> & { quantity: string }) {
  return (
    <RowsAtBuses<BusRow>
      label={`${quantity}s`}
      blank={{ mw: '' }}
      columns={(field) => [
        {
          header: quantity,
          width: '12rem',
          cell: (row) => <NumberField unit="MW" {...field(row, 'mw', quantity, true)} />,
        },
      ]}
      {...rest}
    />
  );
}
