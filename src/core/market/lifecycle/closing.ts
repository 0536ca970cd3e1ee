import { lastClosedRound, type Act, type AnyMarketEvent } from '@headroom/client-sdk';
import { sha256Hex } from '../../common/hashing';
import { Refusal } from '../../common/refusal';
import { formatOf } from '../formats';
import type { Bidding, Proposal } from '../formats/format';
import { actOf, type CommandOf } from './commands';
import { assertRoundOpen, assertRunning, wrongState } from './guards';
import { type AuctionState, seatedBidders } from './state';

const MAX_BIDDERS_NAMED = 10;

type Close = Act & { round: number; isForced: boolean };

/** Closes the round at once or, where winners take a search, stops its bidding. */
export function closeRound(
  state: AuctionState,
  command: CommandOf<'close-round'>,
  recorded?: Proposal,
): AnyMarketEvent[] {
  const { round, answers, isForced } = command;
  if (round >= 1 && round <= lastClosedRound(state)) return [];
  if (!formatOf(state).searchWinners) return closed(state, command, command, recorded);
  const events = closeBidding(state, command);
  // Whether a round with no new bid ends the auction is known only when it is too late to wait.
  const mayEnd = events.length > 0 && [...answers.values()].every(({ bids }) => bids.length === 0);
  if (mayEnd && !isForced) assertAllAnswered(state, answers);
  return events;
}

export function closeBidding(state: AuctionState, close: Close): AnyMarketEvent[] {
  const { round, isForced } = close;
  if (!formatOf(state).searchWinners) throw wrongState('This format closes a round in one step');
  assertRunning(state);
  assertRoundOpen(state, round);
  return state.isClosing ? [] : [{ type: 'bidding-closed', ...actOf(close), round, isForced }];
}

/** The close stays the act of whoever stopped the bidding. */
export function settleRound(
  state: AuctionState,
  command: CommandOf<'settle-round'>,
): AnyMarketEvent[] {
  const { round, at, proposal } = command;
  if (round >= 1 && round <= lastClosedRound(state)) return [];
  if (!state.biddingClosed) throw wrongState(`The bidding of round ${round} has not been closed`);
  return closed(state, { ...state.biddingClosed, round, at }, command, proposal);
}

function closed(
  state: AuctionState,
  close: Close,
  bidding: Bidding,
  proposal?: Proposal,
): AnyMarketEvent[] {
  const { round, isForced, at } = close;
  const { answers, tieSeed } = bidding;
  assertRunning(state);
  assertRoundOpen(state, round);
  if (state.tieSeedHash !== null && tieSeed !== null && sha256Hex(tieSeed) !== state.tieSeedHash) {
    throw new Error('The tie seed is not the one whose hash was published');
  }
  const result = formatOf(state).close(state, { answers, tieSeed }, proposal);
  const event: AnyMarketEvent = { type: 'round-closed', ...actOf(close), isForced, result };
  if (!result.endsAuction) return [event];
  if (!isForced) assertAllAnswered(state, answers);
  return [event, auctionEnded(state, at, tieSeed)];
}

/** The final round moves no standing bid, so this is the same before and after its close. */
export function auctionEnded(state: AuctionState, at: string, seed: string | null): AnyMarketEvent {
  const outcome = formatOf(state).outcome(state);
  return { type: 'auction-ended', at, outcome, tieSeed: revealedSeed(state, seed) };
}

/** A seed is revealed only if the auction published its hash. */
export function revealedSeed(state: AuctionState, seed: string | null): string | null {
  return state.tieSeedHash === null ? null : seed;
}

function assertAllAnswered(state: AuctionState, answers: ReadonlyMap<number, unknown>): void {
  const silent = seatedBidders(state)
    .map(({ number }) => number)
    .filter((number) => !answers.has(number));
  if (silent.length === 0) return;
  const unnamed = silent.length - MAX_BIDDERS_NAMED;
  const named =
    silent.slice(0, MAX_BIDDERS_NAMED).join(', ') + (unnamed > 0 ? ` and ${unnamed} more` : '');
  const who = silent.length === 1 ? `bidder ${named} has` : `bidders ${named} have`;
  throw new Refusal(
    'unanswered-bidders',
    `Closing round ${state.round} would end the auction, and ${who} not answered: wait, or force the close`,
  );
}
