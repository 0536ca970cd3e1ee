import type { AuctionListing, AuctionPhase } from '@headroom/client-sdk';
import { Calculator, CircleDot, Flag, FlaskConical, Pause } from 'lucide-react';
import { Tag } from '../ui/tones';

export function AuctionStatus({
  auction: { status, round, isClosing },
}: {
  auction: AuctionListing & Pick<AuctionPhase, 'isClosing'>;
}) {
  switch (status) {
    case 'setup':
      return <Tag tone="neutral">Not started</Tag>;
    case 'round-open':
      if (isClosing)
        return (
          <Tag tone="info" icon={Calculator}>
            Round {round} closing
          </Tag>
        );
      return (
        <Tag tone="good" icon={CircleDot}>
          Round {round} open
        </Tag>
      );
    case 'between-rounds':
      return <Tag tone="info">Round {round} closed</Tag>;
    case 'paused':
      return (
        <Tag tone="warn" icon={Pause}>
          Paused
        </Tag>
      );
    case 'ended':
      return (
        <Tag tone="info" icon={Flag}>
          Ended in round {round}
        </Tag>
      );
    case 'cancelled':
      return <Tag tone="bad">Cancelled</Tag>;
  }
}

export function RehearsalTag({ auction }: { auction: AuctionListing }) {
  if (auction.rehearsalOf === null) return null;
  return (
    <Tag tone="warn" icon={FlaskConical}>
      Rehearsal: nothing is sold
    </Tag>
  );
}
