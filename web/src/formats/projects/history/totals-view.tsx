import {
  lastClosedRound,
  type Money,
  type ProjectFormat,
  type ProjectRound,
} from '@headroom/client-sdk';
import { useQueryClient } from '@tanstack/react-query';
import { memo } from 'react';
import { auctionPath, historyKey, useAuction, useHistory } from '../../../auction/live-auction';
import { LineChart } from '../../../charts/line-chart';
import { CsvDownloads } from '../../../evidence/csv-downloads';
import { exactMw, figure, money, sum } from '../../../wording/figures';
import { DataTable } from '../../../ui/data-table';
import { TextLink } from '../../../ui/links';
import { Panel } from '../../../ui/panel';
import { Empty, Loaded } from '../../../ui/states';
import { gapInWords } from '../estimates';

interface RoundTotals {
  round: number;
  bidCount: number;
  winnerCount: number;
  winningMw: number;
  total: Money;
  bound: Money;
}

function totalsOf({
  round,
  bidCount,
  winners,
  demand = [],
  total = '0.00',
  bound = total,
}: ProjectRound): RoundTotals {
  return {
    round,
    bidCount,
    winnerCount: winners.length,
    winningMw: sum(demand.map(({ winningMw }) => winningMw)),
    total,
    bound,
  };
}

/** Rounds are large and never change, so each is fetched once and only its totals are kept. */
function useTotals() {
  const auction = useAuction<ProjectFormat>();
  const { id } = auction;
  const queries = useQueryClient();
  return useHistory(['totals'], async ({ projects }) => {
    const totals = [...(queries.getQueryData<RoundTotals[]>(historyKey(id, 'totals')) ?? [])];
    if (totals.length === 0)
      for await (const round of projects.rounds(id)) totals.push(totalsOf(round));
    while (totals.length < lastClosedRound(auction))
      totals.push(totalsOf(await projects.round(id, totals.length + 1)));
    return totals;
  });
}

const TotalsChart = memo(function TotalsChart({ totals }: { totals: RoundTotals[] }) {
  const line = (name: string, key: 'total' | 'bound') => ({
    name,
    of: (point: RoundTotals) => Number(point[key]),
    describe: (point: RoundTotals) => money(point[key]),
  });
  return (
    <LineChart
      title="Winning bids and their bound after each round"
      points={totals}
      x={{ label: 'Round', of: ({ round }) => round, format: figure }}
      series={[line('Winning bids in all', 'total'), line('Proven bound', 'bound')]}
      isStepped
    />
  );
});

function Totals({ totals }: { totals: RoundTotals[] }) {
  const auction = useAuction<ProjectFormat>();
  return (
    <>
      <Panel
        title="Winning bids and their bound"
        hint="No set of bids that fits the network comes to more than the bound. Where the lines meet, the winners are proven best."
      >
        <TotalsChart totals={totals} />
      </Panel>
      <Panel
        title="Round by round"
        actions={<CsvDownloads tables={['totals', 'demand']} />}
        isFlush
      >
        <DataTable
          label="Totals"
          rows={totals.toReversed()}
          pageSize={20}
          hasCards
          columns={[
            {
              header: 'Round',
              isWide: true,
              cell: ({ round }) => (
                <TextLink to={auctionPath(auction, `rounds?round=${round}`)}>
                  Round {round}
                </TextLink>
              ),
            },
            { header: 'New bids', isFigure: true, cell: ({ bidCount }) => figure(bidCount) },
            { header: 'Winners', isFigure: true, cell: ({ winnerCount }) => figure(winnerCount) },
            { header: 'Winning (MW)', isFigure: true, cell: ({ winningMw }) => exactMw(winningMw) },
            { header: 'Winning bids', isFigure: true, cell: ({ total }) => <b>{money(total)}</b> },
            { header: 'Proven bound', isFigure: true, cell: ({ bound }) => money(bound) },
            { header: 'Gap', cell: ({ total, bound }) => gapInWords(total, bound) },
          ]}
        />
      </Panel>
    </>
  );
}

export function TotalsView() {
  return (
    <Loaded query={useTotals()}>
      {(totals) =>
        totals.length > 0 ? <Totals totals={totals} /> : <Empty title="No round has closed yet" />
      }
    </Loaded>
  );
}
