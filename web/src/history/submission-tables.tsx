import type { HistoryQuery } from '@headroom/client-sdk';
import { PagedTable } from '../api/paged-table';
import { historyKey, useAuction, useLiveAuction } from '../auction/live-auction';
import { ReceiptButton, sourceOf } from '../evidence/receipt-dialog';
import { bidderName, capitalised } from '../wording/names';
import { dateTime } from '../wording/times';
import { Hash } from '../ui/facts';
import { Empty } from '../ui/states';
import { bidderColumn } from './bidder-column';

export function SubmissionsTable({ filter }: { filter: HistoryQuery }) {
  const { auction, format } = useLiveAuction();
  return (
    <PagedTable
      label="Accepted answers"
      queryKey={historyKey(auction.id, 'submissions', filter)}
      load={(client, page) => client.history.submissions(auction.id, { ...filter, ...page })}
      hasCards
      empty={<Empty title="No accepted answers" />}
      columns={[
        { header: 'Round', cell: ({ receipt }) => receipt.round },
        !auction.me && {
          header: 'Bidder',
          cell: ({ receipt }) => bidderName(auction, receipt.bidder),
        },
        { header: 'Answer', cell: ({ answer }) => capitalised(format.summaryOf(answer)) },
        { header: 'Accepted', cell: ({ receipt }) => dateTime(receipt.receivedAt) },
        { header: 'Sent by', cell: ({ source }) => capitalised(sourceOf(source)) },
        { header: 'Receipt no.', isFigure: true, cell: ({ receipt }) => receipt.ordinal },
        {
          header: 'Details',
          isHeaderHidden: true,
          isFigure: true,
          cell: (row) => <ReceiptButton submission={row} />,
        },
      ]}
    />
  );
}

export function RefusalsTable({ filter: { round, bidder } }: { filter: HistoryQuery }) {
  const auction = useAuction();
  return (
    <PagedTable
      label="Refused answers"
      queryKey={historyKey(auction.id, 'refusals', round, bidder)}
      load={(client, page) => client.history.refusals(auction.id, { round, bidder, ...page })}
      hasCards
      empty={<Empty title="No refused answers" />}
      columns={[
        { header: 'Round', cell: (refusal) => refusal.round },
        !auction.me && bidderColumn(auction),
        { header: 'Received', cell: ({ receivedAt }) => dateTime(receivedAt) },
        { header: 'Why', isWide: true, cell: ({ error }) => error.message },
        !auction.me && {
          header: 'What was sent',
          width: '30%',
          cell: ({ excerpt }) => <Hash>{excerpt}</Hash>,
        },
      ]}
    />
  );
}
