import { forEachBreach, INTERRUPTION_TOLERANCE_MW } from '../allocation/interruptions';
import { highestStep, interruptionsAllowed, STEPS } from '../allocation/risk-search';
import type { Limits } from '../limits/limits';
import { flexibleRoomOf, type ExposedRow } from './exposed-rows';

export interface FlexibleShare {
  /** How far each flexible room lies from the worst case toward the tail, from 0 to 1. */
  share: number;
  /** False if commitments alone are interrupted too often for any more flexible capacity to be sold. */
  isOffered: boolean;
}

/**
 * The risk sold must hold for every allocation that fits. So a scenario counts as an interruption if
 * any row has less room in it than some allocation could take.
 */
export async function flexibleShareOf(cases: Limits[], rows: ExposedRow[]): Promise<FlexibleShare> {
  const bounded = cases
    .filter((limits) => interruptionsAllowed(limits) < Infinity)
    .map((limits) => ({
      limits,
      allowed: Math.max(0, interruptionsAllowed(limits)),
      already: interruptedByCommitments(limits),
      own: rows.filter((it) => it.limits === limits),
    }));
  const keepsRisk = (share: number) =>
    bounded.every(({ limits, allowed, already, own }) => {
      const interrupted = new Set(already);
      for (const exposed of own) {
        const addedMw = Math.min(exposed.reachMw, flexibleRoomOf(exposed, share));
        markInterrupted(limits, exposed, addedMw, interrupted);
      }
      return interrupted.size <= Math.max(allowed, already.size);
    });
  return {
    share: (await highestStep((step) => keepsRisk(step / STEPS))) / STEPS,
    isOffered: bounded.every(({ allowed, already }) => already.size <= allowed),
  };
}

/** Adds the scenarios in which a row is passed with `addedMw` of new load on it. */
export function markInterrupted(
  { metering, loading }: Limits,
  {
    row,
    committedMw,
    committedFirmMw,
  }: Pick<ExposedRow, 'row' | 'committedMw' | 'committedFirmMw'>,
  addedMw: number,
  interrupted: Set<number>,
  toleranceMw = INTERRUPTION_TOLERANCE_MW,
): void {
  if (addedMw + committedMw - committedFirmMw <= toleranceMw) return;
  const thresholdMw = metering.ratingOf(row) - committedMw - addedMw + toleranceMw;
  loading.counting.forEachAbove(row, thresholdMw, (scenario) => interrupted.add(scenario));
}

export function interruptedByCommitments(limits: Limits): Set<number> {
  const interrupted = new Set<number>();
  const none = new Float64Array(limits.study.siteBuses.length);
  if (limits.study.committed.flexibleMw.size === 0) return interrupted;
  forEachBreach(
    limits,
    limits.draws.all(none, none),
    () => (scenario) => interrupted.add(scenario),
  );
  return interrupted;
}
