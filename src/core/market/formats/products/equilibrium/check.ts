import {
  demand,
  formatMoney,
  parseMoney,
  preferencesOf,
  sumAmounts,
  worthOf,
  type BidderCheck,
  type Equilibrium,
  type Hundredths,
  type Preferences,
  type Round,
  type Valuation,
} from '@headroom/client-sdk';
import { bundlesByHolder } from '../standing';
import { optimalValue } from './optimum';

export interface EquilibriumQuestion {
  round: Round;
  /** By bidder number less one; null where none was lodged. */
  valuations: readonly (Valuation | null)[];
  /** The numbers of bidders that took no part. */
  removed?: readonly number[];
  restrictingRules: string[];
}

/** Whether every bidder is content with what it holds after this round, at its personal prices. */
export async function checkEquilibrium(question: EquilibriumQuestion): Promise<Equilibrium> {
  const { round, standing, endsAuction } = question.round;
  const prices = standing.map(({ price }) => parseMoney(price));
  const minimumBids = standing.map(({ minimumBid }) => parseMoney(minimumBid));
  const bundles = bundlesByHolder(standing);
  const removed = new Set(question.removed);
  const known: Preferences[] = [];
  let allocatedValue = 0n;

  const bidders = question.valuations.flatMap((valuation, index): BidderCheck | [] => {
    const bidder = index + 1;
    if (removed.has(bidder)) return [];
    if (!valuation) return { bidder, verdict: 'unverifiable' };
    const preferences = preferencesOf(valuation);
    const held = bundles.get(bidder) ?? [];
    const personalPrices = [...minimumBids];
    for (const product of held) personalPrices[product - 1] = prices[product - 1];
    if (endsAuction) {
      known.push(preferences);
      allocatedValue += worthOf(preferences, held);
    }
    return { bidder, ...contentment(preferences, held, personalPrices) };
  });

  const unsoldAtPositivePrice = standing
    .filter(({ holder }, index) => holder === null && prices[index] > 0n)
    .map(({ product }) => product);
  const verdicts = new Set(bidders.map(({ verdict }) => verdict));
  const fails = verdicts.has('fails') || unsoldAtPositivePrice.length > 0;
  const check: Equilibrium = {
    round,
    isFinal: endsAuction,
    verdict: fails ? 'fails' : verdicts.has('unverifiable') ? 'unverifiable' : 'holds',
    bidders,
    unsoldAtPositivePrice,
    restrictingRules: question.restrictingRules,
  };
  if (!endsAuction || known.length < bidders.length) return check;
  return {
    ...check,
    allocatedValue: formatMoney(allocatedValue),
    optimalValue: formatMoney(await optimalValue(known, standing.length)),
    lossBound: formatMoney(sumAmounts(minimumBids) - sumAmounts(prices)),
  };
}

/** Here a bidder may drop what it holds, which it cannot do when it bids. */
function contentment(
  preferences: Preferences,
  held: number[],
  prices: Hundredths[],
): Omit<BidderCheck, 'bidder'> {
  const surplusOf = (bundle: number[]) =>
    worthOf(preferences, bundle) - sumAmounts(bundle.map((product) => prices[product - 1]));
  const best = demand(preferences, prices);
  const [surplus, bestSurplus] = [surplusOf(held), surplusOf(best)];
  const figures = { surplus: formatMoney(surplus), bestSurplus: formatMoney(bestSurplus) };
  if (surplus >= bestSurplus) return { verdict: 'holds', ...figures };
  return { verdict: 'fails', ...figures, betterBundle: best };
}
