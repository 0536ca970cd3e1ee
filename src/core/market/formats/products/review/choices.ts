import { sumAmounts, type Hundredths } from '@headroom/client-sdk';
import { edgesOf, negativeCycle } from '../negative-cycle';
import {
  bundleTotals,
  passedOver,
  type BundleTotals,
  type Restrictions,
  type RoundPrices,
} from './alternatives';

/** The test's time and memory grow with the square of this. */
const MAX_BUNDLES = 3_000;

export interface Conflict {
  rounds: { round: number; products: number[] }[];
  saving: Hundredths;
}

/** A round as one bidder met it. With no restrictions, it could have chosen any bundle. */
interface Occasion extends RoundPrices {
  restrictions: Restrictions | null;
}

interface Bundle {
  products: number[];
  chosenIn: Occasion[];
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

  add(round: Occasion, products: number[]): void {
    const key = String.fromCharCode(...products);
    const bundle = this.bundles.get(key);
    if (!bundle && this.bundles.size === MAX_BUNDLES) return;
    if (bundle) bundle.chosenIn.push(round);
    else this.bundles.set(key, { products, chosenIn: [round] });
    this.roundCount++;
  }

  /** A conflict that the rules in force cannot explain, or else whether there is one that they can. */
  assess(): { conflict: Conflict | null; isInconclusive: boolean } {
    const bundles = [...this.bundles.values()];
    const asIfFree = bundles.map(({ products, chosenIn }) => ({
      products,
      chosenIn: chosenIn.map((round) => ({ ...round, restrictions: null })),
    }));
    if (!this.conflictAmong(asIfFree)) return { conflict: null, isInconclusive: false };
    const conflict = this.conflictAmong(bundles);
    return { conflict, isInconclusive: conflict === null };
  }

  private conflictAmong(bundles: Bundle[]): Conflict | null {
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
    const totalsOf = bundleTotals(bundles);
    return bundles.map(({ products, chosenIn }, chosen) => {
      const least = new Float64Array(bundles.length).fill(Infinity);
      for (const round of chosenIn) {
        const isPassedOver = this.passedOver(totalsOf, products, round);
        const totals = totalsOf(this.personalPrices(round));
        for (let other = 0; other < least.length; other++) {
          const extra = totals[other] - totals[chosen];
          if (extra < least[other] && isPassedOver?.[other] !== false) least[other] = extra;
        }
      }
      return least;
    });
  }

  /** The same for one pair of bundles, in exact arithmetic and with the round that gives it. */
  private cheapestSwitch(from: Bundle, to: Bundle) {
    const totalsOf = bundleTotals([to]);
    const rounds = from.chosenIn.filter(
      (round) => this.passedOver(totalsOf, from.products, round)?.[0] !== false,
    );
    const switches = rounds.map((round) => {
      const prices = this.personalPrices(round);
      const costOf = ({ products }: Bundle) =>
        sumAmounts(products.map((p) => BigInt(prices[p - 1])));
      return { round: round.round, products: from.products, cost: costOf(to) - costOf(from) };
    });
    return switches.reduce((best, next) => (next.cost < best.cost ? next : best));
  }

  /** Null if the choice passed over every other bundle. */
  private passedOver(totalsOf: BundleTotals, chosen: number[], round: Occasion): boolean[] | null {
    if (!round.restrictions) return null;
    const held = round.heldBy.get(this.bidder) ?? [];
    const choice = { chosen, held, prices: this.personalPrices(round) };
    return passedOver(totalsOf, choice, round.restrictions);
  }

  private personalPrices({ prices, minimumBids, heldBy }: RoundPrices): Float64Array {
    const held = heldBy.get(this.bidder);
    if (!held) return minimumBids;
    const personal = minimumBids.slice();
    for (const product of held) personal[product - 1] = prices[product - 1];
    return personal;
  }
}

/** Zero, unless prices are so high that a path's cost could pass what doubles hold exactly. */
function roundingNoise(bundles: Bundle[]): number {
  const rounds = bundles.flatMap(({ chosenIn }) => chosenIn);
  const dearest = rounds.reduce((most, { minimumTotal }) => Math.max(most, minimumTotal), 0);
  const longestPath = dearest * bundles.length;
  return longestPath > Number.MAX_SAFE_INTEGER ? 64 * Number.EPSILON * longestPath : 0;
}
