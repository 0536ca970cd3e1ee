import type { Limits } from '../limits/limits';
import type { OnFraction } from '../progress';
import type { Allocator } from './allocator';
import { countInterruptions } from './interruptions';
import { tailOf, worstCaseOf, type Problem } from './problem';
import { allocateWithinRisk, interruptionsAllowed, type WithinRisk } from './risk-search';

/**
 * Firm capacity above `floorMw` that fits all these cases. Where flexible capacity is committed it
 * must also fit the tail beside that, and add no interruptions beyond the risk that was sold.
 */
export async function allocateFirm(
  cases: Limits[],
  allocator: Allocator,
  floorMw: Float64Array,
  onFraction: OnFraction,
): Promise<WithinRisk> {
  const shared = cases.filter(({ study }) => study.committed.flexibleMw.size > 0);
  const problemAt = (levelOf: WithinRisk['levelOf']): Problem => ({
    kind: 'firm',
    floorMw,
    conditions: [
      ...cases.map(worstCaseOf),
      ...shared.map((limits) => tailOf(limits, levelOf(limits.study.committed.risk))),
    ],
  });
  const countAt = (limits: Limits, mw: Float64Array) =>
    countInterruptions(limits, limits.draws.all(mw, mw));
  const bounded = shared
    .filter((limits) => interruptionsAllowed(limits) < Infinity)
    .map((limits) => ({
      limits,
      allowed: Math.max(interruptionsAllowed(limits), countAt(limits, floorMw)),
    }));
  if (bounded.length > 0) {
    const keepsRisk = (mw: Float64Array) =>
      bounded.every(({ limits, allowed }) => countAt(limits, mw) <= allowed);
    return allocateWithinRisk(allocator, problemAt, keepsRisk, onFraction);
  }
  const levelOf = (risk: number) => risk;
  const allocation = await allocator.settle(problemAt(levelOf));
  return { allocation, levelOf, soldShare: 1, mw: allocation.mw };
}
