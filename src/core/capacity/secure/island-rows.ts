import { sum } from '../../grid/figures';
import type { Constraint, GrowingProgram, Inequality } from '../../solver/growing-program';
import { dot } from '../../solver/program';
import { LimitRows, type View } from './limit-rows';
import { Moves } from './moves';
import { MOVE_COST } from './objective';
import type { OpenDraws } from './open-draws';
import { TOLERANCE_MW, type PlanLimit, type Problem, type Trial } from './problem';

/** Of a move's cost, for a rise outside the common spread. */
const RISE_COST_SHARE = 0.1;
/** A limit that has just gone slack often binds again in the next view. */
const MOST_SLACK_SOLVES = 1;

/**
 * One island of one case in the plan's program: its generators' moves and rises, and its limits. It
 * holds only the limits that answers have broken, and lets go of those that no longer bind.
 */
export class IslandRows {
  readonly limits = new Map<number, LimitRows>();
  private readonly moves: Moves;
  private readonly total: number;
  /** A rise that all generators share by their headroom. It costs nothing, so it is tried first. */
  private readonly spread: { column: number; shares: Float64Array };
  private readonly rises: number[];
  /** A rise from nowhere, to learn what one more MW of generation would buy. */
  private readonly extra: number;
  private readonly trustRows: Constraint[] = [];
  private view: View = { kind: 'ends' };

  /** `draws` are the columns of the problem's draws. */
  constructor(
    private readonly program: GrowingProgram,
    readonly problem: Problem,
    private readonly draws: number[],
    private readonly open: OpenDraws,
  ) {
    const { ranges, shortfallMw } = problem;
    const { fallMw, headroomMw } = ranges;
    this.moves = new Moves(program, ranges, MOVE_COST);
    this.total = program.addColumn(0, 0, Infinity);
    this.extra = program.addColumn(0, 0, 0);
    const weights = sum(headroomMw) > 0 ? headroomMw : fallMw;
    const totalWeight = sum(weights);
    const shares = weights.map((weight) => weight / totalWeight);
    this.spread = { column: program.addColumn(0, 0, Infinity), shares };
    this.rises = Array.from(headroomMw, (mw, i) =>
      program.addColumn(RISE_COST_SHARE * MOVE_COST, 0, mw + fallMw[i]),
    );

    const ones = headroomMw.map(() => 1);
    program.addRow({ ...this.moves.sum(ones), lower: shortfallMw, upper: shortfallMw });
    const risen = this.riseSum(ones);
    risen.columns.push(this.extra);
    risen.values.push(1);
    for (const { columns, values } of [risen, { columns: draws, values: draws.map(() => 1) }]) {
      const row = { columns: [...columns, this.total], values: [...values, -1] };
      program.addRow({ ...row, lower: 0, upper: 0 });
    }
    headroomMw.forEach((upper, generator) => {
      const columns = [this.rises[generator], this.spread.column];
      const row = { columns, values: [1, shares[generator]], upper };
      this.moves.addTo(row, generator, 1);
      program.addRow(row);
    });
  }

  setMoveCost(cost: number): void {
    this.moves.setCost(cost);
    for (const column of this.rises) this.program.setCost(column, RISE_COST_SHARE * cost);
  }

  setExtraGeneration(mw: number): void {
    this.program.setBounds(this.extra, 0, mw);
  }

  /** `widthsMw` says how far each draw may stray from the mix of a tangent view's trial. */
  show(view: View, widthsMw: number[] | null): void {
    const { program, trustRows } = this;
    this.view = view;
    for (const [key, rows] of this.limits) {
      rows.slackSolves = rows.isTight ? 0 : rows.slackSolves + 1;
      if (rows.slackSolves <= MOST_SLACK_SOLVES) continue;
      rows.remove();
      this.limits.delete(key);
    }
    this.limits.forEach((rows) => this.write(rows));

    const totalMw = view.kind === 'tangent' ? sum(view.at.mw) : 0;
    if (view.kind !== 'tangent' || !widthsMw || totalMw < TOLERANCE_MW) {
      return trustRows.splice(0).forEach((row) => program.remove(row));
    }
    this.draws.forEach((column, i) => {
      const values = [1, -view.at.mw[i] / totalMw];
      const row = {
        columns: [column, this.total],
        values,
        lower: -widthsMw[i],
        upper: widthsMw[i],
      };
      const old = trustRows.at(i);
      trustRows[i] = old ? program.rewrite(old, row) : program.addRow(row);
    });
  }

  /** After the open draws have changed. */
  rewriteIncurable(): void {
    for (const rows of this.limits.values()) if (rows.limit.isIncurable) this.write(rows);
  }

  lastTrial(): Trial {
    const valueOf = (column: number) => Math.max(0, this.program.values[column]);
    const { column, shares } = this.spread;
    const riseMw = shares.map((share, i) => share * valueOf(column) + valueOf(this.rises[i]));
    const totalMw = sum(riseMw);
    return {
      moveMw: this.moves.mw(),
      shares: totalMw > TOLERANCE_MW ? riseMw.map((mw) => mw / totalMw) : shares,
      mw: Float64Array.from(this.draws, valueOf),
    };
  }

  add(limit: PlanLimit, { moveMw, shares, mw }: Trial): void {
    const { program, draws, total } = this;
    const factors = limit.generatorFactors;
    const [moved, risen] = [this.moves.sum(factors), this.riseSum(factors)].map(
      ({ columns, values }) => program.addSum(columns, values),
    );
    const rows = new LimitRows(limit, program, { draws, total, moved, risen });
    this.limits.set(limit.key, rows);
    this.write(rows);
    rows.cut(dot(factors, moveMw), dot(factors, shares) * sum(mw), mw);
  }

  private write(rows: LimitRows): void {
    const { problem, view, open } = this;
    rows.show(view, open.mostSupplyFactor({ problem, limit: rows.limit }), problem.mostFactor);
  }

  private riseSum(factors: Float64Array): Inequality {
    const terms = { columns: [this.spread.column], values: [dot(factors, this.spread.shares)] };
    factors.forEach((factor, generator) => {
      if (factor === 0) return;
      terms.columns.push(this.rises[generator]);
      terms.values.push(factor);
    });
    return terms;
  }
}
