import type { RiskCurvePoint } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import type { Limits } from '../limits/limits';
import { tailMeasures } from '../loading/tails';
import type { OnFraction } from '../progress';
import type { Allocation, Allocator } from './allocator';
import { allowedInterruptions } from './confidence';
import { countInterruptions } from './interruptions';

const CURVE_LEVELS = [0.005, 0.01, 0.02, 0.03, 0.05, 0.075, 0.1, 0.15, 0.2];
/** A level is lowered, and capacity held back, in thousandths. */
const STEPS = 1_000;

export interface Flexible {
  /** Firm and flexible together, at `level`. */
  allocation: Allocation;
  /** The risk that each limit is held to. */
  level: number;
  /** The share of the allocation's flexible part that is sold: below 1 if no level is low enough. */
  soldShare: number;
  /** Firm and flexible together, as sold. */
  totalMw: Float64Array;
  interruptions: number;
  /** There are too few scenarios to show so low a risk, even with no interruption in any. */
  isUnprovable: boolean;
  curve: RiskCurvePoint[];
}

/** Capacity with risk. Under the joint scope, its level is as high as the chance of any interruption allows. */
export async function allocateFlexible(
  limits: Limits,
  allocator: Allocator,
  firmMw: Float64Array,
  onFraction: OnFraction,
): Promise<Flexible> {
  const { risk } = limits.study.spec;
  const tailAt = tailMeasures(limits.loading.fitting, Math.max(risk, ...CURVE_LEVELS));
  const problemAt = (level: number) => ({ existing: tailAt(level), floorMw: firmMw });
  const allowed = interruptionsAllowed(limits);
  const isSafe = (mw: Float64Array) =>
    allowed === Infinity ||
    mw.every((totalMw, site) => totalMw === firmMw[site]) ||
    countInterruptions(limits, mw) <= allowed;

  const levelAt = (step: number) =>
    step === STEPS ? risk : Number(((risk * step) / STEPS).toPrecision(12));
  const explored: Allocation[] = [];
  const safeStep = await highestStep(async (step) => {
    onFraction(explored.filter(Boolean).length / 20);
    explored[step] = await allocator.explore(problemAt(levelAt(step)));
    return isSafe(explored[step].mw);
  });
  const step = Math.max(safeStep, 1);
  const level = levelAt(step);
  // Two solvers differ in the last digits, and only the explored answer is known to be safe.
  const settled = await allocator.settle(problemAt(level));
  const allocation = isSafe(settled.mw) ? settled : explored[step];

  const heldTo = (share: number) =>
    firmMw.map((mw, site) => mw + share * (allocation.mw[site] - mw));
  const soldShare =
    safeStep > 0 ? 1 : (await highestStep((sold) => isSafe(heldTo(sold / STEPS)))) / STEPS;
  const totalMw = soldShare === 1 ? allocation.mw : heldTo(soldShare);

  const curve: RiskCurvePoint[] = [];
  const levels = [...new Set([...CURVE_LEVELS, risk, level])].sort((one, other) => one - other);
  for (const curveLevel of levels) {
    onFraction((1 + curve.length / levels.length) / 2);
    const { mw } =
      curveLevel === level ? allocation : await allocator.explore(problemAt(curveLevel));
    curve.push({
      risk: curveLevel,
      flexibleMw: rounded(sum(mw) - sum(firmMw)),
      totalMw: rounded(sum(mw)),
      interruptionProbability: shareOfScenarios(limits, countInterruptions(limits, mw)),
    });
  }
  const interruptions = countInterruptions(limits, totalMw);
  return { allocation, level, soldShare, totalMw, interruptions, isUnprovable: allowed < 0, curve };
}

export function shareOfScenarios({ loading }: Limits, scenarios: number): number {
  return rounded(scenarios / loading.counting.count, 6);
}

function interruptionsAllowed({ study: { spec, hourly }, loading }: Limits): number {
  const { count } = loading.counting;
  if (spec.riskScope === 'per-limit') return Infinity;
  return hourly ? spec.risk * count : allowedInterruptions(count, spec.risk);
}

/** By bisection, the highest step from 1 to `STEPS` that passes; 0 if none does. */
async function highestStep(passes: (step: number) => boolean | Promise<boolean>): Promise<number> {
  if (await passes(STEPS)) return STEPS;
  let [passing, failing] = [0, STEPS];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    if (await passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
