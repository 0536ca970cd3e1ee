import { Calculator, Flag, Pause } from 'lucide-react';
import { LinkButton } from '../ui/links';
import { Note } from '../ui/tones';
import { auctionPath, useAuction } from './live-auction';

/** Says why nothing is happening, when the auction is paused, closing a round or over. */
export function PhaseNote() {
  const auction = useAuction();
  const { status, statusReason, round, isClosing } = auction;
  const reason = statusReason && ` Reason: ${statusReason}`;
  switch (status) {
    case 'round-open':
      return (
        isClosing && (
          <Note tone="info" icon={Calculator} title={`Working out the winners of round ${round}`}>
            Bidding has stopped. The result appears here as soon as it is known.
          </Note>
        )
      );
    case 'paused':
      return (
        <Note tone="warn" icon={Pause} title="The auction is paused">
          The clock is stopped and no bids are taken. Accepted bids stand.{reason}
        </Note>
      );
    case 'cancelled':
      return (
        <Note tone="bad" title="The auction was cancelled">
          Nothing is awarded and nothing is owed.{reason}
        </Note>
      );
    case 'ended':
      return (
        <Note
          tone="info"
          icon={Flag}
          title="The auction has ended"
          action={<LinkButton to={auctionPath(auction, 'result')}>See the result</LinkButton>}
        >
          Round {round} brought no new bid, so the winners are final.
        </Note>
      );
    default:
      return null;
  }
}
