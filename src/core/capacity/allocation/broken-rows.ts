import { LANES } from '../../grid/lanes/lane-machine';
import { dot } from '../../solver/program';
import type { Limits } from '../limits/limits';
import { keyOf, meterOf, type Row } from '../limits/row';
import type { Condition, Problem } from './problem';

const VIOLATION_TOLERANCE_MW = 1e-6;
const LEAST_ROWS_ADDED = 20;

export interface Candidate {
  limits: Limits;
  row: Row;
  /** By column of a draw, and then by site. */
  drawFactors: Float64Array;
  factors: Float64Array;
}

/**
 * The intact rows that `mw` breaks most; if there are none, one for each side after contingencies.
 * `known` holds the keys of the rows to pass by.
 */
export function brokenUnder(
  condition: Condition,
  problem: Problem,
  mw: Float64Array,
  known?: Set<number>,
): Candidate[] {
  const { limits, existing } = condition;
  const { intact, postContingency } = limits.suspects(condition.drawOf(mw), existing);
  // The most broken come first, by the share of its new flow that each has no room for.
  const brokenAmong = (rows: Row[]) => {
    const loaded = rows
      .filter((row) => !known?.has(keyOf(row)))
      .map((row) => {
        const drawFactors = limits.factorsOn(row);
        const factors = limits.draws.ofSites(drawFactors, problem.kind);
        return { limits, row, drawFactors, factors, addedMw: dot(factors, mw), roomMw: 0 };
      })
      .filter(({ addedMw }) => addedMw > VIOLATION_TOLERANCE_MW);
    roomsOf(loaded, condition, problem).forEach((roomMw, i) => (loaded[i].roomMw = roomMw));
    return loaded
      .filter(({ addedMw, roomMw }) => addedMw > roomMw + VIOLATION_TOLERANCE_MW)
      .sort((one, other) => one.roomMw / one.addedMw - other.roomMw / other.addedMw);
  };

  const broken = brokenAmong(intact);
  if (broken.length > 0) return broken.slice(0, Math.max(LEAST_ROWS_ADDED, mw.length / 4));
  for (const { rows } of postContingency) {
    for (let first = 0; first < rows.length; first += LANES) {
      const worst = brokenAmong(rows.slice(first, first + LANES)).at(0);
      if (!worst) continue;
      broken.push(worst);
      break;
    }
  }
  return broken;
}

/** Each row's room under the hardest of its case's conditions. */
export function leastRoomsOf(candidates: Candidate[], problem: Problem): number[] {
  const leastMw = candidates.map(() => Infinity);
  for (const condition of problem.conditions) {
    const places = [...candidates.keys()].filter((i) => candidates[i].limits === condition.limits);
    roomsOf(
      places.map((i) => candidates[i]),
      condition,
      problem,
    ).forEach((roomMw, i) => {
      leastMw[places[i]] = Math.min(leastMw[places[i]], roomMw);
    });
  }
  return leastMw;
}

/** The most that the sites' MW may put on each row. It is never less than what their floor does. */
function roomsOf(
  candidates: Candidate[],
  condition: Condition,
  { floorMw, relief }: Problem,
): number[] {
  if (candidates.length === 0) return [];
  const { limits, existing } = condition;
  const floorDrawMw = condition.drawOf(floorMw);
  return existing.of(candidates.map(({ row }) => row)).map((existingMw, i) => {
    const { row, drawFactors, factors } = candidates[i];
    const reliefMw = relief?.limits === limits && relief.meters.includes(meterOf(row.side)) ? 1 : 0;
    const roomMw = Math.max(0, limits.metering.ratingOf(row) + reliefMw - existingMw);
    const usedMw = dot(factors, floorMw);
    const othersMw = drawFactors === factors ? 0 : dot(drawFactors, floorDrawMw) - usedMw;
    return Math.max(roomMw - othersMw, usedMw);
  });
}
