import { sumAmounts, type Hundredths } from '@headroom/client-sdk';
import { edgesOf, negativeCycle } from '../negative-cycle';

/** The test's time and memory grow with the square of this. */
const MAX_BUNDLES = 3_000;

/** What bidders faced in one round. Amounts are whole hundredths, by product number less one. */
export interface RoundPrices {
  round: number;
  prices: Float64Array;
  minimumBids: Float64Array;
  minimumTotal: number;
  heldBy: ReadonlyMap<number, readonly number[]>;
}

export interface Conflict {
  rounds: { round: number; products: number[] }[];
  saving: Hundredths;
}

interface Bundle {
  products: number[];
  chosenIn: RoundPrices[];
}

/**
 * One bidder's choices. Choosing A over B at prices p shows `v(B) - v(A) <= p(B) - p(A)`. Round a
 * cycle the values cancel, so some valuation v fits every choice exactly when no cycle of these
 * price differences sums to less than zero.
 */
export class Choices {
  roundCount = 0;
  private readonly bundles = new Map<string, Bundle>();

  constructor(private readonly bidder: number) {}

  add(round: RoundPrices, products: number[]): void {
    const key = String.fromCharCode(...products);
    const bundle = this.bundles.get(key);
    if (!bundle && this.bundles.size === MAX_BUNDLES) return;
    if (bundle) bundle.chosenIn.push(round);
    else this.bundles.set(key, { products, chosenIn: [round] });
    this.roundCount++;
  }

  conflict(): Conflict | null {
    const bundles = [...this.bundles.values()];
    if (bundles.length < 2) return null;
    const cycle = negativeCycle(this.switchingCosts(bundles), roundingNoise(bundles));
    if (!cycle) return null;
    const steps = edgesOf(cycle).map(([from, to]) =>
      this.cheapestSwitch(bundles[from], bundles[to]),
    );
    const saving = -sumAmounts(steps.map(({ cost }) => cost));
    if (saving <= 0n) return null;
    const rounds = steps.map(({ round, products }) => ({ round, products }));
    const earliest = Math.min(...rounds.map(({ round }) => round));
    const start = rounds.findIndex(({ round }) => round === earliest);
    return { rounds: [...rounds.slice(start), ...rounds.slice(0, start)], saving };
  }

  /** `[a][b]`: the least that bundle b would have cost more than a, in a round when a was chosen. */
  private switchingCosts(bundles: Bundle[]): Float64Array[] {
    const priceAll = bundlePricer(bundles);
    return bundles.map(({ chosenIn }, chosen) => {
      const least = new Float64Array(bundles.length).fill(Infinity);
      for (const round of chosenIn) {
        const totals = priceAll(this.personalPrices(round));
        for (let other = 0; other < least.length; other++) {
          const extra = totals[other] - totals[chosen];
          if (extra < least[other]) least[other] = extra;
        }
      }
      return least;
    });
  }

  /** The same for one pair of bundles, in exact arithmetic and with the round that gives it. */
  private cheapestSwitch(from: Bundle, to: Bundle) {
    const switches = from.chosenIn.map((round) => {
      const prices = this.personalPrices(round);
      const costOf = ({ products }: Bundle) =>
        sumAmounts(products.map((p) => BigInt(prices[p - 1])));
      return { round: round.round, products: from.products, cost: costOf(to) - costOf(from) };
    });
    return switches.reduce((best, next) => (next.cost < best.cost ? next : best));
  }

  private personalPrices({ prices, minimumBids, heldBy }: RoundPrices): Float64Array {
    const held = heldBy.get(this.bidder);
    if (!held) return minimumBids;
    const personal = minimumBids.slice();
    for (const product of held) personal[product - 1] = prices[product - 1];
    return personal;
  }
}

/** Prices every bundle from the one before it, since a bidder changes few products at a time. */
function bundlePricer(bundles: Bundle[]): (prices: Float64Array) => Float64Array {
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
  return (prices) => {
    let total = 0;
    for (let index = 0, a = 0, d = 0; index < totals.length; index++) {
      while (d < droppedEnds[index]) total -= prices[dropped[d++]];
      while (a < addedEnds[index]) total += prices[added[a++]];
      totals[index] = total;
    }
    return totals;
  };
}

/** Zero, unless prices are so high that a path's cost could pass what doubles hold exactly. */
function roundingNoise(bundles: Bundle[]): number {
  const rounds = bundles.flatMap(({ chosenIn }) => chosenIn);
  const dearest = rounds.reduce((most, { minimumTotal }) => Math.max(most, minimumTotal), 0);
  const longestPath = dearest * bundles.length;
  return longestPath > Number.MAX_SAFE_INTEGER ? 64 * Number.EPSILON * longestPath : 0;
}
