import { dot } from '../../solver/program';
import { INTERRUPTION_TOLERANCE_MW } from '../allocation/interruptions';
import { DrawFactors } from '../limits/draw-factors';
import type { Limits } from '../limits/limits';
import { preExistingAmong } from '../limits/pre-existing';
import { forEachResponse, type Response } from '../limits/responses';
import {
  addedBySide,
  ceilingOf,
  intactRow,
  meterOf,
  shiftedSideOf,
  weightOf,
  type Row,
  type Shift,
} from '../limits/row';
import type { OnFraction } from '../progress';

/** A limit that a draw comes near, with what the draw counts for on it. */
export interface Loaded {
  row: Row;
  drawnMw: number;
  /** Without committed firm capacity. */
  addedMw: number;
  factors: () => Float64Array;
}

/**
 * For each draw, every limit that it brings within `marginMw`, found afresh in one pass for them all.
 * `existingMw` bounds each side's existing flow.
 */
export function loadedBy(
  limits: Limits,
  loadings: { drawMw: Float64Array; existingMw: Float64Array; marginMw: number }[],
  onFraction: OnFraction,
): { loaded: Loaded[][]; limitCount: number } {
  const { powerFlow, study, metering, draws } = limits;
  const ceilingMw = loadings
    .map(({ drawMw, existingMw }) => addedBySide(existingMw, draws.reach(powerFlow, drawMw)))
    .reduce((one, other) => one.map((mw, side) => Math.max(mw, other[side])));
  const widestMw = Math.max(...loadings.map(({ marginMw }) => marginMw));
  const { rows, limitCount } = nearLimits(limits, ceilingMw, widestMw, onFraction);
  const meters = new Set<number>();
  for (const { side, shifts } of rows) {
    meters.add(meterOf(side));
    for (const shift of shifts) meters.add(meterOf(shift.side));
  }
  const drawFactors = new DrawFactors(powerFlow, draws, [...meters], study.spec);
  const preExisting = new Set(preExistingAmong(rows, limits.standing, study));
  const loaded = loadings.map((): Loaded[] => []);
  for (const row of rows) {
    const factors = () => drawFactors.on(row, preExisting.has(row));
    const counted = factors();
    loadings.forEach(({ drawMw, existingMw, marginMw }, place) => {
      const drawnMw = dot(counted, drawMw);
      const addedMw = drawnMw - draws.committedFirmOn(counted);
      const isNear = ceilingOf(row, existingMw) + drawnMw >= metering.ratingOf(row) - marginMw;
      if (isNear && addedMw > INTERRUPTION_TOLERANCE_MW)
        loaded[place].push({ row, drawnMw, addedMw, factors });
    });
  }
  return { loaded, limitCount };
}

/**
 * Goes through every limit, intact and after each contingency, for those that these bounds on each
 * side's flow bring within `marginMw`. It shares nothing with the optimiser's screening: each
 * contingency is solved afresh, and its LODFs are read by column where the optimiser reads them by row.
 */
export function nearLimits(
  { study, powerFlow, metering, outages }: Limits,
  ceilingMw: Float64Array,
  marginMw: number,
  onFraction: OnFraction,
): { rows: Row[]; limitCount: number } {
  const { normalMw, emergencyMw } = metering;
  const rows: Row[] = [];
  let limitCount = 0;
  normalMw.forEach((ratingMw, side) => {
    if (ratingMw < Infinity) limitCount++;
    if (ceilingMw[side] >= ratingMw - marginMw) rows.push(intactRow(side));
  });
  if (outages.studied.length === 0) return { rows, limitCount };

  const slackMw = emergencyMw.map((ratingMw, side) => ratingMw - marginMw - ceilingMw[side]);
  const ratedSides = [...emergencyMw.keys()].filter((side) => emergencyMw[side] < Infinity);
  const rated = Int32Array.from(new Set(ratedSides.map(meterOf)));
  /** Contingencies that leave a side alone all give the same row, which is kept once. */
  const hasUnshiftedRow = new Uint8Array(slackMw.length);
  const consider = (
    side: number,
    contingency: number,
    { cells, stride, first, scale }: Response,
  ) => {
    const losses = metering.losses[contingency];
    const shifts: Shift[] = [];
    let shiftMw = 0;
    for (let j = 0; j < losses.length; j++) {
      const lodf = scale * cells[meterOf(side) * stride + first + j];
      if (weightOf(lodf) === 0) continue;
      const shift = { side: shiftedSideOf(side, losses[j].meter, lodf), weight: weightOf(lodf) };
      shiftMw += shift.weight * ceilingMw[shift.side];
      shifts.push(shift);
    }
    if (shiftMw < slackMw[side] || (shifts.length === 0 && hasUnshiftedRow[side])) return;
    if (shifts.length === 0) hasUnshiftedRow[side] = 1;
    rows.push({ side, contingency, shifts });
  };
  forEachResponse(study, powerFlow, outages.studied, onFraction, (contingency, response) => {
    if (!response) throw new Error('A contingency that was solved once has no solution now');
    const losses = metering.losses[contingency];
    const carriedMw = new Float64Array(losses.length).map((_, j) => {
      const { meter } = losses[j];
      return Math.abs(response.scale) * Math.max(ceilingMw[2 * meter], ceilingMw[2 * meter + 1]);
    });
    for (const side of sidesInReach(rated, slackMw, response, carriedMw))
      consider(side, contingency, response);
    const { branches, ties } = study.contingencies[contingency];
    const lostRated = [...branches, ...ties].filter((branch) => emergencyMw[2 * branch] < Infinity);
    limitCount += ratedSides.length - 2 * lostRated.length;
  });
  return { rows, limitCount };
}

/** The sides of these meters whose slack a contingency could use up, given the most that each loss carried. */
function sidesInReach(
  meters: Int32Array,
  slackMw: Float64Array,
  { cells, stride, first }: Response,
  carriedMw: Float64Array,
): number[] {
  const sides = [];
  const size = carriedMw.length;
  const firstMw = carriedMw[0];
  for (let i = 0; i < meters.length; i++) {
    const meter = meters[i];
    const cell = meter * stride + first;
    let shiftMw = Math.abs(cells[cell]) * firstMw;
    if (size > 1)
      for (let j = 1; j < size; j++) shiftMw += Math.abs(cells[cell + j]) * carriedMw[j];
    if (shiftMw >= slackMw[2 * meter]) sides.push(2 * meter);
    if (shiftMw >= slackMw[2 * meter + 1]) sides.push(2 * meter + 1);
  }
  return sides;
}
