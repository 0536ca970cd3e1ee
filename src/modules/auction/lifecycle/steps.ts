import type { Act } from '@headroom/client-sdk';
import { decide, type Command, type CommandOf } from '../../../core/market';
import { bidForProxies } from '../bidders/proxies';
import { latestAnswers } from '../store/submission-rows';
import { enterAutomaticPasses } from '../bidders/automatic-passes';
import type { AuctionTransaction } from '../store/auction-transaction';
import { opensAtOnce } from './timing';
import { recordSubmissions } from './unsealing';

/** The steps of an auction, taken alike by an operator and by the round clock. */

export async function control(auction: AuctionTransaction, command: Command): Promise<void> {
  await auction.execute(command);
  await carryOn(auction);
}

export async function closeRound(
  auction: AuctionTransaction,
  round: number,
  isForced: boolean,
  act: Act,
): Promise<void> {
  const answers = await latestAnswers(auction.manager, auction.state.id, auction.state.round);
  const tieSeed = await auction.tieSeed();
  await endBidding(auction, { type: 'close-round', round, answers, isForced, tieSeed, ...act });
  await carryOn(auction);
}

/** Finishes a close with the winners that a search has found. */
export async function settleRound(
  auction: AuctionTransaction,
  command: CommandOf<'settle-round'>,
  isAfterOutage: boolean,
): Promise<void> {
  await endBidding(auction, command);
  if (!isAfterOutage || !opensAtOnce(auction.state)) return carryOn(auction);
  const reason = `The service was down while the winners of round ${command.round} were being worked out`;
  await auction.execute({ type: 'pause', isAfterOutage, ...auction.act(null, { reason }) });
}

export async function cancelAuction(auction: AuctionTransaction, act: Act): Promise<void> {
  await endBidding(auction, { type: 'cancel', tieSeed: await auction.tieSeed(), ...act });
}

/** The rules speak first, so that a refusal or a repeat writes nothing. */
async function endBidding(auction: AuctionTransaction, command: Command): Promise<void> {
  const events = decide(auction.state, command);
  if (events.length === 0) return;
  // Bids stay sealed while their winners are worked out.
  if (events[0].type !== 'bidding-closed') await recordSubmissions(auction.record);
  for (const event of events) await auction.apply(event);
}

/** What follows by itself. It shares the step's transaction, so no crash can come between them. */
async function carryOn(auction: AuctionTransaction): Promise<void> {
  if (opensAtOnce(auction.state)) {
    // The time that a large close took must not come out of the next round.
    await auction.readClockAgain();
    await auction.execute({
      type: 'open-round',
      round: auction.state.round + 1,
      ...auction.act(null),
    });
  }
  await bidForProxies(auction);
  await enterAutomaticPasses(auction);
}
