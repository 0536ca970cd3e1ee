import { sum } from '../../grid/figures';
import type { GrowingProgram } from '../../solver/growing-program';
import { ceilingOf, INTACT, keyOf, type Row } from '../limits/row';
import { anchorOf, type Fleet } from './fleet';
import { Moves, solveOrFail } from './moves';
import type { MovingFlows } from './moving-flows';
import { MOVE_COST, MW_WORTH } from './objective';
import { MARGIN_MW, TOLERANCE_MW } from './problem';
import { MOST_LIMITS_ADDED, worstOf, type Excess } from './worst-rows';

/** Twice the plan's margin, so that this dispatch leaves a plan some room on every curable limit. */
const CALM_MARGIN_MW = 2 * MARGIN_MW;

/** A generator cannot pass its Pmax, so no overload of a branch is traded for that. */
const GENERATION_WEIGHT = 1_000;

/** A side counts once intact, and once for the worst of its contingencies. */
const familyOf = (row: Row) => 2 * row.side + Number(row.contingency !== INTACT);

/** The *calm* dispatch: the one whose overloads, at worst-case load and no draw, add up to the least. */
export function calmDispatch(
  program: GrowingProgram,
  flows: MovingFlows,
  fleet: Fleet,
  onRound: () => void,
): Float64Array {
  const anchorMw = anchorOf(fleet);
  const anchorFlowMw = flows.at(anchorMw);
  const climbMw = fleet.highMw.map((mw, i) => mw - anchorMw[i]);
  const fallMw = fleet.lowMw.map((mw, i) => anchorMw[i] - mw);
  if (sum(climbMw) + sum(fallMw) === 0) return anchorMw;

  const moves = new Moves(program, { climbMw, fallMw }, MOVE_COST);
  for (const { generators, loadMw, fault } of fleet.islands) {
    const factors = new Float64Array(anchorMw.length);
    for (const generator of generators) factors[generator] = 1;
    const terms = moves.sum(factors);
    if (fault || terms.columns.length === 0) continue;
    const shortfallMw = loadMw - sum(generators.map((generator) => anchorMw[generator]));
    program.addRow({ ...terms, lower: shortfallMw, upper: shortfallMw });
  }

  const costOf = ({ side }: Row) =>
    MW_WORTH * (flows.study.metering.isGeneration(side) ? GENERATION_WEIGHT : 1);
  const overloads = new Map<number, number>();
  const known = new Set<number>();
  const add = (rows: Row[]) => {
    const [factors, swingsMw] = [flows.generatorFactors(rows), flows.swings(rows)];
    rows.forEach((row, i) => {
      const overload = overloads.get(familyOf(row)) ?? program.addColumn(costOf(row), 0, Infinity);
      overloads.set(familyOf(row), overload);
      known.add(keyOf(row));
      const { columns, values } = moves.sum(factors[i]);
      const roomMw =
        flows.study.metering.ratingOf(row) - swingsMw[i] - ceilingOf(row, anchorFlowMw);
      const upper = roomMw - CALM_MARGIN_MW;
      program.addRow({ columns: [...columns, overload], values: [...values, -1], upper });
    });
  };
  const allowedMw = (row: Row) =>
    (program.values[overloads.get(familyOf(row)) ?? -1] ?? 0) - CALM_MARGIN_MW + TOLERANCE_MW;
  const settle = () => {
    for (;;) {
      onRound();
      solveOrFail(program, 'the least overload');
      const calmMw = moves.mw().map((mw, i) => mw + anchorMw[i]);
      const rows = overloadsAt(flows, calmMw, allowedMw)
        .map(({ row }) => row)
        .filter((row) => !known.has(keyOf(row)));
      if (rows.length === 0) return calmMw;
      add(rows.slice(0, MOST_LIMITS_ADDED));
    }
  };

  const calmMw = settle();
  const overloadMw = sum([...overloads.values()].map((column) => program.values[column]));
  // An overload this small may stand only because the moves that would cure it have a cost.
  const doubtMw = ((sum(climbMw) + sum(fallMw)) * MOVE_COST) / MW_WORTH;
  if (overloadMw < TOLERANCE_MW || overloadMw > doubtMw) return calmMw;
  moves.setCost(MOVE_COST / 1_000);
  return settle();
}

/** The worst overload of each side, intact and after contingencies, that is more than allowed. */
function overloadsAt(
  flows: MovingFlows,
  outputMw: Float64Array,
  allowedMw: (row: Row) => number,
): Excess[] {
  const flowMw = flows.at(outputMw);
  const peakMw = flowMw.map((mw, side) => mw + flows.swingMw[side]);
  const found: Excess[] = [];
  for (const rows of flows.suspects(peakMw, CALM_MARGIN_MW)) {
    const ratingMw = flows.study.metering.ratingOf(rows[0]);
    const worst = worstOf(
      rows,
      allowedMw(rows[0]),
      (row) => ceilingOf(row, peakMw) - ratingMw,
      (batch) => flows.swings(batch).map((mw, i) => mw + ceilingOf(batch[i], flowMw) - ratingMw),
    );
    if (worst) found.push(worst);
  }
  return found.sort((one, other) => other.excessMw - one.excessMw);
}
