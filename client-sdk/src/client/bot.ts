import { isOver, isTakingBids } from '../phase';
import type { AnyFormat, AnySnapshot, ProductFormat } from '../wire';
import { hasCode, HeadroomError } from './error';
import type { AuctionSession } from './live/session';

/** Gives the answer for the open round, or null to stay silent in it. */
export type Strategy<Format extends AnyFormat = ProductFormat> = (
  snapshot: Format['snapshot'],
) => Format['answerInput'] | null | Promise<Format['answerInput'] | null>;

export interface BotOptions<Format extends AnyFormat = ProductFormat> {
  /** With it, a refused answer costs the bot that round. Without it, the bot stops. */
  onRefusal?: (refusal: HeadroomError, snapshot: Format['snapshot']) => void;
}

/**
 * Answers every round until the auction is over, then closes the session and returns the last
 * snapshot. A round in which the bidder has already submitted is left as it is.
 *
 * @example
 * const session = await new HeadroomClient({ url, token }).join();
 * const { outcome } = await runBot(session, ({ standing, me }) => ({
 *   bids: standing
 *     .filter(({ holder, minimumBid }) => holder !== me.number && Number(minimumBid) <= 50)
 *     .map(({ product, minimumBid }) => ({ product, amount: minimumBid })),
 * }));
 */
export async function runBot<Format extends AnyFormat = ProductFormat>(
  session: AuctionSession<Format>,
  strategy: Strategy<Format>,
  { onRefusal }: BotOptions<Format> = {},
): Promise<Format['snapshot']> {
  let doneRound = 0;
  let triedSequence = -1;
  const isMyTurn = ({ round, sequence, me, ...phase }: AnySnapshot) =>
    isTakingBids(phase) &&
    round > doneRound &&
    sequence > triedSequence &&
    (me?.submission?.source.kind ?? 'proxy') === 'proxy';

  try {
    if (!session.snapshot.me) throw new HeadroomError('forbidden', "A bot needs a bidder's token");
    for (;;) {
      await session.until((snapshot) => isOver(snapshot) || isMyTurn(snapshot));
      // While catching up, the auction may have moved on again since the wait ended.
      const { snapshot } = session;
      if (isOver(snapshot)) return await session.ended();
      if (!isMyTurn(snapshot)) continue;

      triedSequence = snapshot.sequence;
      const answer = await strategy(snapshot);
      try {
        if (answer) await session.bid({ ...answer, round: snapshot.round });
      } catch (error) {
        // Late or paused: a resume or an extension gives the round another try.
        if (hasCode(error, 'round-not-open')) continue;
        if (!onRefusal || !isRefusal(error)) throw error;
        onRefusal(error, snapshot);
      }
      doneRound = snapshot.round;
    }
  } finally {
    session.close();
  }
}

function isRefusal(error: unknown): error is HeadroomError {
  const isFatal = hasCode(error, 'closed', 'not-verified', 'unauthenticated', 'forbidden');
  return error instanceof HeadroomError && !isFatal;
}
