import type { PeriodResult, SiteResult } from '@headroom/client-sdk';
import { Box } from '@mantine/core';
import { useState } from 'react';
import { LineChart } from '../../charts/line-chart';
import { exactMw, figure } from '../../wording/figures';
import { siteName } from '../../wording/names';
import { day } from '../../wording/times';
import { type Columns, DataTable } from '../../ui/data-table';
import { NumberChoice } from '../../ui/fields';
import { Panel } from '../../ui/panel';

const YEAR_MS = 365.25 * 86_400_000;

type Capacity = Pick<SiteResult, 'firmMw' | 'flexibleMw'>;

/** Sites are counted from 1, and 0 stands for all of them together. */
const capacityIn = (period: PeriodResult, place: number): Capacity =>
  place === 0 ? period.totals : period.sites[place - 1];

function Chart({ periods, place }: { periods: PeriodResult[]; place: number }) {
  const steps = periods.map((period) => ({
    ...capacityIn(period, place),
    at: Date.parse(period.from),
  }));
  const ticks = steps.map(({ at }) => at);
  // The last period has no end, so it is drawn as long as the others are on average.
  const lastMs = (ticks.at(-1)! - ticks[0]) / (ticks.length - 1) || YEAR_MS;
  const totalOf = ({ firmMw, flexibleMw }: Capacity) => firmMw + flexibleMw;
  const dayOf = (at: number) => day(new Date(Math.min(at, ticks.at(-1)!)).toISOString());
  return (
    <LineChart
      title="Capacity over time"
      height={260}
      points={[...steps, { ...steps.at(-1)!, at: ticks.at(-1)! + lastMs }]}
      x={{ label: 'From', of: ({ at }) => at, format: dayOf, ticks }}
      isStepped
      series={[
        { name: 'Firm (MW)', of: ({ firmMw }) => firmMw, describe: ({ firmMw }) => figure(firmMw) },
        { name: 'Firm and flexible (MW)', of: totalOf, describe: (step) => figure(totalOf(step)) },
      ]}
    />
  );
}

export function OverTime({ periods }: { periods: PeriodResult[] }) {
  const [place, setPlace] = useState<number>();
  const names = new Map(periods[0].sites.map((site, index) => [index + 1, siteName(site)]));
  const columns: Columns<number> = [
    { header: 'Site', cell: (row) => <b>{names.get(row) ?? 'All sites'}</b> },
    ...periods.map((period) => ({
      header: `Firm from ${day(period.from)} (MW)`,
      isFigure: true,
      cell: (row: number) => {
        const { firmMw, flexibleMw } = capacityIn(period, row);
        return (
          <>
            {exactMw(firmMw)}
            {flexibleMw > 0 && <small>+ {exactMw(flexibleMw)} flexible</small>}
          </>
        );
      },
    })),
  ];
  return (
    <Panel
      title="Capacity over time"
      hint="Firm capacity runs on. Flexible capacity lasts until the next date."
      isFlush
      actions={
        <NumberChoice
          aria-label="Site in the chart"
          size="xs"
          maw="13rem"
          allLabel="All sites"
          names={names}
          value={place}
          onChange={setPlace}
        />
      }
    >
      <Box p="md">
        <Chart periods={periods} place={place ?? 0} />
      </Box>
      <DataTable
        label="Capacity over time"
        rows={[0, ...names.keys()]}
        columns={columns}
        pageSize={11}
      />
    </Panel>
  );
}
