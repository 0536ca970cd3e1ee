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
  type ProductFormat,
} from '@headroom/client-sdk';
import type { CheckInput } from '../../format';
import { overallVerdict } from '../../verdict';
import { bundlesByHolder } from '../standing';
import { optimalValue } from './optimum';

/** Whether every bidder is content with what it holds after this round, at its personal prices. */
export async function checkEquilibrium(input: CheckInput<ProductFormat>): Promise<Equilibrium> {
  const { round, standing, endsAuction } = input.round;
  const prices = standing.map(({ price }) => parseMoney(price));
  const minimumBids = standing.map(({ minimumBid }) => parseMoney(minimumBid));
  const bundles = bundlesByHolder(standing);
  const removed = new Set(input.removed);
  const known: Preferences[] = [];
  let allocatedValue = 0n;

  const bidders = input.valuations.flatMap((valuation, index): BidderCheck | [] => {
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
  const check: Equilibrium = {
    round,
    isFinal: endsAuction,
    verdict: unsoldAtPositivePrice.length > 0 ? 'fails' : overallVerdict(bidders),
    bidders,
    unsoldAtPositivePrice,
    restrictingRules: input.restrictingRules,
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
