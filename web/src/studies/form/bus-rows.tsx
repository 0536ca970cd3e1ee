import { Box, CloseButton } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { siteName } from '../../format/names';
import { DataTable } from '../../ui/data-table';
import { NumberField } from '../../ui/fields';
import { BusSearch } from './bus-search';
import type { BusRow } from './study-form';

interface BusRowsProps {
  networkId: string;
  searchLabel: string;
  /** What the MW of each row are, such as "Request". */
  quantity: string;
  empty?: ReactNode;
  value: BusRow[];
  onChange: (rows: BusRow[]) => void;
}

const nameOf = ({ bus, name }: BusRow) => siteName({ bus, busName: name });

/** A list of buses, each with a figure in MW. */
export function BusRows({
  networkId,
  searchLabel,
  quantity,
  empty,
  value: rows,
  onChange,
}: BusRowsProps) {
  const [newestBus, setNewestBus] = useState<number | null>(null);
  return (
    <>
      <Box p="md">
        <BusSearch
          label={searchLabel}
          networkId={networkId}
          taken={new Set(rows.map(({ bus }) => bus))}
          onPick={({ number, name }) => {
            setNewestBus(number);
            onChange([...rows, { bus: number, name, mw: '' }]);
          }}
        />
      </Box>
      <DataTable
        label={`${quantity}s`}
        rows={rows}
        pageSize={Infinity}
        empty={empty}
        columns={[
          { header: 'Site', width: '20rem', cell: (row) => <b>{nameOf(row)}</b> },
          {
            header: quantity,
            width: '12rem',
            cell: (row) => (
              <NumberField
                aria-label={`${quantity} at ${nameOf(row)}`}
                size="xs"
                unit="MW"
                autoFocus={row.bus === newestBus}
                value={row.mw}
                onChange={(mw) => onChange(rows.with(rows.indexOf(row), { ...row, mw }))}
              />
            ),
          },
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
