import type { Highs } from 'highs';
import type { Knapsack } from './knapsack';
import { KnapsackModel, LOAD_PER_MW } from './knapsack-model';

const ROWS_ADDED_AT_ONCE = 20;
/** A row that the relaxation fills this far is likely to matter to whole packages too. */
const TIGHT_SHARE = 0.6;

/** What the linear program says, in which a package may be won in part. */
export interface Relaxation {
  /** No set that fits has a greater cost. */
  bound: number;
  /** The same, for the sets that include each column. */
  boundWith: Float64Array;
  /** What each column's load is worth at the rows' shadow prices. */
  charges: Float64Array;
  tightRows: number[];
}

export function relax(highs: Highs, knapsack: Knapsack): Relaxation {
  const { rooms, costs, groups, groupOf } = knapsack;
  const { shadowPrices, filledShares } = solveLinear(highs, knapsack);

  // The Lagrangian bound holds at any prices of 0 or more, however accurate the solver was.
  const charges = knapsack.chargesAt(shadowPrices);
  const gains = costs.map((cost, column) => cost - charges[column]);
  const bestGains = groups.map((group) =>
    group.reduce((best, column) => Math.max(best, gains[column]), 0),
  );
  const bound =
    rooms.reduce((sum, room, row) => sum + room * shadowPrices[row], 0) +
    bestGains.reduce((sum, gain) => sum + gain, 0);
  return {
    bound,
    boundWith: gains.map((gain, column) => bound - bestGains[groupOf[column]] + gain),
    charges,
    tightRows: [...rooms.keys()].filter((row) => filledShares[row] > TIGHT_SHARE),
  };
}

function solveLinear(highs: Highs, knapsack: Knapsack) {
  const { rooms } = knapsack;
  return highs.withModel((model) => {
    const program = new KnapsackModel(model, knapsack, [...knapsack.columns.keys()]);
    for (;;) {
      model.run();
      const { colValue, rowDual } = model.getSolution();
      const loads = new Float64Array(rooms.length);
      colValue.forEach((share, column) => share > 0 && knapsack.addLoad(loads, column, share));
      const filledShares = loads.map((load, row) => (load > 0 ? load / rooms[row] : 0));
      const broken = [...rooms.keys()].filter(
        (row) => filledShares[row] > 1 && !program.rows.has(row),
      );
      if (broken.length === 0) {
        const shadowPrices = new Float64Array(rooms.length);
        for (const [row, place] of program.rows) {
          shadowPrices[row] = Math.max(0, -rowDual[place] || 0) / LOAD_PER_MW;
        }
        return { shadowPrices, filledShares };
      }
      broken.sort((a, b) => filledShares[b] - filledShares[a]);
      for (const row of broken.slice(0, ROWS_ADDED_AT_ONCE)) program.addRow(row);
    }
  });
}
