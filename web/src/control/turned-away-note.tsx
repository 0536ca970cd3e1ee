import { isTakingBids } from '@headroom/client-sdk';
import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';
import { shortList } from '../wording/figures';
import { Note } from '../ui/tones';

/** No event tells of it, since a service that turns bids away may be unable to record one. */
const POLL_MS = 3000;

/** Says why a round is held open, though every bidder may seem to have answered. */
export function TurnedAwayNote() {
  const auction = useAuction();
  const { id, round, rules, deadline, seats = [] } = auction;
  const enabled = isTakingBids(auction);
  const { data } = useLoad(['turned-away', id, round], (client) => client.auctions.turnedAway(id), {
    enabled,
    refetchInterval: POLL_MS,
  });
  if (!enabled || !data?.bidders.length) return null;
  const names = seats.filter(({ number }) => data.bidders.includes(number)).map(({ name }) => name);
  return (
    <Note tone="warn" title={`The service turned away a bid from ${shortList(names)}`}>
      {rules.advance === 'auto' && `Round ${round} is held open until it gets through. `}
      {deadline && 'If it is still missing at the deadline, the auction pauses. '}
      Ask for it to be sent again, or enter it yourself. If you close the round now, it does not
      count.
    </Note>
  );
}
