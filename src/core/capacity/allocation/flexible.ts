import type { RiskCurvePoint } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import type { Limits } from '../limits/limits';
import { CURVE_LEVELS } from '../loading/tails';
import type { OnFraction } from '../progress';
import type { Allocator } from './allocator';
import { countInterruptions, shareOfScenarios } from './interruptions';
import { tailOf, type Problem } from './problem';
import { allocateWithinRisk, interruptionsAllowed, type WithinRisk } from './risk-search';

/** Its MW are firm and flexible together. */
export interface Flexible extends WithinRisk {
  /** The risk that each limit is held to. */
  level: number;
  /** By case: the scenarios in which some limit is passed. */
  interruptions: number[];
  curve: RiskCurvePoint[];
}

/**
 * Capacity with risk in the cases of one period. Under the joint scope, its level is as high as the
 * chance of any interruption allows in each of them.
 */
export async function allocateFlexible(
  cases: Limits[],
  allocator: Allocator,
  firmMw: Float64Array,
  onFraction: OnFraction,
): Promise<Flexible> {
  const { risk } = cases[0].study.committed;
  const problemAt = (level: number): Problem => ({
    kind: 'flexible',
    floorMw: firmMw,
    conditions: cases.map((limits) => tailOf(limits, level, firmMw)),
  });
  const countAt = (limits: Limits, mw: Float64Array) =>
    countInterruptions(limits, limits.draws.all(firmMw, mw));
  const allowed = cases.map(interruptionsAllowed);
  const sold = await allocateWithinRisk(
    allocator,
    (levelOf) => problemAt(levelOf(risk)),
    (mw) =>
      cases.every((limits, i) => allowed[i] === Infinity || countAt(limits, mw) <= allowed[i]),
    (done) => onFraction(done / 2),
  );
  const level = sold.levelOf(risk);

  const curve: RiskCurvePoint[] = [];
  const levels = [...new Set([...CURVE_LEVELS, risk, level])].sort((one, other) => one - other);
  for (const curveLevel of levels) {
    onFraction((1 + curve.length / levels.length) / 2);
    const { mw } =
      curveLevel === level ? sold.allocation : await allocator.explore(problemAt(curveLevel));
    curve.push({
      risk: curveLevel,
      flexibleMw: rounded(sum(mw) - sum(firmMw)),
      totalMw: rounded(sum(mw)),
      interruptionProbability: Math.max(
        ...cases.map((limits) => shareOfScenarios(limits, countAt(limits, mw))),
      ),
    });
  }
  return { ...sold, level, interruptions: cases.map((limits) => countAt(limits, sold.mw)), curve };
}
