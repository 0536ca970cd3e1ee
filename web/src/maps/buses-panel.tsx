import type { MappedBus } from '@headroom/client-sdk';
import { Checkbox, Text, TextInput } from '@mantine/core';
import { Search } from 'lucide-react';
import { useMemo, useState } from 'react';
import { useIdentity } from '../access/identity';
import { exactMw, figure, NONE, percent } from '../wording/figures';
import { siteName } from '../wording/names';
import { LimitLabel } from '../networks/limit-columns';
import { type Columns, DataTable } from '../ui/data-table';
import { Choice } from '../ui/fields';
import { DownloadButton } from '../ui/file-buttons';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';

const COLUMNS: Columns<MappedBus> = [
  { header: 'Bus', isWide: true, cell: (bus) => <b>{siteName(bus)}</b>, sortBy: ({ bus }) => bus },
  {
    header: 'kV',
    isFigure: true,
    cell: ({ baseKv }) => figure(baseKv),
    sortBy: ({ baseKv }) => baseKv,
  },
  {
    header: 'Firm (MW)',
    isFigure: true,
    cell: ({ firmMw }) => exactMw(firmMw),
    sortBy: ({ firmMw }) => firmMw,
  },
  {
    header: 'Limit',
    width: '32%',
    isWide: true,
    cell: ({ limit, ...rest }) =>
      limit ? <LimitLabel limit={limit} {...rest} /> : <Text c="dimmed">None is reached</Text>,
  },
  {
    header: 'Rating (MW)',
    isFigure: true,
    cell: ({ limit }) => (limit ? figure(limit.ratingMw) : NONE),
  },
  {
    header: 'Share of the bus’s draw',
    isFigure: true,
    cell: ({ factor }) => (factor === null ? NONE : percent(factor)),
  },
];

interface BusesPanelProps {
  mapId: string;
  buses: MappedBus[];
  picked: ReadonlySet<number>;
  onPick: (bus: number) => void;
}

export function BusesPanel({ mapId, buses, picked, onPick }: BusesPanelProps) {
  const { maps } = useIdentity().client;
  const [typed, setTyped] = useState('');
  const [leastKv, setLeastKv] = useState('0');
  const greatestFirst = useMemo(() => buses.toSorted((a, b) => b.firmMw - a.firmMw), [buses]);
  const voltages = [...new Set(buses.map(({ baseKv }) => baseKv))].sort((a, b) => a - b).slice(1);
  const search = typed.trim().toLowerCase();
  const rows = greatestFirst.filter(
    ({ bus, busName, baseKv }) =>
      baseKv >= Number(leastKv) &&
      (String(bus).startsWith(search) || busName?.toLowerCase().includes(search)),
  );
  return (
    <Panel
      title="Buses"
      hint="The greatest capacity first."
      isFlush
      actions={
        <>
          <TextInput
            aria-label="Find a bus"
            placeholder="Bus number or name"
            size="xs"
            leftSection={<Search size={14} />}
            value={typed}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
          {voltages.length > 0 && (
            <Choice
              aria-label="Voltage"
              size="xs"
              options={{
                0: 'Any voltage',
                ...Object.fromEntries(
                  voltages.map((kv) => [kv.toFixed(3), `From ${figure(kv)} kV`]),
                ),
              }}
              value={leastKv}
              onChange={setLeastKv}
            />
          )}
          <DownloadButton fileName="buses.csv" content={() => maps.busesCsv(mapId)}>
            Buses (CSV)
          </DownloadButton>
        </>
      }
    >
      <DataTable<MappedBus>
        key={`${search} ${leastKv}`}
        label="Buses"
        rows={rows}
        rowKey={({ bus }) => bus}
        rowTone={({ bus }) => (picked.has(bus) ? 'info' : undefined)}
        pageSize={15}
        hasCards
        empty={<Empty title="No bus matches" />}
        columns={[
          {
            header: 'Pick',
            isHeaderHidden: true,
            width: '2.5rem',
            cell: (row) => (
              <Checkbox
                aria-label={`Pick ${siteName(row)}`}
                checked={picked.has(row.bus)}
                onChange={() => onPick(row.bus)}
              />
            ),
          },
          ...COLUMNS,
        ]}
      />
    </Panel>
  );
}
