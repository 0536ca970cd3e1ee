import {
  lastClosedRound,
  parseMoney,
  type ProjectFormat,
  type ProjectSnapshot,
  type ProjectStanding,
  type Seat,
} from '@headroom/client-sdk';
import { Modal } from '@mantine/core';
import { useAuction, useClosedRound } from '../../auction/live-auction';
import { CsvDownloads } from '../../evidence/csv-downloads';
import { count, figure, money, moneyOrNone, mw, NONE, shortList } from '../../wording/figures';
import { bidderColumn } from '../../history/bidder-column';
import { type Columns, DataTable } from '../../ui/data-table';
import { DialogButton } from '../../ui/dialog-button';
import { Stat } from '../../ui/facts';
import type { DialogProps } from '../../ui/form-dialog';
import { Panel } from '../../ui/panel';
import { Empty, Loaded } from '../../ui/states';
import { Note, Tag } from '../../ui/tones';
import { StandingTag } from './bidding/project-card';
import { OptionLabel } from './columns';
import { gapInWords } from './estimates';
import { NetworkPanels } from './history/round-report';
import { projectKey, projectsOf, winningBid, winnings } from './standing';

const useLastRound = () =>
  useClosedRound<ProjectFormat>(lastClosedRound(useAuction<ProjectFormat>()), {
    keepsPrevious: true,
  });

export function StandingFigures() {
  const { projects } = useAuction<ProjectFormat>();
  const last = useLastRound().data;
  const held = winnings(projects);
  if (!last?.total || !last.bound)
    return <Stat label="Projects declared">{figure(projects.length)}</Stat>;
  return (
    <>
      <Stat label={`New bids in round ${last.round}`}>{figure(last.bidCount)}</Stat>
      <Stat
        label="Capacity winning"
        hint={`${figure(held.count)} of ${count(projects.length, 'project')}`}
      >
        {mw(held.mw)}
      </Stat>
      <Stat
        label="Winning bids in all"
        hint={
          last.total === last.bound
            ? gapInWords(last.total, last.bound)
            : `${gapInWords(last.total, last.bound)} of the bound, ${money(last.bound)}`
        }
      >
        {money(last.total)}
      </Stat>
    </>
  );
}

function OptionsDialog({ project, onClose }: DialogProps & { project: ProjectStanding }) {
  return (
    <Modal opened size="xl" title={project.name} onClose={onClose}>
      <DataTable
        label="Options"
        rows={project.options}
        rowTone={({ option }) => (option === project.winningOption ? 'good' : undefined)}
        hasCards
        columns={[
          {
            header: 'Option',
            isWide: true,
            cell: (option) => <OptionLabel number={option.option} option={option} />,
          },
          {
            header: 'Last bid',
            isFigure: true,
            cell: ({ highestBid }) => moneyOrNone(highestBid),
          },
          { header: 'Minimum bid', isFigure: true, cell: ({ minimumBid }) => money(minimumBid) },
        ]}
      />
    </Modal>
  );
}

function ProjectsPanel() {
  const auction = useAuction<ProjectFormat>();
  const bidOf = (project: ProjectStanding) => winningBid(project)?.amount;
  return (
    <Panel
      title="Projects"
      actions={auction.projects.length > 0 && <CsvDownloads tables={['projects']} />}
      isFlush
    >
      <DataTable<ProjectStanding>
        label="Projects"
        rows={auction.projects}
        rowKey={projectKey}
        pageSize={20}
        hasCards
        empty={<Empty title="No project is declared">Bidders declare them before round 1.</Empty>}
        columns={[
          {
            header: 'Project',
            isWide: true,
            cell: ({ name }) => <b>{name}</b>,
            sortBy: ({ name }) => name,
          },
          bidderColumn(auction),
          {
            header: 'Standing',
            cell: (project) => <StandingTag project={project} />,
            sortBy: ({ winningOption }) => Number(winningOption === null),
          },
          {
            header: 'Winning option',
            cell(project) {
              const bid = winningBid(project);
              return bid ? <OptionLabel number={bid.option} option={bid} /> : NONE;
            },
          },
          {
            header: 'Bid',
            isFigure: true,
            cell: (project) => moneyOrNone(bidOf(project)),
            sortBy: (project) => parseMoney(bidOf(project) ?? 0),
          },
          {
            header: 'Options',
            isHeaderHidden: true,
            isFigure: true,
            cell: (project) => (
              <DialogButton
                variant="subtle"
                size="compact-xs"
                dialog={(close) => <OptionsDialog project={project} onClose={close} />}
              >
                {count(project.options.length, 'option')}
              </DialogButton>
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function StandingPanels() {
  const query = useLastRound();
  return (
    <>
      {query.isEnabled && (
        <Loaded query={query}>{(result) => <NetworkPanels result={result} />}</Loaded>
      )}
      <ProjectsPanel />
    </>
  );
}

export function seatColumns(auction: ProjectSnapshot): Columns<Seat> {
  const declared = ({ number }: Seat) => projectsOf(auction, number);
  const totalOf = (seat: Seat) => winnings(declared(seat)).total;
  return [
    {
      header: 'Projects',
      isFigure: true,
      cell: (seat) => declared(seat).length || <Tag tone="warn">None</Tag>,
      sortBy: (seat) => declared(seat).length,
    },
    auction.round > 0 && {
      header: 'Winning bids',
      isFigure: true,
      cell: (seat) => money(totalOf(seat)),
      sortBy: totalOf,
    },
  ];
}

export function OpeningNote() {
  const auction = useAuction<ProjectFormat>();
  const { round, seats = [] } = auction;
  if (round > 0) return null;
  const missing = seats.filter(({ number }) => projectsOf(auction, number).length === 0);
  if (missing.length === 0)
    return <Note tone="good">Every bidder has declared projects. Opening fixes them.</Note>;
  return (
    <Note tone="warn" title={`No project yet from ${count(missing.length, 'bidder')}`}>
      Once round 1 opens, {shortList(missing.map(({ name }) => name))} can declare none, and so can
      never bid.
    </Note>
  );
}
