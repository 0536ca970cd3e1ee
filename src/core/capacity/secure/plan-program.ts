import { sum } from '../../grid/figures';
import type { GrowingProgram } from '../../solver/growing-program';
import { IslandRows } from './island-rows';
import type { View } from './limit-rows';
import { noPlan, solveOrFail } from './moves';
import { Objective } from './objective';
import { OpenDraws } from './open-draws';
import type { Candidate, Corners, Draw, Problem } from './problem';

const MOST_ROUNDS = 1_000;

/** A linear program for the draws, and for a plan on each island of each case that must serve them. */
export class PlanProgram {
  readonly objective: Objective;
  readonly open: OpenDraws;
  readonly islands: IslandRows[];

  /** `corners` says what a plan must hold. The ends are enough where counterflow is credited. */
  constructor(
    private readonly program: GrowingProgram,
    readonly draws: Draw[],
    problems: Problem[],
    readonly corners: Corners,
    private readonly onRound: () => void,
  ) {
    this.objective = new Objective(program, draws);
    this.open = new OpenDraws(draws);
    this.islands = problems.map((problem) => {
      const columns = problem.draws.map((draw) => this.objective.columns[draw]);
      return new IslandRows(program, problem, columns, this.open);
    });
  }

  setMoveCost(cost: number): void {
    for (const island of this.islands) island.setMoveCost(cost);
  }

  /** `trust` is how far each draw may stray from the mix of a tangent view, as a share of its size. */
  solve(view: View<Candidate>, trust = Infinity): Candidate {
    const { islands, open } = this;
    islands.forEach((island, i) => {
      if (view.kind === 'ends') return island.show(view, null);
      const at = view.at.trials[i];
      const sizesMw = island.problem.draws.map((it) => Math.min(sum(at.mw), this.draws[it].mostMw));
      island.show(
        { kind: view.kind, at },
        trust < Infinity ? sizesMw.map((mw) => trust * mw) : null,
      );
    });
    const corners = view.kind === 'ends' ? 'ends' : 'every';
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const { candidate, isCut } = this.step();
      let [isBroken, hasClosed] = [isCut, false];
      islands.forEach((island, i) => {
        const { problem, limits } = island;
        const trial = candidate.trials[i];
        const isKnown = (key: number) => limits.has(key);
        for (const limit of problem.broken(trial, { corners, isStrict: open.isStrict, isKnown })) {
          isBroken = true;
          if (limit.isIncurable && open.meet({ problem, limit })) hasClosed = true;
          island.add(limit, trial);
        }
      });
      if (!isBroken) return candidate;
      if (hasClosed) for (const island of islands) island.rewriteIncurable();
    }
    throw noPlan(`new limits were still turning up after ${MOST_ROUNDS} rounds of the search.`);
  }

  /** Solves on the limits held now, and looks for no others. */
  solveAgain(): Candidate {
    for (;;) {
      const { candidate, isCut } = this.step();
      if (!isCut) return candidate;
    }
  }

  /** Solves once, and adds the rows of known limits that the answer breaks. */
  private step(): { candidate: Candidate; isCut: boolean } {
    const { program, objective, islands } = this;
    objective.columns.forEach((column, draw) => {
      program.setBounds(column, 0, this.open.has(draw) ? this.draws[draw].mostMw : 0);
    });
    this.onRound();
    solveOrFail(program, 'the plan');
    const mw = Float64Array.from(objective.columns, (column) =>
      Math.max(0, program.values[column]),
    );
    const trials = islands.map((island) => island.lastTrial());
    let isCut = objective.refine(mw);
    islands.forEach(({ limits }, i) => {
      for (const rows of limits.values()) isCut = rows.cutLastAnswer(trials[i].mw) || isCut;
    });
    return { candidate: { mw, trials }, isCut };
  }
}
