import type { BasisStatus, Highs, Model } from 'highs';
import { loadHighs } from './highs';

/** Iterations are limited and time is not, so that the outcome is the same on every machine. */
const ITERATIONS_PER_VARIABLE = 20;
const LEAST_ITERATIONS = 1_000;
const DEVEX_PRICING = 1;
const [DUAL_SIMPLEX, PRIMAL_SIMPLEX] = [1, 4];

/** `lower ≤ Σ values[i] · x[columns[i]] ≤ upper` */
export interface Inequality {
  columns: number[];
  values: number[];
  lower?: number;
  upper?: number;
}

/** A row of a program, with its part in the last answer. */
export interface Constraint {
  /** What one more unit on the right-hand side would add to the cost. */
  dual: number;
  isTight: boolean;
}

interface KeptRow extends Constraint {
  status: BasisStatus;
  isRemoved: boolean;
  /** Until HiGHS has it. */
  unsent?: Inequality;
}

/**
 * A linear program to minimise, which changes a little between solves. HiGHS keeps the model, and
 * each solve starts from the basis of the one before, across rows added, rewritten and removed.
 */
export class GrowingProgram {
  /** The last answer. */
  values: Float64Array = new Float64Array(0);
  private readonly columns = { cost: [] as number[], lower: [] as number[], upper: [] as number[] };
  private columnStatus: BasisStatus[] = [];
  private rows: KeptRow[] = [];
  private sentColumnCount = 0;
  private isBasisStale = false;

  private constructor(
    private readonly highs: Highs,
    private readonly model: Model,
  ) {}

  /** The caller must `dispose` of it, which the garbage collector would not. */
  static async open(): Promise<GrowingProgram> {
    const highs = await loadHighs();
    const model = highs.createModel();
    model.options.set({
      output_flag: false,
      presolve: 'off',
      small_matrix_value: 1e-12,
      simplex_scale_strategy: 0,
      // Steepest-edge weights would have to be worked out afresh after every change.
      simplex_dual_edge_weight_strategy: DEVEX_PRICING,
    });
    return new GrowingProgram(highs, model);
  }

  dispose(): void {
    this.model.dispose();
  }

  addColumn(cost: number, lower: number, upper: number): number {
    const { basisStatus } = this.highs.constants;
    this.columns.cost.push(cost);
    this.columns.lower.push(lower);
    this.columns.upper.push(upper);
    return this.columnStatus.push(lower === -Infinity ? basisStatus.zero : basisStatus.lower) - 1;
  }

  setCost(column: number, cost: number): void {
    this.columns.cost[column] = cost;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.columns.lower[column] = lower;
    this.columns.upper[column] = upper;
  }

  addRow(inequality: Inequality): Constraint {
    const status = this.highs.constants.basisStatus.basic;
    const row = { dual: 0, isTight: false, status, isRemoved: false, unsent: inequality };
    this.rows.push(row);
    return row;
  }

  /** A new column that equals a sum of others, so that many short rows can share one long one. */
  addSum(columns: number[], values: number[]): { column: number; remove: () => void } {
    const { basisStatus } = this.highs.constants;
    const column = this.addColumn(0, -Infinity, Infinity);
    const row = this.addRow({
      columns: [...columns, column],
      values: [...values, -1],
      lower: 0,
      upper: 0,
    });
    (row as KeptRow).status = basisStatus.lower;
    this.columnStatus[column] = basisStatus.basic;
    this.isBasisStale = true;
    const remove = () => {
      this.remove(row);
      this.setBounds(column, 0, 0);
      this.columnStatus[column] = basisStatus.lower;
    };
    return { column, remove };
  }

  /** The new row takes the old one's place in the basis. */
  rewrite(old: Constraint, inequality: Inequality): Constraint {
    const { status, dual, isTight } = old as KeptRow;
    this.remove(old);
    return Object.assign(this.addRow(inequality), { status, dual, isTight });
  }

  remove(row: Constraint): void {
    (row as KeptRow).isRemoved = true;
    this.isBasisStale = true;
  }

  /** False if HiGHS finds no optimum, from the last basis or afresh. */
  solve(): boolean {
    const { model } = this;
    this.send();
    const iterations = ITERATIONS_PER_VARIABLE * (this.rows.length + this.sentColumnCount);
    model.options.set({ simplex_iteration_limit: LEAST_ITERATIONS + iterations });
    const isSolved =
      this.run(DUAL_SIMPLEX) ||
      [DUAL_SIMPLEX, PRIMAL_SIMPLEX].some((method) => model.clearSolver() && this.run(method));
    if (isSolved) this.read();
    return isSolved;
  }

  private run(method: number): boolean {
    const { highs, model } = this;
    model.options.set({ simplex_strategy: method });
    try {
      return model.run().modelStatus === highs.constants.modelStatus.optimal;
    } catch (error) {
      if (error instanceof highs.errors.HighsError) return false;
      throw error;
    }
  }

  private send(): void {
    const { model, columns, sentColumnCount } = this;
    const removed = this.rows.flatMap((row, i) => (row.isRemoved && !row.unsent ? i : []));
    if (removed.length > 0) model.deleteRows({ kind: 'set', indices: removed });
    this.rows = this.rows.filter((row) => !row.isRemoved);

    this.sentColumnCount = columns.cost.length;
    if (this.sentColumnCount > sentColumnCount) {
      model.addVars(columns.lower.slice(sentColumnCount), columns.upper.slice(sentColumnCount));
    }
    const all = { kind: 'range', from: 0, to: this.sentColumnCount - 1 } as const;
    model.changeColsCost(all, columns.cost);
    model.changeColsBounds(all, columns.lower, columns.upper);

    const unsent = this.rows.flatMap((row) => row.unsent ?? []);
    if (unsent.length > 0) model.addRows(rowData(unsent, this.sentColumnCount));
    for (const row of this.rows) row.unsent = undefined;
    if (this.isBasisStale) {
      model.setBasis({ colStatus: this.columnStatus, rowStatus: this.rows.map((it) => it.status) });
    }
    this.isBasisStale = false;
  }

  private read(): void {
    const { colValue, rowDual } = this.model.getSolution();
    const { colStatus, rowStatus } = this.model.getBasis();
    this.values = colValue;
    this.columnStatus = Array.from(colStatus) as BasisStatus[];
    this.rows.forEach((row, i) => {
      row.dual = rowDual[i];
      row.status = rowStatus[i] as BasisStatus;
      row.isTight = row.status !== this.highs.constants.basisStatus.basic;
    });
  }
}

function rowData(rows: Inequality[], numCols: number) {
  const starts = new Int32Array(rows.length + 1);
  rows.forEach(({ columns }, row) => (starts[row + 1] = starts[row] + columns.length));
  const indices = new Int32Array(starts[rows.length]);
  const values = new Float64Array(indices.length);
  rows.forEach((row, i) => {
    indices.set(row.columns, starts[i]);
    values.set(row.values, starts[i]);
  });
  return {
    lower: Float64Array.from(rows, ({ lower }) => lower ?? -Infinity),
    upper: Float64Array.from(rows, ({ upper }) => upper ?? Infinity),
    matrix: { format: 'csr', numRows: rows.length, numCols, starts, indices, values } as const,
  };
}
