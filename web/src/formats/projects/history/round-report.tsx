import type {
  HistoryQuery,
  OfferDemand,
  PlacedProjectBid,
  ProjectFormat,
  ProjectHistoryBid,
  ProjectResult,
  ProjectRound,
} from '@headroom/client-sdk';
import { PagedTable } from '../../../api/paged-table';
import { historyKey, useAuction } from '../../../auction/live-auction';
import { count, exactMw, money } from '../../../wording/figures';
import { bidderColumn } from '../../../history/bidder-column';
import { type Column, DataTable } from '../../../ui/data-table';
import { Stat, Stats } from '../../../ui/facts';
import { Panel } from '../../../ui/panel';
import { Empty } from '../../../ui/states';
import { Tag } from '../../../ui/tones';
import { bidColumns, offerColumns } from '../columns';
import { gapInWords } from '../estimates';
import { projectKey } from '../standing';

function WinnersPanel({ result: { round, winners } }: { result: ProjectRound }) {
  const auction = useAuction<ProjectFormat>();
  return (
    <Panel
      title={`${auction.bidders ? 'Winners' : 'Your winning bids'} after round ${round}`}
      isFlush
    >
      <DataTable
        label="Winners"
        rows={winners}
        pageSize={15}
        hasCards
        columns={bidColumns(auction)}
        empty={<Empty title="None" />}
      />
    </Panel>
  );
}

/** Where demand and the network meet. Only the operator and auditors are sent these figures. */
export function NetworkPanels({
  result: { round, demand, bindingLimits },
}: {
  result: ProjectRound;
}) {
  const { offers } = useAuction<ProjectFormat>();
  if (!demand || !bindingLimits) return null;
  return (
    <>
      <Panel
        title="Demand by site"
        hint={`Round ${round}. Wanted is what was bid for or is winning; a project counts at each site that it would take.`}
        isFlush
      >
        <DataTable<OfferDemand>
          label="Demand by site"
          rows={demand.toSorted((a, b) => offers[a.offer - 1].bus - offers[b.offer - 1].bus)}
          pageSize={20}
          hasCards
          columns={[
            ...offerColumns(({ offer }: OfferDemand) => offers[offer - 1]),
            {
              header: 'Wanted (MW)',
              isFigure: true,
              cell: ({ wantedMw }) => exactMw(wantedMw),
              sortBy: ({ wantedMw }) => wantedMw,
            },
            {
              header: 'Winning (MW)',
              isFigure: true,
              cell: ({ winningMw }) => <b>{exactMw(winningMw)}</b>,
              sortBy: ({ winningMw }) => winningMw,
            },
          ]}
        />
      </Panel>
      <Panel
        title="Limits that bind"
        hint="Whole projects seldom fill a limit exactly, so a limit binds if it keeps a project out."
        isFlush
      >
        <DataTable
          label="Limits that bind"
          rows={bindingLimits}
          pageSize={10}
          hasCards
          empty={<Empty title="No network limit keeps a project out" />}
          columns={[
            { header: 'Limit', isWide: true, cell: ({ name }) => <b>{name}</b> },
            { header: 'Room (MW)', isFigure: true, cell: ({ roomMw }) => exactMw(roomMw) },
            { header: 'Used (MW)', isFigure: true, cell: ({ usedMw }) => exactMw(usedMw) },
            {
              header: 'Projects kept out',
              isFigure: true,
              cell: ({ projectsKeptOut }) => projectsKeptOut,
            },
          ]}
        />
      </Panel>
    </>
  );
}

function WaiversPanel({ result }: { result: ProjectRound }) {
  const auction = useAuction<ProjectFormat>();
  const names = new Map(auction.projects.map((project) => [projectKey(project), project.name]));
  return (
    <Panel title={`Waivers after round ${result.round}`} isFlush>
      <DataTable<ProjectResult>
        label="Waivers"
        rows={result.projects}
        pageSize={15}
        hasCards
        columns={[
          { header: 'Project', isWide: true, cell: (row) => <b>{names.get(projectKey(row))}</b> },
          bidderColumn(auction),
          {
            header: 'Waivers left',
            isFigure: true,
            cell: ({ waiversLeft, mayBid }) => (mayBid ? waiversLeft : 'Can bid no more'),
          },
        ]}
      />
    </Panel>
  );
}

export function RoundReport({ result }: { result: ProjectRound }) {
  const auction = useAuction<ProjectFormat>();
  const { round, bids, winners, bidCount, total, bound, endsAuction } = result;
  const winning = new Map(winners.map((bid) => [projectKey(bid), bid.option]));
  return (
    <>
      {total && bound && (
        <Stats>
          <Stat label="Winning bids in all">{money(total)}</Stat>
          <Stat label="Proven bound" hint="No set of bids that fits comes to more.">
            {money(bound)}
          </Stat>
          <Stat label="Gap">{gapInWords(total, bound)}</Stat>
        </Stats>
      )}
      <Panel
        title={`${auction.bidders ? 'Bids' : 'Your bids'} in round ${round}`}
        hint={`${count(bidCount, 'new bid')} in all.${endsAuction ? ' This round ended the auction.' : ''}`}
        isFlush
      >
        <DataTable<PlacedProjectBid>
          label="Bids"
          rows={bids}
          pageSize={15}
          hasCards
          columns={[
            ...bidColumns(auction),
            wonColumn((bid: PlacedProjectBid) => winning.get(projectKey(bid)) === bid.option),
          ]}
          empty={<Empty title="No bids" />}
        />
      </Panel>
      <WinnersPanel result={result} />
      <NetworkPanels result={result} />
      {auction.rules.activity && result.projects.length > 0 && <WaiversPanel result={result} />}
    </>
  );
}

/** A bid that does not win is not beaten for good: it stays binding. */
function wonColumn<Row>(isWinning: (row: Row) => boolean): Column<Row> {
  return {
    header: 'At the close',
    cell: (row) =>
      isWinning(row) ? <Tag tone="good">Winning</Tag> : <Tag tone="neutral">Not winning</Tag>,
  };
}

export function CountedBids({ filter: { round, bidder } }: { filter: HistoryQuery }) {
  const auction = useAuction<ProjectFormat>();
  return (
    <PagedTable<ProjectHistoryBid>
      label="Bids"
      queryKey={historyKey(auction.id, 'bids', round, bidder)}
      load={(client, page) => client.projects.bids(auction.id, { round, bidder, ...page })}
      hasCards
      empty={<Empty title="No bids to show">Bids appear here once their round has closed.</Empty>}
      columns={[
        { header: 'Round', cell: (bid) => bid.round },
        ...bidColumns(auction),
        wonColumn(({ isWinning }: ProjectHistoryBid) => isWinning),
      ]}
    />
  );
}
