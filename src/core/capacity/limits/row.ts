import type { Term } from '../../grid/meters';

/**
 * A row is one limit. A *side* is a meter read in one direction: `2 * meter` forward, and
 * `2 * meter + 1` in reverse. The row's flow is that of its side in the intact network, plus the
 * flows that its contingency shifts onto it.
 */
export interface Row {
  side: number;
  /** A place in the study's contingencies, or `INTACT`. */
  contingency: number;
  shifts: readonly Shift[];
}

/**
 * A share of what something lost carried before: for one branch, its LODF. The meter is read in the
 * direction that makes the weight positive, so upper bounds on sides add up to one on the row.
 */
export interface Shift {
  side: number;
  weight: number;
}

export const INTACT = -1;

/** PTDFs and LODFs smaller than this are rounding. */
export const LEAST_FACTOR = 1e-9;

/** A row with no more worst-case room than this is full. */
export const LEAST_ROOM_MW = 1e-6;

const NO_SHIFTS: readonly Shift[] = [];

export const meterOf = (side: number) => side >> 1;
export const signOf = (side: number) => 1 - 2 * (side & 1);
const oppositeOf = (side: number) => side ^ 1;

export function intactRow(side: number): Row {
  return { side, contingency: INTACT, shifts: NO_SHIFTS };
}

/** The side of a lost meter whose flow moves onto `side`, given the LODF of the two meters. */
export function shiftedSideOf(side: number, lostMeter: number, lodf: number): number {
  return 2 * lostMeter + (signOf(side) * lodf < 0 ? 1 : 0);
}

export function weightOf(lodf: number): number {
  return Math.abs(lodf) < LEAST_FACTOR ? 0 : Math.abs(lodf);
}

export function keyOf({ side, contingency }: Row): number {
  return side * 2 ** 26 + contingency + 1;
}

/** A row's flow as a sum over meters read forward. */
export function termsOf({ side, shifts }: Row): Term[] {
  return [{ side, weight: 1 }, ...shifts].map((it) => ({
    meter: meterOf(it.side),
    multiple: signOf(it.side) * it.weight,
  }));
}

/** An upper bound on a row's flow, from an upper bound on each side's. */
export function ceilingOf({ side, shifts }: Row, ceilingMw: Float64Array): number {
  let totalMw = ceilingMw[side];
  for (const shift of shifts) totalMw += shift.weight * ceilingMw[shift.side];
  return totalMw;
}

/** A lower bound on a row's highest flow, from each side's highest flow. */
export function floorOf({ side, shifts }: Row, peakMw: Float64Array): number {
  let totalMw = peakMw[side];
  for (const shift of shifts) totalMw -= shift.weight * peakMw[oppositeOf(shift.side)];
  return totalMw;
}

/** A row's figures, from a list of figures (by draw or by scenario) for each meter read forward. */
export function combined({ side, shifts }: Row, byMeter: Float64Array[]): Float64Array {
  const own = byMeter[meterOf(side)];
  const sign = signOf(side);
  const figures = new Float64Array(own.length);
  for (let i = 0; i < own.length; i++) figures[i] = sign * own[i];
  for (const shift of shifts) {
    const shifted = byMeter[meterOf(shift.side)];
    const multiple = shift.weight * signOf(shift.side);
    for (let i = 0; i < own.length; i++) figures[i] += multiple * shifted[i];
  }
  return figures;
}

export function addedBySide(one: Float64Array, other: Float64Array): Float64Array {
  const totalMw = one.slice();
  for (let side = 0; side < other.length; side++) totalMw[side] += other[side];
  return totalMw;
}

/** Each meter's figure read forward and in reverse. */
export function bySide(byMeter: Float64Array): Float64Array {
  const figures = new Float64Array(2 * byMeter.length);
  for (let meter = 0; meter < byMeter.length; meter++) {
    figures[2 * meter] = byMeter[meter];
    figures[2 * meter + 1] = -byMeter[meter];
  }
  return figures;
}
