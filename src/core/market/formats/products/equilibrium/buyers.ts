import {
  compareAmounts,
  sumAmounts,
  type Hundredths,
  type Preferences,
} from '@headroom/client-sdk';

/**
 * A bidder, or several merged. Its worth for a bundle is the sum of the products' `values` and of
 * as many `marginals` as there are products; it can take no more products than it has marginals.
 * Amounts are whole hundredths, which doubles hold exactly up to 90 times the greatest amount.
 */
export interface Buyer {
  values: Float64Array;
  marginals: Float64Array;
}

/** `owners[j]` is the index of the buyer that has product j+1. */
export type Allocation = Int32Array;

/** The buyer that can take any number of products, and has those that no other takes. */
export const OPEN_BUYER = 0;

/**
 * The fewest buyers that have the same optimum as these bidders. Those who can use every product
 * become the open buyer, with the best of their values; symmetric bidders become one buyer with
 * the best of their marginals.
 */
export function buyersOf(bidders: readonly Preferences[], productCount: number): Buyer[] {
  const zeros = new Float64Array(productCount);
  const open = { values: new Float64Array(productCount), marginals: zeros };
  const limited: Buyer[] = [];
  let pooled: Hundredths[] = [];
  for (const bidder of bidders) {
    if (bidder.form === 'by-count') {
      pooled = pooled.concat(bidder.marginals).sort((a, b) => compareAmounts(b, a));
      pooled.length = productCount;
    } else if (bidder.k >= productCount) {
      open.values = open.values.map((best, j) => Math.max(best, Number(bidder.values[j])));
    } else {
      const values = Float64Array.from(bidder.values, Number);
      limited.push({ values, marginals: zeros.subarray(0, bidder.k) });
    }
  }
  return [open, { values: zeros, marginals: Float64Array.from(pooled, Number) }, ...limited];
}

/** The indexes of the products that each buyer has. */
export function bundlesOf(buyers: readonly Buyer[], owners: Allocation): number[][] {
  const bundles = buyers.map((): number[] => []);
  owners.forEach((owner, product) => bundles[owner].push(product));
  return bundles;
}

export function totalWorth(buyers: readonly Buyer[], owners: Allocation): Hundredths {
  const amounts = bundlesOf(buyers, owners).flatMap((bundle, buyer) => {
    const { values, marginals } = buyers[buyer];
    return bundle.map((product, place) => BigInt(values[product] + marginals[place]));
  });
  return sumAmounts(amounts);
}
