import type { Hundredths, Preferences } from '@headroom/client-sdk';
import { edgesOf, negativeCycle } from '../negative-cycle';
import { solveAllocation } from './allocation-program';
import { bundlesOf, buyersOf, totalWorth, type Allocation, type Buyer } from './buyers';

/** The node through which a buyer's count rises or falls. Buyer b is node b + 1. */
const HUB = 0;

/**
 * The greatest total value of any allocation, to the hundredth. A solver's tolerance can hide a
 * hundredth beside a trillion, so its answer is proved, or finished, in whole numbers: an
 * allocation is optimal exactly when no cycle of exchanges gains anything.
 */
export async function optimalValue(
  bidders: readonly Preferences[],
  productCount: number,
): Promise<Hundredths> {
  const buyers = buyersOf(bidders, productCount);
  const owners = await solveAllocation(buyers);
  let mayImprove = true;
  while (mayImprove) mayImprove = makeGainfulExchange(buyers, owners);
  return totalWorth(buyers, owners);
}

function makeGainfulExchange(buyers: readonly Buyer[], owners: Allocation): boolean {
  const bundles = bundlesOf(buyers, owners);
  const cycle = negativeCycle(exchangeLosses(buyers, bundles));
  if (!cycle) return false;
  for (const [from, to] of edgesOf(cycle)) {
    if (from === HUB || to === HUB) continue;
    const { product } = cheapestHandover(buyers[from - 1], bundles[from - 1], buyers[to - 1]);
    owners[product] = to - 1;
  }
  return true;
}

/**
 * The worth lost along each edge. From buyer to buyer, a product is handed over; from a buyer to
 * the hub, that buyer ends with one more; from the hub to a buyer, it ends with one less.
 */
function exchangeLosses(buyers: readonly Buyer[], bundles: number[][]): Float64Array[] {
  const shrinking = buyers.map(({ marginals }, b) => marginals[bundles[b].length - 1] ?? Infinity);
  const fromBuyers = buyers.map((giver, b) => {
    const bundle = bundles[b];
    const growing = -(giver.marginals[bundle.length] ?? -Infinity);
    const takers = bundle.length > 0 ? buyers : [];
    const handovers = takers.map((taker) => cheapestHandover(giver, bundle, taker).loss);
    return Float64Array.from([growing, ...handovers]);
  });
  return [Float64Array.from([Infinity, ...shrinking]), ...fromBuyers];
}

function cheapestHandover(giver: Buyer, bundle: number[], taker: Buyer) {
  let cheapest = { product: bundle[0], loss: Infinity };
  for (const product of bundle) {
    const loss = giver.values[product] - taker.values[product];
    if (loss < cheapest.loss) cheapest = { product, loss };
  }
  return cheapest;
}
