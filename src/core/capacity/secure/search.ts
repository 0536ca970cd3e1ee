import type { StudySpec } from '@headroom/client-sdk';
import { sum } from '../../grid/figures';
import { MOVE_COST, MW_WORTH } from './objective';
import type { PlanProgram } from './plan-program';
import { isAllMet, MARGIN_MW, siteMwOf, type Candidate } from './problem';

/** A plan this near its bound, as a share of what is drawn, is not worth improving. */
const CLOSE_ENOUGH = 1e-5;
/** The share of its size by which a draw may at first stray from the mix of the best plan. */
const FIRST_TRUST = 0.3;
const MOST_STEPS = 12;
/** Steps that are promised less than this share end the search. */
const LEAST_GAIN = 5e-5;
/** Totals this near each other are equal. */
const TIE_MW = 2e-4;
const MOST_DRAWS_TOGGLED = 24;

export interface Comparison {
  boundMw: number;
  fairMw: number;
  greatestMw: number;
}

/** The best plan under an objective, beside the bound and what the other objective gives. */
export function planAndCompare(
  program: PlanProgram,
  kind: StudySpec['objective'],
  earlier?: Candidate,
): { best: Candidate; comparison: Comparison } {
  const { draws } = program;
  const boundMw = boundOf(program);
  let total = bestPlan(program, 'total', earlier);
  const fair = isAllMet(draws, total) ? total : bestPlan(program, 'fair', total);
  const gainMw = siteMwOf(draws, fair) - siteMwOf(draws, total);
  // Of plans with the same total, the fairest is taken.
  if (kind === 'total' && gainMw > -TIE_MW)
    total = gainMw > TIE_MW ? bestPlan(program, 'total', fair) : fair;
  const [fairMw, totalMw] = [fair, total].map((trial) => siteMwOf(draws, trial));
  const comparison = { boundMw, fairMw, greatestMw: Math.max(fairMw, totalMw) };
  return { best: kind === 'fair' ? fair : total, comparison };
}

/** The greatest total with a secure dispatch at no draw and at full draw. No plan can beat it. */
function boundOf(program: PlanProgram): number {
  program.objective.choose('total');
  const trial = program.solve({ kind: 'ends' });
  if (isAllMet(program.draws, trial)) return siteMwOf(program.draws, trial);
  // Charging for moves may have given up a little, and fewer limits can only give more.
  program.setMoveCost(0);
  const boundMw = siteMwOf(program.draws, program.solveAgain());
  program.setMoveCost(MOVE_COST);
  const prices = program.islands.flatMap(({ limits }) =>
    [...limits.values()].map((it) => it.shadowPrice),
  );
  return boundMw + (MARGIN_MW * sum(prices)) / MW_WORTH;
}

/**
 * Successive linear programs in a trust region. Each step moves the shares and the sites' mix together
 * along the tangent, and a safe program then turns its answer into a plan, which is kept if it is better.
 */
export function bestPlan(
  program: PlanProgram,
  kind: StudySpec['objective'],
  rival?: Candidate,
): Candidate {
  const { objective } = program;
  const scoreOf = ({ mw }: Candidate) => objective.scoreOf(mw);
  objective.choose(kind);
  const ideal = chooseDraws(program);
  const sizeMw = sum(ideal.mw);
  if (sizeMw === 0 || program.corners === 'ends') return ideal;

  const isNear = (one: Candidate, other: Candidate, share: number) =>
    scoreOf(one) - scoreOf(other) <= share * sizeMw;
  let at = program.solve({ kind: 'tangent', at: ideal });
  // The first tangent is taken far from any plan, and a second costs less than making one.
  if (!isNear(ideal, at, CLOSE_ENOUGH) && sum(at.mw) > 0)
    at = program.solve({ kind: 'tangent', at }, FIRST_TRUST);
  let best = program.solve({ kind: 'safe', at });
  if (rival && scoreOf(rival) > scoreOf(best)) best = rival;
  let trust = FIRST_TRUST;
  for (let step = 0; step < MOST_STEPS && !isNear(ideal, best, CLOSE_ENOUGH); step++) {
    const promised = program.solve({ kind: 'tangent', at: sum(best.mw) > 0 ? best : at }, trust);
    if (isNear(promised, best, LEAST_GAIN)) break;
    const plan = program.solve({ kind: 'safe', at: promised });
    const [promiseMw, gainMw] = [promised, plan].map((it) => scoreOf(it) - scoreOf(best));
    if (gainMw > 0) best = plan;
    if (gainMw < promiseMw / 4) trust /= 3;
    if (sum(promised.mw) > 0) at = promised;
  }
  return best;
}

/** Settles which draws to serve beside incurable limits, by trying one change at a time on the bound. */
function chooseDraws(program: PlanProgram): Candidate {
  const { open, objective } = program;
  open.isStrict = true;
  let best = program.solve({ kind: 'ends' });
  const tried = new Set<number>();
  const improves = () => {
    const trial = program.solve({ kind: 'ends' });
    const isBetter = objective.scoreOf(trial.mw) > objective.scoreOf(best.mw) + 1e-3;
    if (isBetter) best = trial;
    return isBetter;
  };
  let isCurrent = true;
  while (tried.size < MOST_DRAWS_TOGGLED) {
    const inTheWay = program.islands.flatMap(({ problem, limits }) =>
      [...limits.values()]
        .filter((rows) => rows.limit.isIncurable && rows.sharePrice > 0)
        .map(({ limit }) => [open.nearest({ problem, limit })?.draw, { problem, limit }] as const),
    );
    const [draw, obstacle] =
      [...inTheWay, ...open.closed].find(
        ([draw]) => draw !== undefined && !tried.has(draw) && !open.hopeless.has(draw),
      ) ?? [];
    if (draw === undefined || !obstacle) break;
    tried.add(draw);
    const toggle = () =>
      open.closed.has(draw) ? open.reopen(draw) : open.closed.set(draw, obstacle);
    toggle();
    isCurrent = improves();
    if (!isCurrent) toggle();
  }
  return isCurrent ? best : program.solve({ kind: 'ends' });
}
