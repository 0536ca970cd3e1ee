import type { Hundredths } from '../money';
import type { Preferences } from './preferences';
import { compareAmounts } from './quantities';
import type { Quote, Situation } from './situation';

/** A minimum bid can fall as bidding calms, but only a withdrawal takes it below the price. */
function leastPriceOf({ price, minimumBid }: Quote): Hundredths {
  return price > 0n ? price : minimumBid;
}

/** The most capacity that a straightforward bidder could still want at once, as prices rise. */
export function neededEligibilityKw(
  { quotes, budget }: Situation,
  preferences: Preferences,
): number {
  const bestValues =
    preferences.form === 'best-k' ? preferences.values : quotes.map(() => preferences.marginals[0]);
  const inReach = quotes.filter((quote, index) => {
    const price = leastPriceOf(quote);
    return price < bestValues[index] && (budget === null || price <= budget);
  });
  const mostProducts =
    preferences.form === 'best-k'
      ? preferences.k
      : inReach
          .map(leastPriceOf)
          .sort(compareAmounts)
          .filter((price, place) => price < preferences.marginals[place]).length;
  return inReach
    .map(({ kw }) => kw)
    .sort((a, b) => b - a)
    .slice(0, mostProducts)
    .reduce((sum, kw) => sum + kw, 0);
}
