import { MICRO, totalOf, type Package, type Packing } from './packing';

/** HiGHS is at its most accurate with costs of about this size or less. */
const GREATEST_COST = 1_000_000n;

/**
 * Winner determination as a multiple-choice knapsack with many rows: choose at most one column of
 * each group, with the greatest total of amounts, so that no row's load passes its room. Each offer
 * and each limit is a row, in millionths of a kW. Those are whole numbers, so doubles add them
 * exactly for any room under 9 million MW.
 */
export class Knapsack {
  /** The packages that fit alone, by rank, so that the order they came in changes nothing. */
  readonly columns: Package[];
  readonly rooms: Float64Array;
  /** The columns of each group, and the place in that list of each column's group. */
  readonly groups: number[][] = [];
  readonly groupOf: Int32Array;
  /** Each amount over `amountPerCost`. */
  readonly costs: Float64Array;
  readonly amountPerCost: number;
  /** Every total is a multiple of this. */
  readonly step: bigint;
  /** By offer, then by row. */
  private readonly factors: Float64Array[];

  constructor({ offerKw, limits }: Packing, packages: readonly Package[]) {
    const roomsKw = [...offerKw, ...limits.map(({ roomKw }) => roomKw)];
    this.rooms = Float64Array.from(roomsKw, (kw) => kw * MICRO);
    this.factors = offerKw.map((_, offer) => {
      const factors = new Float64Array(roomsKw.length);
      factors[offer] = MICRO;
      limits.forEach(
        (limit, index) => (factors[offerKw.length + index] = limit.microFactors[offer]),
      );
      return factors;
    });
    this.columns = packages
      .filter((bid) => this.rooms.every((room, row) => this.loadOf(bid, row) <= room))
      .sort((a, b) => a.rank - b.rank);

    const places = new Map<number, number>();
    this.groupOf = Int32Array.from(this.columns, ({ group }, column) => {
      if (!places.has(group)) places.set(group, this.groups.push([]) - 1);
      this.groups[places.get(group)!].push(column);
      return places.get(group)!;
    });

    const amounts = this.columns.map(({ amount }) => amount);
    const greatest = amounts.reduce((a, b) => (a > b ? a : b), 0n);
    this.step = amounts.reduce(greatestCommonDivisor, 0n) || 1n;
    // Whole costs let HiGHS round its bounds, so they are kept where they are small enough.
    this.amountPerCost = Math.max(Number(this.step), Number(greatest / GREATEST_COST));
    this.costs = Float64Array.from(amounts, (amount) => Number(amount) / this.amountPerCost);
  }

  load(column: number, row: number): number {
    return this.loadOf(this.columns[column], row);
  }

  /** Adds `share` of a column's load to a figure for each row. */
  addLoad(byRow: Float64Array, column: number, share: number): void {
    for (const { offer, kw } of this.columns[column].parts) {
      const factors = this.factors[offer];
      const scale = kw * share;
      for (let row = 0; row < byRow.length; row++) byRow[row] += factors[row] * scale;
    }
  }

  /** What each column's load comes to, at a price for each row. */
  chargesAt(rowPrices: Float64Array): Float64Array {
    const perKw = this.factors.map((factors) =>
      factors.reduce((charge, factor, row) => charge + factor * rowPrices[row], 0),
    );
    return Float64Array.from(this.columns, ({ parts }) =>
      parts.reduce((charge, { offer, kw }) => charge + kw * perKw[offer], 0),
    );
  }

  /** The rows that these columns overload together. */
  rowsBrokenBy(chosen: readonly number[]): number[] {
    const loads = new Float64Array(this.rooms.length);
    for (const column of chosen) this.addLoad(loads, column, 1);
    return [...loads.keys()].filter((row) => loads[row] > this.rooms[row]);
  }

  total(chosen: readonly number[]): bigint {
    return totalOf(chosen.map((column) => this.columns[column]));
  }

  /** A bound in costs as a bound on totals, with an allowance for the solver's rounding. */
  boundFrom(cost: number): bigint {
    const amount = BigInt(Math.floor(Math.max(0, cost) * (1 + 1e-11) * this.amountPerCost));
    return amount - (amount % this.step);
  }

  private loadOf({ parts }: Package, row: number): number {
    let load = 0;
    for (const { offer, kw } of parts) load += kw * this.factors[offer][row];
    return load;
  }
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}
