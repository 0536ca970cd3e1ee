import { parseMoney, type ProductFormat, type Snapshot, type Standing } from '@headroom/client-sdk';
import { useAuction } from '../../auction/live-auction';
import { money, NONE, pricePerMw } from '../../wording/figures';
import { bidderName } from '../../wording/names';
import { productColumns } from '../../products/product-columns';
import { type Column, DataTable } from '../../ui/data-table';

/** Under anonymity a rival's holding shows only as a price with no holder. */
export function isHeld({ holder, price }: Standing): boolean {
  return holder !== null || parseMoney(price) > 0n;
}

export function holderName(auction: Snapshot, standing: Standing): string {
  if (standing.holder !== null) return bidderName(auction, standing.holder);
  return isHeld(standing) ? 'Another bidder' : 'No bid';
}

export function priceColumns({ products }: Snapshot): Column<Standing>[] {
  const perMw = ({ product, price }: Standing) => pricePerMw(price, products[product - 1].mw);
  return [
    {
      header: 'Price',
      isFigure: true,
      cell: (standing) => (isHeld(standing) ? <b>{money(standing.price)}</b> : NONE),
      sortBy: ({ price }) => parseMoney(price),
    },
    {
      header: 'Per MW',
      isFigure: true,
      cell: (standing) => (isHeld(standing) ? money(perMw(standing)) : NONE),
      sortBy: perMw,
    },
  ];
}

export function StandingTable({ standing, bidCounts }: Pick<Snapshot, 'standing' | 'bidCounts'>) {
  const auction = useAuction<ProductFormat>();
  const bidsOn = ({ product }: Standing) => bidCounts[product - 1] ?? 0;
  const holder = (row: Standing) => holderName(auction, row);
  return (
    <DataTable
      label="Standing bids"
      rows={standing}
      pageSize={25}
      hasCards
      columns={[
        ...productColumns(({ product }: Standing) => auction.products[product - 1]),
        { header: 'Held by', cell: holder, sortBy: holder },
        ...priceColumns(auction),
        {
          header: 'Next minimum',
          isFigure: true,
          cell: ({ minimumBid }) => money(minimumBid),
          sortBy: ({ minimumBid }) => parseMoney(minimumBid),
        },
        { header: 'New bids', isFigure: true, cell: bidsOn, sortBy: bidsOn },
      ]}
    />
  );
}
