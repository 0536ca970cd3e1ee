import type { Hundredths } from '../money';
import type { Preferences } from './preferences';
import { compareAmounts } from './quantities';

export interface DemandTerms {
  /** Products that the bidder keeps, and pays for, whatever else it takes. */
  kept?: ReadonlySet<number>;
  /** Offered each wanted product, best first. It says whether the bidder's limits have room. */
  tryTake?: (product: number) => boolean;
  /** Orders products that give the same surplus, ahead of their numbers. */
  amongEquals?: (one: number, other: number) => number;
}

/**
 * The further products that give the most surplus at these prices, in O(n log n). Among equals it
 * takes the smaller bundle, then the lower product numbers. Where `tryTake` turns a product down,
 * the next best is tried: a greedy answer to what is then a knapsack problem.
 */
export function demand(
  preferences: Preferences,
  prices: readonly Hundredths[],
  { kept = new Set(), tryTake = () => true, amongEquals = () => 0 }: DemandTerms = {},
): number[] {
  const wanted =
    preferences.form === 'best-k'
      ? bestK(preferences, prices, { kept, tryTake, amongEquals })
      : cheapestFirst(preferences, prices, { kept, tryTake, amongEquals });
  return wanted.sort((a, b) => a - b);
}

/** A kept product is paid for already, so it competes for one of the k places at its full value. */
function bestK(
  { values, k }: Extract<Preferences, { form: 'best-k' }>,
  prices: readonly Hundredths[],
  { kept, tryTake, amongEquals }: Required<DemandTerms>,
): number[] {
  const candidates = [];
  for (let product = 1; product <= prices.length; product++) {
    const isKept = kept.has(product);
    const gain = values[product - 1] - (isKept ? 0n : prices[product - 1]);
    if (gain > 0n) candidates.push({ product, isKept, gain });
  }
  candidates.sort(
    (a, b) =>
      compareAmounts(b.gain, a.gain) ||
      Number(b.isKept) - Number(a.isKept) ||
      amongEquals(a.product, b.product),
  );

  const wanted = [];
  let placesLeft = k;
  for (const { product, isKept } of candidates) {
    if (placesLeft === 0) break;
    if (!isKept && !tryTake(product)) continue;
    if (!isKept) wanted.push(product);
    placesLeft--;
  }
  return wanted;
}

/** Marginal values fall and sorted prices rise, so the first product not worth its price is the end. */
function cheapestFirst(
  { marginals }: Extract<Preferences, { form: 'by-count' }>,
  prices: readonly Hundredths[],
  { kept, tryTake, amongEquals }: Required<DemandTerms>,
): number[] {
  const candidates = prices
    .map((_, index) => index + 1)
    .filter((product) => !kept.has(product))
    .sort((a, b) => compareAmounts(prices[a - 1], prices[b - 1]) || amongEquals(a, b));

  const wanted = [];
  for (const product of candidates) {
    if (marginals[kept.size + wanted.length] <= prices[product - 1]) break;
    if (tryTake(product)) wanted.push(product);
  }
  return wanted;
}
