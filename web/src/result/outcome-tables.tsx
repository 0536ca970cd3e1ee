import { type BidderOutcome, parseMoney, type Standing, sumAmounts } from '@headroom/client-sdk';
import { useAuction } from '../auction/live-auction';
import { priceColumns } from '../auction/standing-table';
import { exactMw, money } from '../format/figures';
import { productName } from '../format/names';
import { productColumns } from '../products/product-columns';
import { DataTable } from '../ui/data-table';
import { Panel } from '../ui/panel';

// None of these tables is cut into pages, since they are printed.

export function AwardsPanel({ bidders }: { bidders: BidderOutcome[] }) {
  const auction = useAuction();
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

export function PaymentsPanel({ bidders }: { bidders: BidderOutcome[] }) {
  const { products } = useAuction();
  const charges = bidders.flatMap(({ name, withdrawalCharges }) =>
    withdrawalCharges.map((charge) => ({ name, ...charge })),
  );
  const chargesOf = ({ withdrawalCharges }: BidderOutcome) =>
    money(sumAmounts(withdrawalCharges.map(({ charge }) => parseMoney(charge))));
  return (
    <>
      <Panel title="Payments" isFlush>
        <DataTable
          label="Payments"
          rows={bidders}
          pageSize={Infinity}
          hasCards
          columns={[
            {
              header: 'Bidder',
              isWide: true,
              cell: ({ name }) => <b>{name}</b>,
              sortBy: ({ name }) => name,
            },
            { header: 'Products', isFigure: true, cell: ({ awards }) => awards.length },
            { header: 'MW', isFigure: true, cell: ({ awardedMw }) => exactMw(awardedMw) },
            charges.length > 0 && {
              header: 'For awards',
              isFigure: true,
              cell: ({ payment }) => money(payment),
            },
            charges.length > 0 && { header: 'For withdrawals', isFigure: true, cell: chargesOf },
            {
              header: 'Total due',
              isFigure: true,
              cell: ({ totalDue }) => <b>{money(totalDue)}</b>,
              sortBy: ({ totalDue }) => parseMoney(totalDue),
            },
          ]}
        />
      </Panel>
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
