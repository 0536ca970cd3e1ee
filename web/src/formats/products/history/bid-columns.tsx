import type { PlacedBid, Snapshot } from '@headroom/client-sdk';
import { money } from '../../../format/figures';
import { productName } from '../../../format/names';
import { bidderColumn } from '../../../history/columns';
import type { Column } from '../../../ui/data-table';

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
