import { isTakingBids, type SubmissionSource } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { type AuctionState, isProjectAuction, seatedBidders } from '../../../core/market';
import { revokedBidders } from '../../access/access-store';
import { commitBatch } from '../intake/commit-batch';
import type { Arrival } from '../intake/judging';
import type { AuctionTransaction } from '../store/auction-transaction';

const REVOKED = 'An automatic pass, because this operator revoked the bidder’s access';
const NO_PROJECT: SubmissionSource = {
  kind: 'operator',
  by: 'Headroom',
  reason: 'An automatic pass, because the bidder declared no project',
};

/**
 * No round waits for a bidder that cannot bid. A revoked bidder's pass goes in the record in the name
 * of the operator who shut it out, and the bidder may replace it if it comes back.
 */
export async function enterAutomaticPasses(auction: AuctionTransaction): Promise<void> {
  const { state, manager, window, now } = auction;
  const isPastDeadline = state.deadline !== null && now >= state.deadline;
  if (!isTakingBids(state) || isPastDeadline) return;
  const sources = new Map(withoutProjects(state).map((bidder) => [bidder, NO_PROJECT]));
  for (const { bidder, revokedBy } of await revokedBidders(manager, state.id)) {
    sources.set(bidder, { kind: 'operator', by: revokedBy, reason: REVOKED });
  }
  const passes = [...sources]
    .filter(([bidder]) => !state.bidders[bidder - 1].isRemoved && !window.answered.includes(bidder))
    .map(([bidder, source]): Arrival => ({
      bidder,
      source,
      fields: { round: state.round, submissionId: randomUUID(), bids: [] },
    }));
  if (passes.length === 0) return;
  await commitBatch(manager, state, passes);
  await auction.readWindowAgain();
}

function withoutProjects(state: AuctionState): number[] {
  if (!isProjectAuction(state)) return [];
  const declared = new Set(state.book.projects.map(({ bidder }) => bidder));
  return seatedBidders(state)
    .map(({ number }) => number)
    .filter((bidder) => !declared.has(bidder));
}
