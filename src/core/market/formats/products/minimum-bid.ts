import {
  BILLION,
  divideRoundingUp,
  parseMoney,
  toBillionths,
  type Hundredths,
  type Rules,
} from '@headroom/client-sdk';
import type { ProductState } from './book';

/** One bidder in the activity index, which is kept to 18 decimals. */
const ONE = BILLION * BILLION;

export const greater = (a: bigint, b: bigint): bigint => (a > b ? a : b);

/** `A = smoothing * bidders + (1 - smoothing) * A`, rounded down. */
export function nextActivityIndex(index: bigint, bidders: number, rules: Rules): bigint {
  if (!rules.percentIncrement) return 0n;
  const smoothing = toBillionths(rules.percentIncrement.smoothing);
  return (smoothing * BigInt(bidders) * ONE + (BILLION - smoothing) * index) / BILLION;
}

export function minimumBidOf(product: Omit<ProductState, 'minimumBid'>, rules: Rules): Hundredths {
  const { kw, holder, price, reserve, runnerUp } = product;
  const bySize = divideRoundingUp(BigInt(kw) * parseMoney(rules.incrementPerMw ?? 0), 1000n);
  const increment = greater(parseMoney(rules.increment), bySize);
  if (holder !== null) return price + greater(increment, percentStep(product, rules));
  // An unsold product has a runner-up only if its standing bid was withdrawn.
  return runnerUp > 0n ? runnerUp : greater(reserve, increment);
}

/** `price * min((1 + A) * floor, ceiling)`, rounded up. */
function percentStep(
  { price, activityIndex }: Pick<ProductState, 'price' | 'activityIndex'>,
  { percentIncrement }: Rules,
): Hundredths {
  if (!percentIncrement) return 0n;
  const rate = (ONE + activityIndex) * toBillionths(percentIncrement.floor);
  const ceiling = ONE * toBillionths(percentIncrement.ceiling);
  return divideRoundingUp(price * (rate < ceiling ? rate : ceiling), ONE * BILLION);
}
