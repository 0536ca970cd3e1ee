import {
  lastClosedRound,
  parseMoney,
  type ProductFormat,
  type Seat,
  type Snapshot,
  sumAmounts,
} from '@headroom/client-sdk';
import { Gauge } from 'lucide-react';
import { useAuction } from '../../auction/live-auction';
import { figure, money, mw, NONE, percent, sum } from '../../wording/figures';
import { ProductsTable } from '../../products/products-table';
import type { Columns } from '../../ui/data-table';
import { Stat } from '../../ui/facts';
import { Panel } from '../../ui/panel';
import { Tag } from '../../ui/tones';
import { isHeld, StandingTable } from './standing-table';

export function StageTag() {
  const { stage, activityShare, outcome } = useAuction<ProductFormat>();
  if (activityShare === null || outcome !== null) return null;
  return (
    <Tag tone="neutral" icon={Gauge}>
      Stage {stage}: {percent(activityShare)} activity
    </Tag>
  );
}

export function StandingFigures() {
  const auction = useAuction<ProductFormat>();
  const { standing, products, bidCounts } = auction;
  const held = standing.filter(isHeld);
  const closed = lastClosedRound(auction);
  return (
    <>
      <Stat label={closed > 0 ? `New bids in round ${closed}` : 'New bids'}>
        {closed > 0 ? figure(sum(bidCounts)) : NONE}
      </Stat>
      <Stat label="Capacity held" hint={`of ${mw(sum(products.map((product) => product.mw)))}`}>
        {mw(sum(held.map(({ product }) => products[product - 1].mw)))}
      </Stat>
      <Stat label="Standing bids in all">
        {money(sumAmounts(held.map(({ price }) => parseMoney(price))))}
      </Stat>
    </>
  );
}

export function StandingPanel() {
  const auction = useAuction<ProductFormat>();
  const closed = lastClosedRound(auction);
  return (
    <Panel
      title="Standing bids"
      hint={closed > 0 ? `After round ${closed}.` : 'No round has closed yet.'}
      isFlush
    >
      <StandingTable standing={auction.standing} bidCounts={auction.bidCounts} />
    </Panel>
  );
}

function standingTotals({ standing }: Snapshot): Map<number | null, bigint> {
  const totals = new Map<number | null, bigint>();
  for (const { holder, price } of standing) {
    totals.set(holder, (totals.get(holder) ?? 0n) + parseMoney(price));
  }
  return totals;
}

export function seatColumns(auction: Snapshot): Columns<Seat> {
  const totals = standingTotals(auction);
  const totalOf = ({ number }: Seat) => totals.get(number) ?? 0n;
  return [
    {
      header: 'Standing bids',
      isFigure: true,
      cell: (seat) => money(totalOf(seat)),
      sortBy: totalOf,
    },
    auction.rules.activity !== null && {
      header: 'Waivers',
      isFigure: true,
      cell: (seat) => seat.waiversLeft,
    },
  ];
}

export function OnSalePanel() {
  const auction = useAuction<ProductFormat>();
  return (
    <Panel
      title="Products"
      hint="Flexible capacity may be cut, at the risk shown. The Terms tab says how firm each product is."
      isFlush
    >
      <ProductsTable products={auction.products} />
    </Panel>
  );
}
