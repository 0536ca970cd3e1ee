import type { AnySnapshot } from '@headroom/client-sdk';
import { bidderName } from '../wording/names';
import type { Column } from '../ui/data-table';

export function bidderColumn(auction: AnySnapshot): Column<{ bidder: number }> {
  return { header: 'Bidder', cell: ({ bidder }) => bidderName(auction, bidder) };
}
