import { type AuctionListing, isOver } from '@headroom/client-sdk';
import { Button } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { useIdentity } from '../access/identity';
import { PagedTable } from '../api/paged-table';
import { useAction } from '../api/use-action';
import { AuctionStatus, RehearsalTag } from '../auction/auction-status';
import { useArchiveSwitch } from '../filing/archive';
import { dateTime } from '../wording/times';
import { jobTitle } from '../studies/job-words';
import { useFinishedStudies } from '../studies/queries';
import type { Columns } from '../ui/data-table';
import { FailureDialog } from '../ui/file-buttons';
import { Page } from '../ui/layout';
import { LinkButton, TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { FirstSteps } from './first-steps';

function StudyLink({ id }: { id: string }) {
  const study = useFinishedStudies().data?.find((each) => each.id === id);
  return <TextLink to={`/studies/${id}`}>{study ? jobTitle('Study', study) : 'A study'}</TextLink>;
}

function ArchiveButton({ auction: { id, name, isArchived } }: { auction: AuctionListing }) {
  const { auctions } = useIdentity().client;
  const queries = useQueryClient();
  const move = useAction(async () => {
    await auctions.update(id, { isArchived: !isArchived });
    await queries.invalidateQueries({ queryKey: ['auctions'] });
  });
  const label = isArchived ? 'Bring back' : 'Archive';
  return (
    <>
      <Button
        variant="subtle"
        size="compact-sm"
        aria-label={`${label} ${name}`}
        loading={move.isPending}
        onClick={() => move.mutate()}
      >
        {label}
      </Button>
      <FailureDialog title="Nothing was changed" error={move.error} onClose={move.reset} />
    </>
  );
}

const COLUMNS: Columns<AuctionListing> = [
  {
    header: 'Auction',
    cell: (auction) => (
      <>
        <TextLink to={`/auctions/${auction.id}`}>{auction.name}</TextLink>{' '}
        <RehearsalTag auction={auction} />
      </>
    ),
  },
  { header: 'Status', cell: (auction) => <AuctionStatus auction={auction} /> },
  {
    header: 'Capacity from',
    cell: ({ studyId }) => (studyId ? <StudyLink id={studyId} /> : 'A list'),
  },
  { header: 'Created', cell: ({ createdAt }) => dateTime(createdAt) },
  {
    header: 'Archive',
    isHeaderHidden: true,
    isFigure: true,
    cell: (auction) =>
      (isOver(auction) || auction.rehearsalOf) && <ArchiveButton auction={auction} />,
  },
];

export function AuctionsPage() {
  const [archived, archiveSwitch] = useArchiveSwitch();
  return (
    <Page
      title="Auctions"
      actions={
        <>
          {archiveSwitch}
          <LinkButton variant="default" to="/auctions/new">
            New auction
          </LinkButton>
        </>
      }
    >
      <Panel title={archived ? 'Archived auctions' : 'Current auctions'} isFlush>
        <PagedTable
          label="Auctions"
          queryKey={['auctions', { archived }]}
          load={(client, page) => client.auctions.list({ ...page, archived })}
          isChanging={(auction) => !isOver(auction)}
          columns={COLUMNS}
          empty={archived ? <Empty title="The archive is empty" /> : <FirstSteps />}
        />
      </Panel>
    </Page>
  );
}
