import type { AnyAnswer, AnyRound, AuctionInput, BidderInput } from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { formatOf } from '../formats';
import { assertAcceptable } from '../lifecycle/answers';
import type { Command } from '../lifecycle/commands';
import { createAuction } from '../lifecycle/create';
import { decide } from '../lifecycle/decide';
import { evolve, initialState } from '../lifecycle/evolve';
import type { AuctionState } from '../lifecycle/state';

/** Every round is kept for the report, so an increment far too small would fill the memory. */
const MAX_ROUNDS = 100_000;
const MAX_ROWS = 10_000_000;

/** Rounds follow each other at once: a simulation has no clock. */
export const ACT = { at: '2000-01-01T00:00:00.000Z', by: null, reason: null };

export interface Players<State> {
  tieSeed: string;
  answerOf(state: State, bidder: number): AnyAnswer;
  /** What to change if the bidding goes on for too long. */
  adviceIfTooLong: string;
}

export function setUp(
  { bidders, ...auction }: AuctionInput & { bidders: BidderInput[] },
  tieSeed: string,
): AuctionState {
  const origin = { auctionId: 'simulation', study: null, rehearsalOf: null };
  return bidders.reduce(
    (state, bidder) => after(state, { type: 'register-bidder', ...ACT, bidder }),
    initialState(createAuction({ ...auction, ...origin, ...ACT, tieSeed })),
  );
}

export function after<State extends AuctionState>(state: State, command: Command): State {
  return decide(state, command).reduce(evolve, state) as State;
}

/** Plays an auction to its end, through the rules that the server runs. */
export async function play<State extends AuctionState>(
  atStart: State,
  players: Players<State>,
): Promise<{ atEnd: State; rounds: AnyRound[] }> {
  const { tieSeed } = players;
  const rounds: AnyRound[] = [];
  let rows = 0;
  let state = atStart;
  while (!state.outcome) {
    const round = state.round + 1;
    if (round > MAX_ROUNDS || rows > MAX_ROWS) {
      const cause = `Bidding was still going after ${state.round} rounds`;
      throw new Refusal('too-large', `${cause}: ${players.adviceIfTooLong}`);
    }
    state = after(state, { type: 'open-round', ...ACT, round });
    const answers = new Map<number, AnyAnswer>();
    for (const { number: bidder } of state.bidders) {
      const answer = players.answerOf(state, bidder);
      assertAcceptable(state, { round, bidder, answer });
      answers.set(bidder, answer);
    }

    const close = { ...ACT, round, answers, tieSeed };
    let command: Command = { type: 'close-round', ...close, isForced: false };
    const proposal = await formatOf(state).searchWinners?.(state, close);
    if (proposal) {
      state = after(state, command);
      command = { type: 'settle-round', ...close, proposal };
    }
    for (const event of decide(state, command)) {
      state = evolve(state, event) as State;
      if (event.type !== 'round-closed') continue;
      rows += rowCount(event.result);
      rounds.push(event.result);
    }
  }
  return { atEnd: state, rounds };
}

function rowCount(round: AnyRound): number {
  const sizes = Object.values(round).map((field) => (Array.isArray(field) ? field.length : 0));
  return sizes.reduce((sum, size) => sum + size, 0);
}
