import type { HistoryBid, HistoryQuery, ProductFormat } from '@headroom/client-sdk';
import { PagedTable } from '../../../api/paged-table';
import { historyKey, useAuction } from '../../../auction/live-auction';
import { NONE } from '../../../wording/figures';
import { productName } from '../../../wording/names';
import { NumberChoice } from '../../../ui/fields';
import { Empty } from '../../../ui/states';
import { Tag } from '../../../ui/tones';
import { bidColumns, resultColumn } from './bid-columns';

export function CountedBids({ filter }: { filter: HistoryQuery }) {
  const auction = useAuction<ProductFormat>();
  return (
    <PagedTable
      label="Bids"
      queryKey={historyKey(auction.id, 'bids', filter)}
      load={(client, page) => client.history.bids(auction.id, { ...filter, ...page })}
      hasCards
      empty={<Empty title="No bids to show">Bids appear here once their round has closed.</Empty>}
      columns={[
        { header: 'Round', cell: ({ round }) => round },
        ...bidColumns(auction),
        resultColumn(({ isWinning }: HistoryBid) => isWinning),
        auction.rules.withdrawals !== null && {
          header: 'Withdrawn',
          cell: ({ withdrawnInRound: round }) =>
            round === null ? NONE : <Tag tone="warn">In round {round}</Tag>,
        },
      ]}
    />
  );
}

export function ProductFilter({
  value,
  onChange,
}: {
  value?: number;
  onChange: (product?: number) => void;
}) {
  const { products } = useAuction<ProductFormat>();
  return (
    <NumberChoice
      flex="0 1 20rem"
      label="Product"
      names={new Map(products.map((each) => [each.number, productName(each)]))}
      value={value}
      onChange={onChange}
    />
  );
}
