import type { AnySnapshot } from '@headroom/client-sdk';
import { bidderName } from '../format/names';
import type { Column } from '../ui/data-table';
import { Tag } from '../ui/tones';

export function bidderColumn(auction: AnySnapshot): Column<{ bidder: number }> {
  return { header: 'Bidder', cell: ({ bidder }) => bidderName(auction, bidder) };
}

export function resultColumn<Row>(isWinning: (row: Row) => boolean): Column<Row> {
  return {
    header: 'At the close',
    cell: (row) =>
      isWinning(row) ? <Tag tone="good">Stood</Tag> : <Tag tone="neutral">Beaten</Tag>,
  };
}
