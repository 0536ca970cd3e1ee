import { type AuctionListing, isOver } from '@headroom/client-sdk';
import { PagedTable } from '../api/paged-table';
import { AuctionStatus, RehearsalTag } from '../auction/auction-status';
import { dateTime } from '../format/times';
import type { Columns } from '../ui/data-table';
import { Page } from '../ui/layout';
import { LinkButton, TextLink } from '../ui/links';
import { Panel } from '../ui/panel';
import { FirstSteps } from './first-steps';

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
    cell: ({ studyId }) =>
      studyId ? <TextLink to={`/studies/${studyId}`}>A study</TextLink> : 'A list',
  },
  { header: 'Created', cell: ({ createdAt }) => dateTime(createdAt) },
];

export function AuctionsPage() {
  return (
    <Page
      title="Auctions"
      actions={
        <LinkButton variant="default" to="/auctions/new">
          New auction
        </LinkButton>
      }
    >
      <Panel title="All auctions" isFlush>
        <PagedTable
          label="Auctions"
          queryKey={['auctions']}
          load={(client, page) => client.auctions.list(page)}
          isChanging={(auction) => !isOver(auction)}
          columns={COLUMNS}
          empty={<FirstSteps />}
        />
      </Panel>
    </Page>
  );
}
