import { isOver, type Seat } from '@headroom/client-sdk';
import { Bot, Wifi, WifiOff } from 'lucide-react';
import { figure, limit, money } from '../wording/figures';
import { type Column, DataTable } from '../ui/data-table';
import { Empty } from '../ui/states';
import { Tag } from '../ui/tones';
import { useLiveAuction } from './live-auction';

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

export function SeatsTable({ action }: { action?: Column<Seat> }) {
  const { auction, format } = useLiveAuction();
  const { seats = [] } = auction;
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
        ...format.seatColumns(auction),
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
        action ?? false,
      ]}
    />
  );
}
