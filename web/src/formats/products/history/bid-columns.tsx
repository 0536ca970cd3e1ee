import type { PlacedBid, Snapshot } from '@headroom/client-sdk';
import { money } from '../../../wording/figures';
import { productName } from '../../../wording/names';
import { bidderColumn } from '../../../history/bidder-column';
import type { Column } from '../../../ui/data-table';
import { Tag } from '../../../ui/tones';

export function bidColumns(auction: Snapshot): Column<PlacedBid>[] {
  return [
    {
      header: 'Product',
      isWide: true,
      cell: ({ product }) => productName(auction.products[product - 1]),
    },
    bidderColumn(auction),
    { header: 'Amount', isFigure: true, cell: ({ amount }) => money(amount) },
  ];
}

export function resultColumn<Row>(isWinning: (row: Row) => boolean): Column<Row> {
  return {
    header: 'At the close',
    cell: (row) =>
      isWinning(row) ? <Tag tone="good">Stood</Tag> : <Tag tone="neutral">Beaten</Tag>,
  };
}
