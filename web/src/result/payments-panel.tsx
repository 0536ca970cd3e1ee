import { type BidderOutcome, parseMoney, sumAmounts } from '@headroom/client-sdk';
import { exactMw, money } from '../wording/figures';
import { DataTable } from '../ui/data-table';
import { Panel } from '../ui/panel';

interface PaymentsPanelProps {
  bidders: BidderOutcome<unknown>[];
  /** What the awards are called, as the heading of their count. */
  awardsHeader: string;
}

export function PaymentsPanel({ bidders, awardsHeader }: PaymentsPanelProps) {
  const hasCharges = bidders.some(({ withdrawalCharges }) => withdrawalCharges.length > 0);
  const chargesOf = ({ withdrawalCharges }: BidderOutcome<unknown>) =>
    money(sumAmounts(withdrawalCharges.map(({ charge }) => parseMoney(charge))));
  return (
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
          { header: awardsHeader, isFigure: true, cell: ({ awards }) => awards.length },
          { header: 'MW', isFigure: true, cell: ({ awardedMw }) => exactMw(awardedMw) },
          hasCharges && {
            header: 'For awards',
            isFigure: true,
            cell: ({ payment }) => money(payment),
          },
          hasCharges && { header: 'For withdrawals', isFigure: true, cell: chargesOf },
          {
            header: 'Total due',
            isFigure: true,
            cell: ({ totalDue }) => <b>{money(totalDue)}</b>,
            sortBy: ({ totalDue }) => parseMoney(totalDue),
          },
        ]}
      />
    </Panel>
  );
}
