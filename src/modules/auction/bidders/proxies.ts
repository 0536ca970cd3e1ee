import { canonicalJson, isTakingBids } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { proxyAnswer } from '../../../core/market';
import { commitBatch } from '../intake/commit-batch';
import type { Arrival } from '../intake/judging';
import { latestSubmissions } from '../store/submission-rows';
import type { AuctionTransaction } from '../store/auction-transaction';
import { latestValuations } from './valuations';

/**
 * Brings the open round's answer of each proxy, or of one bidder's, into line with its valuation.
 * It runs in the transaction that gave it cause, so a proxy is never waiting on any one server.
 */
export async function bidForProxies(auction: AuctionTransaction, only?: number): Promise<void> {
  const { state, manager } = auction;
  const bidders = state.bidders
    .filter(({ isProxyOn, number }) => isProxyOn && number === (only ?? number))
    .map(({ number }) => number);
  if (!isTakingBids(state) || bidders.length === 0) return;

  const arrivals = await answersOwed(auction, bidders);
  if (arrivals.length === 0) return;
  await commitBatch(manager, state, arrivals);
  await auction.readWindowAgain();
}

/** A proxy replaces its own answer, but never one that a person made. */
async function answersOwed(
  { state, manager, window }: AuctionTransaction,
  bidders: number[],
): Promise<Arrival[]> {
  const { id, round } = state;
  const rows =
    window.answered.length > 0 ? await latestSubmissions(manager, id, round, bidders) : [];
  const sentBy = new Map(rows.map((row) => [row.bidder, row]));

  return [...(await latestValuations(manager, id, bidders))].flatMap(([bidder, valuation]) => {
    const sent = sentBy.get(bidder);
    if (sent && sent.source.kind !== 'proxy') return [];
    const answer = proxyAnswer(state, bidder, valuation);
    if (sent && canonicalJson(sent.answer) === canonicalJson(answer)) return [];
    const fields = { round, submissionId: randomUUID(), ...answer };
    return { bidder, source: { kind: 'proxy' }, fields };
  });
}
