import type { Model } from 'highs';
import { loadHighs } from '../../../../solver/highs';
import { OPEN_BUYER, type Allocation, type Buyer } from './buyers';

/** Amounts are scaled to this at most, which suits the solver's absolute tolerances. */
const GREATEST_COST = 1e5;
const LEAST_REDUCED_GAIN = 1e-6;
/** Adding columns leaves the last basis feasible, so the primal method carries on from it. */
const PRIMAL_SIMPLEX = 4;

interface Sale {
  buyer: number;
  product: number;
}

/**
 * Solves, with HiGHS, for the allocation of the greatest worth:
 *
 *   maximise  sum (value[b,j] - value[open,j]) x[b,j] + sum marginal[b,q] z[b,q]
 *   so that   sum over b of x[b,j] <= 1                     for each product j
 *             sum over j of x[b,j] = sum over q of z[b,q]   for each buyer b
 *
 * with x >= 0 and z in [0, 1]. It is a network flow, so the simplex method's answer is integral.
 * Of the millions of x that there may be, few matter: they are added as the duals call for them.
 */
export async function solveAllocation(buyers: readonly Buyer[]): Promise<Allocation> {
  const highs = await loadHighs();
  return highs.withModel((model) => {
    const program = new AllocationProgram(model, buyers);
    for (const sale of likelySales(buyers)) program.addSale(sale);
    do {
      const { modelStatus } = model.run();
      if (modelStatus !== highs.constants.modelStatus.optimal) {
        throw new Error(`HiGHS ended the allocation program with status ${modelStatus}`);
      }
    } while (program.addGainfulSales());
    return program.allocation();
  });
}

/**
 * Buyers pick in turn, keenest first, and each names one product to spare. Where all rank the
 * products alike, as when they pay by the MW, this start saves a hundred solves.
 */
function likelySales(buyers: readonly Buyer[]): Sale[] {
  const keenness = buyers.map(({ values }) => values.reduce((sum, value) => sum + value, 0));
  const turns = [...buyers.keys()].filter((buyer) => buyer !== OPEN_BUYER);
  const left = [...buyers[OPEN_BUYER].values.keys()];
  return turns
    .sort((a, b) => keenness[b] - keenness[a])
    .flatMap((buyer) => {
      const { values, marginals } = buyers[buyer];
      left.sort((a, b) => values[b] - values[a]);
      const named = [...left.splice(0, marginals.length), ...left.slice(0, 1)];
      return named.map((product) => ({ buyer, product }));
    });
}

/** The products' rows come before the buyers', and the z columns before the x. */
class AllocationProgram {
  private readonly openValues: Float64Array;
  private readonly scale: number;
  private readonly sales: Sale[] = [];
  private readonly offered: Set<number>[];

  constructor(
    private readonly model: Model,
    private readonly buyers: readonly Buyer[],
  ) {
    const greatest = buyers.map(({ values, marginals }) => Math.max(...values, marginals[0] ?? 0));
    this.openValues = buyers[OPEN_BUYER].values;
    this.scale = GREATEST_COST / Math.max(1, ...greatest);
    this.offered = buyers.map(() => new Set());

    const noEntries = { indices: [], values: [] };
    model.options.set({ output_flag: false, presolve: 'off', simplex_strategy: PRIMAL_SIMPLEX });
    this.openValues.forEach(() => model.addRow(0, 1, noEntries));
    buyers.forEach(({ marginals }, buyer) => {
      model.addRow(0, 0, noEntries);
      const entries = { indices: [this.rowOf(buyer)], values: [-1] };
      for (const marginal of new Set(marginals)) {
        const places = marginals.lastIndexOf(marginal) - marginals.indexOf(marginal) + 1;
        model.addCol(-marginal * this.scale, 0, places, entries);
      }
    });
  }

  /** Adds each buyer's best missing sale and each product's, where the duals say that it gains. */
  addGainfulSales(): boolean {
    const { rowDual } = this.model.getSolution();
    const none = { buyer: OPEN_BUYER, product: 0, gain: LEAST_REDUCED_GAIN };
    const bestByBuyer = this.buyers.map(() => none);
    const bestByProduct = Array.from(this.openValues, () => none);
    for (let buyer = OPEN_BUYER + 1; buyer < this.buyers.length; buyer++) {
      for (let product = 0; product < this.openValues.length; product++) {
        const gain = this.gainOf(buyer, product) + rowDual[product] + rowDual[this.rowOf(buyer)];
        if (gain > bestByBuyer[buyer].gain) bestByBuyer[buyer] = { buyer, product, gain };
        if (gain > bestByProduct[product].gain) bestByProduct[product] = { buyer, product, gain };
      }
    }
    const countBefore = this.sales.length;
    for (const sale of [...bestByBuyer, ...bestByProduct]) if (sale !== none) this.addSale(sale);
    return this.sales.length > countBefore;
  }

  allocation(): Allocation {
    const { colValue } = this.model.getSolution();
    const sold = colValue.slice(colValue.length - this.sales.length);
    const owners = new Int32Array(this.openValues.length).fill(OPEN_BUYER);
    this.sales.forEach(({ buyer, product }, column) => {
      if (sold[column] > 0.5) owners[product] = buyer;
    });
    return owners;
  }

  addSale({ buyer, product }: Sale): void {
    if (this.offered[buyer].has(product)) return;
    this.offered[buyer].add(product);
    this.sales.push({ buyer, product });
    const entries = { indices: [product, this.rowOf(buyer)], values: [1, 1] };
    this.model.addCol(-this.gainOf(buyer, product), 0, Infinity, entries);
  }

  private gainOf(buyer: number, product: number): number {
    return (this.buyers[buyer].values[product] - this.openValues[product]) * this.scale;
  }

  private rowOf(buyer: number): number {
    return this.openValues.length + buyer;
  }
}
