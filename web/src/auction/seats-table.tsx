import { isOver, parseMoney, type Seat, type Snapshot } from '@headroom/client-sdk';
import { Bot, Wifi, WifiOff } from 'lucide-react';
import { figure, limit, money } from '../format/figures';
import { type Column, DataTable } from '../ui/data-table';
import { Empty } from '../ui/states';
import { Tag } from '../ui/tones';
import { useAuction } from './live-auction';

function Presence({ seat }: { seat: Seat }) {
  if (seat.isProxyOn)
    return (
      <Tag tone="info" icon={Bot}>
        {seat.isConnected ? 'Proxy, connected' : 'Proxy'}
      </Tag>
    );
  if (seat.isConnected)
    return (
      <Tag tone="good" icon={Wifi}>
        Connected
      </Tag>
    );
  return (
    <Tag tone="neutral" icon={WifiOff}>
      Away
    </Tag>
  );
}

function standingTotals({ standing }: Snapshot): Map<number | null, bigint> {
  const totals = new Map<number | null, bigint>();
  for (const { holder, price } of standing) {
    totals.set(holder, (totals.get(holder) ?? 0n) + parseMoney(price));
  }
  return totals;
}

export function SeatsTable({ action }: { action?: Column<Seat> }) {
  const auction = useAuction();
  const { seats = [], rules } = auction;
  const totals = standingTotals(auction);
  const totalOf = ({ number }: Seat) => totals.get(number) ?? 0n;
  return (
    <DataTable
      label="Bidders"
      rows={seats}
      rowKey={({ number }) => number}
      pageSize={20}
      empty={<Empty title="No bidders yet" />}
      columns={[
        {
          header: 'No.',
          width: '3rem',
          cell: ({ number }) => number,
          sortBy: ({ number }) => number,
        },
        { header: 'Bidder', cell: ({ name }) => <b>{name}</b>, sortBy: ({ name }) => name },
        !isOver(auction) && {
          header: 'Presence',
          cell: (seat) => <Presence seat={seat} />,
          sortBy: ({ isConnected }) => Number(isConnected),
        },
        auction.isRoundOpen && {
          header: 'This round',
          cell: ({ hasAnswered }) =>
            hasAnswered ? <Tag tone="good">Answered</Tag> : <Tag tone="warn">Waiting</Tag>,
          sortBy: ({ hasAnswered }) => Number(hasAnswered),
        },
        {
          header: 'Standing bids',
          isFigure: true,
          cell: (seat) => money(totalOf(seat)),
          sortBy: totalOf,
        },
        seats.some(({ budget }) => budget !== null) && {
          header: 'Budget',
          isFigure: true,
          cell: ({ budget }) => limit(budget, money),
        },
        seats.some(({ eligibilityMw }) => eligibilityMw !== null) && {
          header: 'Eligibility (MW)',
          isFigure: true,
          cell: ({ eligibilityMw }) => limit(eligibilityMw, figure),
        },
        rules.activity !== null && {
          header: 'Waivers',
          isFigure: true,
          cell: (seat) => seat.waiversLeft,
        },
        action ?? false,
      ]}
    />
  );
}
