import { demand, worthOf, type Hundredths, type Preferences } from '@headroom/client-sdk';
import type { ProductAuction } from '../book';

/**
 * The total value if capacity went free to whoever asked first: each bidder in turn takes what it
 * likes best of what is left, within the eligibility that it starts with.
 */
export function firstComeValue(
  atStart: ProductAuction,
  preferences: readonly Preferences[],
): Hundredths {
  const free = atStart.book.quotes.map(() => 0n);
  const taken = new Set<number>();
  let total = 0n;
  for (const { number, eligibilityKw } of atStart.bidders) {
    let roomKw = eligibilityKw ?? Infinity;
    const tryTake = (product: number) => {
      const { kw } = atStart.book.quotes[product - 1];
      if (taken.has(product) || kw > roomKw) return false;
      taken.add(product);
      roomKw -= kw;
      return true;
    };
    total += worthOf(preferences[number - 1], demand(preferences[number - 1], free, { tryTake }));
  }
  return total;
}
