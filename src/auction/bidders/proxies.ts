import { randomUUID } from 'node:crypto';
import { proxyAnswer } from '../../market';
import { commitBatch } from '../intake/commit-batch';
import type { Arrival } from '../intake/judging';
import { latestSubmissions } from '../intake/submission-rows';
import type { AuctionTransaction } from '../store/auction-transaction';
import { latestValuations } from './valuations';

/**
 * Answers for each proxy that has not yet answered the open round. It runs in the transaction that
 * opens the round or turns the proxy on, so a proxy is never waiting on any one server.
 */
export function bidForProxies(auction: AuctionTransaction): Promise<void> {
  const answered = new Set(auction.window.answered);
  const waiting = auction.state.bidders.filter(
    ({ isProxyOn, number }) => isProxyOn && !answered.has(number),
  );
  return submitFor(
    auction,
    waiting.map(({ number }) => number),
  );
}

/** After a new valuation the proxy replaces its own answer, but never one that a person made. */
export async function reviseProxyBid(auction: AuctionTransaction, bidder: number): Promise<void> {
  const { state, manager } = auction;
  if (!state.bidders[bidder - 1].isProxyOn) return;
  const [latest] = await latestSubmissions(manager, state.id, state.round, [bidder]);
  if (latest?.source.kind === 'proxy') await submitFor(auction, [bidder]);
}

async function submitFor(auction: AuctionTransaction, bidders: number[]): Promise<void> {
  const { state, manager } = auction;
  if (state.status !== 'round-open' || bidders.length === 0) return;
  const valuations = await latestValuations(manager, state.id, bidders);
  const arrivals = [...valuations].map(([bidder, valuation]): Arrival => ({
    bidder,
    source: { kind: 'proxy' },
    fields: {
      round: state.round,
      submissionId: randomUUID(),
      ...proxyAnswer(state, bidder, valuation),
    },
  }));
  await commitBatch(manager, state, arrivals);
  await auction.readWindowAgain();
}
