import {
  bidStraightforwardly,
  formatMoney,
  preferencesOf,
  type Answer,
  type Equilibrium,
  type Money,
  type Outcome,
  type Product,
  type Round,
} from '@headroom/client-sdk';
import { invalid, Refusal } from '../../../../common/refusal';
import { assertAcceptable } from '../../../lifecycle/answers';
import type { Command } from '../../../lifecycle/commands';
import { createAuction } from '../../../lifecycle/create';
import { decide } from '../../../lifecycle/decide';
import { checkEquilibrium } from '../equilibrium/check';
import { evolve, initialState } from '../../../lifecycle/evolve';
import type { AuctionFile } from '../../../inputs/auction-file';
import { restrictingRules } from '../../../lifecycle/rules';
import { situationFor, type AuctionState } from '../../../lifecycle/state';
import { firstComeValue } from './first-come-queue';

/** Every round is kept for the report, so an increment far too small would fill the memory. */
const MAX_ROUNDS = 100_000;
const MAX_ROWS = 10_000_000;

/** Rounds follow each other at once: a simulation has no clock. */
const ACT = { at: '2000-01-01T00:00:00.000Z', by: null, reason: null };

export interface Simulation {
  name: string;
  products: Product[];
  rounds: Round[];
  outcome: Outcome;
  equilibrium: Equilibrium;
  /** The total value to bidders of three ways to share out the products. */
  comparison: { auctionValue: Money; firstComeValue: Money; optimalValue: Money };
}

/** Plays an auction between straightforward bidders, through the rules that the server runs. */
export async function simulate(file: AuctionFile, tieSeed = '1'): Promise<Simulation> {
  const atStart = setUp(file, tieSeed);
  const preferences = file.bidders.map(({ valuation }) => preferencesOf(valuation));
  const rounds: Round[] = [];
  let rows = 0;
  let state = atStart;
  while (!state.outcome) {
    const round = state.round + 1;
    if (round > MAX_ROUNDS || rows > MAX_ROWS) throw tooLong(state);
    state = after(state, { type: 'open-round', ...ACT, round });
    const answers = new Map<number, Answer>();
    for (const { number: bidder } of state.bidders) {
      const answer = bidStraightforwardly(situationFor(state, bidder), preferences[bidder - 1]);
      assertAcceptable(state, { round, bidder, answer });
      answers.set(bidder, answer);
    }
    const close = { ...ACT, round, answers, isForced: false, tieSeed };
    for (const event of decide(state, { type: 'close-round', ...close })) {
      state = evolve(state, event);
      if (event.type !== 'round-closed') continue;
      const { bids, standing, eligibility } = event.result;
      rows += bids.length + standing.length + eligibility.length;
      rounds.push(event.result);
    }
  }

  const equilibrium = await checkEquilibrium({
    round: rounds[rounds.length - 1],
    valuations: file.bidders.map(({ valuation }) => valuation),
    restrictingRules: restrictingRules(state),
  });
  // Every valuation is known, so the final check has its totals.
  const { allocatedValue, optimalValue } = equilibrium as Required<Equilibrium>;
  const comparison = {
    auctionValue: allocatedValue,
    firstComeValue: formatMoney(firstComeValue(atStart, preferences)),
    optimalValue,
  };
  const { name, products, outcome } = state;
  return { name, products, rounds, outcome, equilibrium, comparison };
}

function setUp({ products, bidders, ...file }: AuctionFile, tieSeed: string): AuctionState {
  if (!products) throw invalid('The auction file: products is required');
  const origin = { auctionId: 'simulation', study: null, rehearsalOf: null };
  return bidders.reduce(
    (state, bidder) => after(state, { type: 'register-bidder', ...ACT, bidder }),
    initialState(createAuction({ ...file, ...origin, ...ACT, products, tieSeed })),
  );
}

function after(state: AuctionState, command: Command): AuctionState {
  return decide(state, command).reduce(evolve, state);
}

function tooLong({ round, rules }: AuctionState): Refusal {
  return new Refusal(
    'too-large',
    `Bidding was still going after ${round} rounds: raise the increment from ${rules.increment}, ` +
      'or set reserves or a percent increment',
  );
}
