import {
  bidStraightforwardly,
  formatMoney,
  preferencesOf,
  type Equilibrium,
  type Money,
  type Outcome,
  type Product,
  type Round,
} from '@headroom/client-sdk';
import { invalid } from '../../../../common/refusal';
import type { AuctionFile } from '../../../inputs/auction-file';
import { play, setUp } from '../../../simulation/play';
import { situationFor, type ProductAuction } from '../book';
import { checkEquilibrium } from '../equilibrium/check';
import { outcome } from '../outcome';
import { restrictingRules } from '../rules';
import { firstComeValue } from './first-come-queue';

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
  if (!file.products) throw invalid('The auction file: products is required');
  const atStart = setUp(file, tieSeed) as ProductAuction;
  const preferences = file.bidders.map(({ valuation }) => preferencesOf(valuation));
  const played = await play(atStart, {
    tieSeed,
    answerOf: (state, bidder) =>
      bidStraightforwardly(situationFor(state, bidder), preferences[bidder - 1]),
    adviceIfTooLong: `raise the increment from ${atStart.rules.increment}, or set reserves or a percent increment`,
  });
  const [state, rounds] = [played.atEnd, played.rounds as Round[]];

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
  const { name, book } = state;
  return {
    name,
    products: book.products,
    rounds,
    outcome: outcome(state),
    equilibrium,
    comparison,
  };
}
