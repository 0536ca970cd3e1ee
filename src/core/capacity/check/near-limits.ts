import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { Limits } from '../limits/limits';
import { intactRow, outageSideOf, weightOf, type Row } from '../limits/row';
import type { OnFraction } from '../progress';

/**
 * Goes through every limit, intact and after each outage, for those that these bounds on each side's
 * flow bring within `marginMw`. It shares nothing with the optimiser's screening: each outage is
 * solved afresh, and its factors are read by column where the optimiser reads them by row.
 */
export function nearLimits(
  { powerFlow, ratings, outages }: Limits,
  ceilingMw: Float64Array,
  marginMw: number,
  onFraction: OnFraction,
): { rows: Row[]; limitCount: number } {
  const { normalMw, emergencyMw } = ratings;
  const rows: Row[] = [];
  let limitCount = 0;
  normalMw.forEach((ratingMw, side) => {
    if (ratingMw < Infinity) limitCount++;
    if (ceilingMw[side] >= ratingMw - marginMw) rows.push(intactRow(side));
  });
  if (outages.studied.length === 0) return { rows, limitCount };

  const { meterLanes, grid } = powerFlow;
  const slackMw = emergencyMw.map((ratingMw, side) => ratingMw - marginMw - ceilingMw[side]);
  const rated = [...grid.branches.keys()].filter((branch) => emergencyMw[2 * branch] < Infinity);
  /** Outages that leave a side alone all give the same row, which is kept once. */
  const hasUnshiftedRow = new Uint8Array(slackMw.length);
  const consider = (side: number, outage: number, lodf: number) => {
    const outageSide = outageSideOf(side, outage, lodf);
    const weight = weightOf(lodf);
    if (weight * ceilingMw[outageSide] < slackMw[side]) return;
    if (weight === 0 && hasUnshiftedRow[side]) return;
    if (weight === 0) hasUnshiftedRow[side] = 1;
    rows.push({ side, outageSide, weight });
  };
  const takeOut = (outage: number, lane: number) => {
    const scale = 1 / (1 - meterLanes[outage * LANES + lane]);
    const carriedMw = Math.max(ceilingMw[2 * outage], ceilingMw[2 * outage + 1]);
    for (let i = 0; i < rated.length; i++) {
      const branch = rated[i];
      const lodf = scale * meterLanes[branch * LANES + lane];
      const shiftMw = Math.abs(lodf) * carriedMw;
      if (branch === outage) continue;
      if (shiftMw >= slackMw[2 * branch]) consider(2 * branch, outage, lodf);
      if (shiftMw >= slackMw[2 * branch + 1]) consider(2 * branch + 1, outage, lodf);
    }
    limitCount += 2 * (rated.length - Number(emergencyMw[2 * outage] < Infinity));
  };
  inBatches(outages.studied, (batch, first) => {
    onFraction(first / outages.studied.length);
    powerFlow.solveTransfers(batch);
    batch.forEach(takeOut);
  });
  return { rows, limitCount };
}
