import {
  type BidderOutcome,
  type Outcome,
  parseMoney,
  type ProductFormat,
  type Standing,
} from '@headroom/client-sdk';
import { useAuction } from '../../auction/live-auction';
import { count, figure, money, moneyIn, mw, sum } from '../../wording/figures';
import { productName } from '../../wording/names';
import { productColumns } from '../../products/product-columns';
import { PaymentsPanel } from '../../result/payments-panel';
import { DataTable } from '../../ui/data-table';
import { Stat, Stats } from '../../ui/facts';
import { Panel } from '../../ui/panel';
import { Note } from '../../ui/tones';
import { priceColumns } from './standing-table';

// None of these tables is cut into pages, since they are printed.

function AwardsPanel({ bidders }: { bidders: BidderOutcome[] }) {
  const auction = useAuction<ProductFormat>();
  const names = new Map<number | null, string>(bidders.map(({ bidder, name }) => [bidder, name]));
  const winner = ({ holder, price }: Standing) =>
    names.get(holder) ?? (parseMoney(price) > 0n ? 'Another bidder' : 'Unsold');
  return (
    <Panel title="Awards" isFlush>
      <DataTable
        label="Awards"
        rows={auction.standing}
        rowTone={({ holder }) => (holder === auction.me?.number ? 'good' : undefined)}
        pageSize={Infinity}
        hasCards
        columns={[
          ...productColumns(({ product }: Standing) => auction.products[product - 1]),
          { header: 'Awarded to', cell: winner, sortBy: winner },
          ...priceColumns(auction),
        ]}
      />
    </Panel>
  );
}

function Payments({ bidders }: { bidders: BidderOutcome[] }) {
  const { products } = useAuction<ProductFormat>();
  const charges = bidders.flatMap(({ name, withdrawalCharges }) =>
    withdrawalCharges.map((charge) => ({ name, ...charge })),
  );
  return (
    <>
      <PaymentsPanel bidders={bidders} awardsHeader="Products" />
      {charges.length > 0 && (
        <Panel title="Withdrawal charges" isFlush>
          <DataTable
            label="Withdrawal charges"
            rows={charges}
            pageSize={Infinity}
            hasCards
            columns={[
              { header: 'Bidder', cell: ({ name }) => name },
              { header: 'Product', cell: ({ product }) => productName(products[product - 1]) },
              { header: 'Round', isFigure: true, cell: ({ round }) => round },
              {
                header: 'Withdrawn bid',
                isFigure: true,
                cell: ({ withdrawnBid }) => money(withdrawnBid),
              },
              { header: 'Charge', isFigure: true, cell: ({ charge }) => money(charge) },
            ]}
          />
        </Panel>
      )}
    </>
  );
}

export function Awards({ outcome: { bidders, unsold, revenue } }: { outcome: Outcome }) {
  const auction = useAuction<ProductFormat>();
  const { products, round, me, currency } = auction;
  const own = bidders.find(({ bidder }) => bidder === me?.number);
  const sold = products.filter(({ number }) => !unsold.includes(number));
  return (
    <>
      {own && (
        <Note
          tone={own.awards.length > 0 ? 'good' : 'neutral'}
          title={
            own.awards.length > 0
              ? `You won ${count(own.awards.length, 'product')}, ${mw(own.awardedMw)} in all`
              : 'You won no product'
          }
        >
          You owe {moneyIn(currency, own.totalDue)}.
        </Note>
      )}
      <Stats>
        <Stat label="Revenue">{moneyIn(currency, revenue)}</Stat>
        <Stat label="Capacity sold" hint={`of ${mw(sum(products.map((product) => product.mw)))}`}>
          {mw(sum(sold.map((product) => product.mw)))}
        </Stat>
        <Stat label="Products sold">
          {figure(sold.length)} of {figure(products.length)}
        </Stat>
        <Stat label="Rounds">{figure(round)}</Stat>
      </Stats>
      <Payments bidders={bidders} />
      <AwardsPanel bidders={bidders} />
    </>
  );
}
