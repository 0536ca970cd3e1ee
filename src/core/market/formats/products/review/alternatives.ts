/** What bidders faced in one round. Amounts are whole hundredths, by product number less one. */
export interface RoundPrices {
  round: number;
  prices: Float64Array;
  minimumBids: Float64Array;
  minimumTotal: number;
  heldBy: ReadonlyMap<number, readonly number[]>;
}

/** What the rules in force left one bidder free to choose in one round. */
export interface Restrictions {
  /** The size of each product. */
  kw: Float64Array;
  /** These two are Infinity where there is no limit. */
  eligibilityKw: number;
  budget: number;
  /** The activity that keeps its eligibility, or 0. */
  requiredKw: number;
  /** It placed a waiver, which says nothing of what it would have chosen. */
  hasWaived: boolean;
}

/** Sums a figure for each product over every bundle. The result is good until the next call. */
export type BundleTotals = (byProduct: Float64Array) => Float64Array;

/** Sums every bundle from the one before it, since a bidder changes few products at a time. */
export function bundleTotals(bundles: { products: number[] }[]): BundleTotals {
  const added: number[] = [];
  const dropped: number[] = [];
  const addedEnds = new Uint32Array(bundles.length);
  const droppedEnds = new Uint32Array(bundles.length);
  let before = new Set<number>();
  bundles.forEach(({ products }, index) => {
    for (const product of products) if (!before.delete(product)) added.push(product - 1);
    for (const product of before) dropped.push(product - 1);
    addedEnds[index] = added.length;
    droppedEnds[index] = dropped.length;
    before = new Set(products);
  });

  const totals = new Float64Array(bundles.length);
  return (byProduct) => {
    let total = 0;
    for (let index = 0, a = 0, d = 0; index < totals.length; index++) {
      while (d < droppedEnds[index]) total -= byProduct[dropped[d++]];
      while (a < addedEnds[index]) total += byProduct[added[a++]];
      totals[index] = total;
    }
    return totals;
  };
}

/**
 * For each bundle, whether choosing `chosen` shows that the bidder liked it no better. The bundle
 * must keep the bidder's standing bids, and must not cost it eligibility that its choice kept. It
 * must also fit the bidder's limits together with the choice, and not merely by itself: filling a
 * limit at best is a knapsack problem, which neither a proxy nor a person solves exactly.
 */
export function passedOver(
  totalsOf: BundleTotals,
  { chosen, held, prices }: { chosen: number[]; held: readonly number[]; prices: Float64Array },
  { kw, eligibilityKw, budget, requiredKw, hasWaived }: Restrictions,
): boolean[] {
  const totalChosen = (byProduct: Float64Array) =>
    chosen.reduce((total, product) => total + byProduct[product - 1], 0);
  const testEach = (byProduct: Float64Array, test: (total: number) => boolean) =>
    Array.from(totalsOf(byProduct), test);
  const fitsBesideChoice = (byProduct: Float64Array, limit: number) => {
    const further = byProduct.slice();
    for (const product of chosen) further[product - 1] = 0;
    const room = limit - totalChosen(byProduct);
    return testEach(further, (total) => total <= room);
  };

  const isChosen = new Set(chosen);
  const kept = held.filter((product) => isChosen.has(product));
  const isKept = new Float64Array(kw.length);
  for (const product of kept) isKept[product - 1] = 1;
  const leastKw = Math.min(requiredKw, totalChosen(kw));
  const tests = [
    testEach(isKept, (count) => count === kept.length),
    testEach(kw, (total) => total >= leastKw),
    fitsBesideChoice(kw, eligibilityKw),
    fitsBesideChoice(prices, budget),
  ];
  return tests[0].map((_, bundle) => !hasWaived && tests.every((passes) => passes[bundle]));
}
