import type { Model } from 'highs';
import type { Knapsack } from './knapsack';
import { MICRO } from './packing';

/** Rows are given to HiGHS in MW. */
export const LOAD_PER_MW = 1_000 * MICRO;

/** Some of a knapsack's columns in HiGHS, which minimises. Rows are added as they are needed. */
export class KnapsackModel {
  /** The knapsack's rows that are in the model, each with its place there. */
  readonly rows = new Map<number, number>();

  constructor(
    private readonly model: Model,
    private readonly knapsack: Knapsack,
    readonly columns: readonly number[],
  ) {
    model.options.set({ output_flag: false, presolve: 'off' });
    const placesByGroup = knapsack.groups.map((): number[] => []);
    columns.forEach((column, place) => {
      model.addCol(-knapsack.costs[column], 0, 1, { indices: [], values: [] });
      placesByGroup[knapsack.groupOf[column]].push(place);
    });
    for (const places of placesByGroup) if (places.length > 1) this.allowAtMost(1, places);
  }

  addRow(row: number): void {
    const loadsMw = this.columns.map((column) => this.knapsack.load(column, row) / LOAD_PER_MW);
    const indices = [...loadsMw.keys()].filter((place) => loadsMw[place] > 0);
    this.rows.set(row, this.model.getDimensions().numRows);
    this.model.addRow(-Infinity, this.knapsack.rooms[row] / LOAD_PER_MW, {
      indices,
      values: indices.map((place) => loadsMw[place]),
    });
  }

  allowAtMost(count: number, places: number[]): void {
    this.model.addRow(-Infinity, count, { indices: places, values: places.map(() => 1) });
  }
}
