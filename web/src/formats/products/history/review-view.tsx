import type { BidderReview, ProductFormat } from '@headroom/client-sdk';
import { Modal, Stack } from '@mantine/core';
import { useLoad } from '../../../api/use-load';
import { useAuction } from '../../../auction/live-auction';
import { figure, money, shortList } from '../../../wording/figures';
import { bidderName } from '../../../wording/names';
import { bidderColumn } from '../../../history/bidder-column';
import { type Columns, DataTable } from '../../../ui/data-table';
import { DialogButton } from '../../../ui/dialog-button';
import { Sentences } from '../../../ui/facts';
import type { DialogProps } from '../../../ui/form-dialog';
import { Panel } from '../../../ui/panel';
import { Empty, Loaded } from '../../../ui/states';
import { Note, Tag } from '../../../ui/tones';

const JUMP_COLUMNS: Columns<BidderReview['jumpBids'][number]> = [
  { header: 'Round', cell: ({ round }) => round },
  { header: 'Product', cell: ({ product }) => `#${product}` },
  { header: 'Minimum bid', isFigure: true, cell: ({ minimumBid }) => money(minimumBid) },
  { header: 'Bid', isFigure: true, cell: ({ amount }) => money(amount) },
];

function Details({
  review: { bidder, conflict, jumpBids },
  onClose,
}: DialogProps & { review: BidderReview }) {
  const auction = useAuction<ProductFormat>();
  return (
    <Modal opened size="xl" title={bidderName(auction, bidder)} onClose={onClose}>
      <Stack>
        {conflict && (
          <Panel
            title="Rounds that conflict"
            hint={`Passing these bundles along the rounds would have cost ${money(conflict.saving)} less.`}
            isFlush
          >
            <DataTable
              label="Rounds that conflict"
              rows={conflict.rounds}
              columns={[
                { header: 'Round', cell: ({ round }) => round },
                {
                  header: 'Products held or bid on',
                  cell: ({ products }) => shortList(products, 40) || 'None',
                },
              ]}
            />
          </Panel>
        )}
        {jumpBids.length > 0 && (
          <Panel title="Jump bids" isFlush>
            <DataTable label="Jump bids" rows={jumpBids} columns={JUMP_COLUMNS} pageSize={10} />
          </Panel>
        )}
      </Stack>
    </Modal>
  );
}

const COLUMNS: Columns<BidderReview> = [
  {
    header: 'Choices',
    cell: ({ conflict, isInconclusive }) => {
      if (conflict) return <Tag tone="warn">Conflict</Tag>;
      if (isInconclusive) return <Tag tone="neutral">Cannot tell</Tag>;
      return <Tag tone="good">Consistent</Tag>;
    },
    sortBy: ({ conflict, isInconclusive }) =>
      Number(!conflict) + Number(!conflict && !isInconclusive),
  },
  { header: 'Rounds', isFigure: true, cell: ({ roundsReviewed }) => figure(roundsReviewed) },
  {
    header: 'Jump bids',
    isFigure: true,
    cell: ({ jumpBids }) => figure(jumpBids.length),
    sortBy: ({ jumpBids }) => jumpBids.length,
  },
  { header: 'Observation', width: '45%', cell: ({ observation }) => observation },
  {
    header: 'Details',
    isHeaderHidden: true,
    cell: (review) =>
      (review.conflict !== null || review.jumpBids.length > 0) && (
        <DialogButton
          size="compact-sm"
          dialog={(close) => <Details review={review} onClose={close} />}
        >
          Details
        </DialogButton>
      ),
  },
];

export function ReviewView() {
  const auction = useAuction<ProductFormat>();
  // It reads every round, so it is worked out when the view opens and not after each close.
  const query = useLoad(['review', auction.id], (client) => client.history.review(auction.id), {
    gcTime: 0,
  });
  return (
    <Loaded query={query} waitingText="Reviewing every round…">
      {({ bidders, caveats }) => (
        <>
          <Panel
            title="Bidding review"
            hint="Whether each bidder’s choices fit one fixed valuation. It needs no lodged valuations."
            isFlush
          >
            <DataTable
              label="Bidding review"
              rows={bidders}
              columns={[bidderColumn(auction), ...COLUMNS]}
              empty={<Empty title="Nothing to review yet" />}
            />
          </Panel>
          <Note tone="info" title="How to read this">
            <Sentences items={caveats} />
          </Note>
        </>
      )}
    </Loaded>
  );
}
