import { sum } from '../../grid/figures';
import type { Constraint, GrowingProgram, Inequality } from '../../solver/growing-program';
import { dot } from '../../solver/program';
import { TOLERANCE_MW, type PlanLimit, type Trial } from './problem';

/**
 * With rises r, draws c and their total C, a limit must hold for every set T of draws taken in full:
 *
 *     u + Σ_T a_i c_i + (c_T / C) y ≤ room,   u = h · move,   y = h · r
 *
 * The last term is bilinear. A view is a way to make it linear:
 * - `ends` keeps only no draw and full draw, which are exact. No plan can beat its answer.
 * - `tangent` linearises at a trial. Its answer is a plan only to first order.
 * - `safe` lets no limit's y / C exceed that of a trial, and counts that much. Its answer is a plan.
 */
export type View<At = Trial> = { kind: 'ends' } | { kind: 'tangent' | 'safe'; at: At };

/** The columns that every limit's rows share, and a limit's own two sums. */
export interface Columns {
  draws: number[];
  total: number;
  moved: { column: number; remove: () => void };
  risen: { column: number; remove: () => void };
}

interface Cut {
  /** The set T, as a flag for each draw. */
  taken: Uint8Array;
  constraint: Constraint;
}

/** One limit's rows in the plan's program. A set T gets its row only once an answer breaks it. */
export class LimitRows {
  /** How many answers in a row have left it slack. */
  slackSolves = 0;
  private cuts: Cut[] = [];
  /** The row that holds down y / C, if there is one. */
  private shareCut?: Constraint;
  private view: View = { kind: 'ends' };
  /** y / C at the view's trial, and each draw's part of C there. */
  private supplyFactor = 0;
  private mix: Float64Array;
  private reliefMw = 0;

  constructor(
    readonly limit: PlanLimit,
    private readonly program: GrowingProgram,
    private readonly columns: Columns,
  ) {
    this.mix = limit.drawFactors.map(() => 1 / limit.drawFactors.length);
  }

  get isTight(): boolean {
    return this.shareCut?.isTight || this.cuts.some(({ constraint }) => constraint.isTight);
  }

  /** The program's gain for each MW more of room. */
  get shadowPrice(): number {
    return -sum(this.cuts.map(({ constraint }) => constraint.dual));
  }

  /** The same for each MW more that the rises may put on it. */
  get sharePrice(): number {
    return -(this.shareCut?.dual ?? 0);
  }

  /** Writes the rows for a view. `mostSupplyFactor` is for an incurable limit: null holds the mean. */
  show(view: View, mostSupplyFactor: number | null, mostFactor: number): void {
    const { limit, program } = this;
    const { draws, total, risen } = this.columns;
    this.view = view;
    if (view.kind !== 'ends') {
      const totalMw = sum(view.at.mw);
      if (totalMw > 0) this.mix = view.at.mw.map((mw) => mw / totalMw);
      this.supplyFactor = dot(limit.generatorFactors, view.at.shares);
    }
    if (view.kind === 'safe') {
      this.supplyFactor = Math.max(this.supplyFactor, -Math.max(...limit.drawFactors));
    }

    const isKept = ({ taken }: Cut) =>
      view.kind !== 'ends' || taken.every((flag) => flag === taken[0]);
    for (const cut of this.cuts) if (!isKept(cut)) program.remove(cut.constraint);
    this.cuts = this.cuts.filter(isKept);
    this.rewriteCuts();

    const atMost = (factor: number) => ({ columns: [risen.column, total], values: [1, -factor] });
    let shareRow: Inequality | null = view.kind === 'safe' ? atMost(this.supplyFactor) : null;
    if (limit.isIncurable) {
      shareRow = atMost(mostSupplyFactor ?? mostFactor);
      if (mostSupplyFactor === null) {
        shareRow.columns.push(...draws);
        shareRow.values.push(...limit.drawFactors);
      }
    }
    const old = this.shareCut;
    if (old && !shareRow) program.remove(old);
    const row = shareRow && { ...shareRow, upper: 0 };
    this.shareCut = row ? (old ? program.rewrite(old, row) : program.addRow(row)) : undefined;
  }

  /** Counts the room as so much greater. */
  relieve(reliefMw: number): void {
    this.reliefMw = reliefMw;
    this.rewriteCuts();
  }

  /** Adds the row that these figures break most, if they break any. */
  cut(movedMw: number, risenMw: number, drawMw: Float64Array): boolean {
    const { limit, view, supplyFactor, mix } = this;
    const departureMw = view.kind === 'safe' ? 0 : risenMw - supplyFactor * sum(drawMw);
    const addedMw = drawMw.map(
      (mw, i) => (limit.drawFactors[i] + supplyFactor) * mw + mix[i] * departureMw,
    );
    const isFullDraw = sum(addedMw) > 0;
    const isTaken = (mw: number, i: number) => {
      if (limit.isIncurable) return false;
      if (view.kind === 'ends') return isFullDraw;
      return mw === 0 ? limit.drawFactors[i] + supplyFactor > 0 : mw > 0;
    };
    const taken = Uint8Array.from(addedMw, (mw, i) => Number(isTaken(mw, i)));
    const flowMw = movedMw + sum(addedMw.filter((_, i) => taken[i]));
    if (flowMw <= limit.roomMw + this.reliefMw + TOLERANCE_MW) return false;
    if (this.cuts.some((cut) => cut.taken.every((flag, i) => flag === taken[i]))) return false;
    this.cuts.push({ taken, constraint: this.program.addRow(this.rowFor(taken)) });
    return true;
  }

  cutLastAnswer(drawMw: Float64Array): boolean {
    const { values } = this.program;
    return this.cut(values[this.columns.moved.column], values[this.columns.risen.column], drawMw);
  }

  remove(): void {
    for (const { constraint } of this.cuts) this.program.remove(constraint);
    if (this.shareCut) this.program.remove(this.shareCut);
    this.columns.moved.remove();
    this.columns.risen.remove();
  }

  private rewriteCuts(): void {
    for (const cut of this.cuts) {
      cut.constraint = this.program.rewrite(cut.constraint, this.rowFor(cut.taken));
    }
  }

  private rowFor(taken: Uint8Array): Inequality {
    const { limit, supplyFactor } = this;
    const { draws, total, moved, risen } = this.columns;
    const part = this.view.kind === 'safe' ? 0 : sum(this.mix.filter((_, i) => taken[i]));
    const columns = [moved.column, risen.column, total];
    const values = [1, part, -part * supplyFactor];
    taken.forEach((flag, i) => {
      if (!flag) return;
      columns.push(draws[i]);
      values.push(limit.drawFactors[i] + supplyFactor);
    });
    return { columns, values, upper: limit.roomMw + this.reliefMw };
  }
}
