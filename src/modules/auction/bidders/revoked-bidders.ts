import { isTakingBids } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { revokedBidders } from '../../access/access-store';
import { commitBatch } from '../intake/commit-batch';
import type { Arrival } from '../intake/judging';
import type { AuctionTransaction } from '../store/auction-transaction';

const REASON = 'An automatic pass, because this operator revoked the bidder’s access';

/**
 * A revoked bidder cannot answer, so the round does not wait for it. The pass goes in the record in
 * the name of the operator who shut the bidder out, and the bidder may replace it if it comes back.
 */
export async function passForRevoked(auction: AuctionTransaction): Promise<void> {
  const { state, manager, window, now } = auction;
  const isPastDeadline = state.deadline !== null && now >= state.deadline;
  if (!isTakingBids(state) || isPastDeadline) return;
  const passes = (await revokedBidders(manager, state.id))
    .filter(
      ({ bidder }) => !state.bidders[bidder - 1].isRemoved && !window.answered.includes(bidder),
    )
    .map(({ bidder, revokedBy }): Arrival => ({
      bidder,
      source: { kind: 'operator', by: revokedBy, reason: REASON },
      fields: { round: state.round, submissionId: randomUUID(), bids: [] },
    }));
  if (passes.length === 0) return;
  await commitBatch(manager, state, passes);
  await auction.readWindowAgain();
}
