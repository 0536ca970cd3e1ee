import type { Limits } from '../limits/limits';
import type { OnFraction } from '../progress';
import type { Allocator } from './allocator';
import { allowedInterruptions } from './confidence';
import type { Allocation, Problem } from './problem';

/** A level is lowered, and capacity held back, in thousandths. */
export const STEPS = 1_000;
/** About how many programs a search solves, at most. */
const MOST_TRIES = 11;

export interface WithinRisk {
  allocation: Allocation;
  /** Gives the level that each limit was held to, from the risk sold. */
  levelOf: (risk: number) => number;
  /** The share of the allocation above its floor that is sold: below 1 if no level is low enough. */
  soldShare: number;
  /** As sold. */
  mw: Float64Array;
}

/** Solves at the highest level on each limit whose allocation is safe. */
export async function allocateWithinRisk(
  allocator: Allocator,
  problemAt: (levelOf: WithinRisk['levelOf']) => Problem,
  keepsRisk: (mw: Float64Array) => boolean,
  onFraction: OnFraction,
): Promise<WithinRisk> {
  const levelsAt = (step: number) => (risk: number) =>
    step === STEPS ? risk : Number(((risk * step) / STEPS).toPrecision(12));
  const { floorMw } = problemAt(levelsAt(STEPS));
  const isSafe = (mw: Float64Array) =>
    mw.every((it, site) => it === floorMw[site]) || keepsRisk(mw);
  const explored = new Map<number, Allocation>();
  const safeStep = await highestStep(async (step) => {
    onFraction(explored.size / MOST_TRIES);
    const allocation = await allocator.explore(problemAt(levelsAt(step)));
    explored.set(step, allocation);
    return isSafe(allocation.mw);
  });
  const step = Math.max(safeStep, 1);
  // Two solvers differ in the last digits, and only the explored answer is known to be safe.
  const settled = await allocator.settle(problemAt(levelsAt(step)));
  const allocation = isSafe(settled.mw) ? settled : explored.get(step)!;

  const heldTo = (share: number) =>
    floorMw.map((mw, site) => mw + share * (allocation.mw[site] - mw));
  const soldShare =
    safeStep > 0 ? 1 : (await highestStep((sold) => isSafe(heldTo(sold / STEPS)))) / STEPS;
  const mw = soldShare === 1 ? allocation.mw : heldTo(soldShare);
  return { allocation, levelOf: levelsAt(step), soldShare, mw };
}

/** The most interrupted scenarios that keep the risk sold. Below 0 if there are too few to show it. */
export function interruptionsAllowed({
  study: { spec, hourly, committed },
  loading,
}: Limits): number {
  const { count } = loading.counting;
  if (spec.riskScope === 'per-limit') return Infinity;
  return hourly ? committed.risk * count : allowedInterruptions(count, committed.risk);
}

/** By bisection, the highest step from 1 to `STEPS` that passes; 0 if none does. */
export async function highestStep(
  passes: (step: number) => boolean | Promise<boolean>,
): Promise<number> {
  if (await passes(STEPS)) return STEPS;
  let [passing, failing] = [0, STEPS];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    if (await passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
