/**
 * A *side* is a meter read in one direction: `2 * meter` forward, and `2 * meter + 1` in reverse.
 * A row is one limit. Its flow is that of its side, plus `weight` times that of `outageSide`.
 *
 * The outaged branch is read in the direction that makes the weight, |LODF|, positive. So any upper
 * bounds on the two sides' flows add up to an upper bound on the row's.
 */
export interface Row {
  side: number;
  /** `INTACT` if no branch is out. */
  outageSide: number;
  weight: number;
}

export const INTACT = -1;

/** Shift and outage factors smaller than this are rounding. */
export const LEAST_FACTOR = 1e-9;

/** A row with no more worst-case room than this is pre-existing. */
export const LEAST_ROOM_MW = 1e-6;

export const meterOf = (side: number) => side >> 1;
export const signOf = (side: number) => 1 - 2 * (side & 1);
export const oppositeOf = (side: number) => side ^ 1;

export function intactRow(side: number): Row {
  return { side, outageSide: INTACT, weight: 0 };
}

/** The side of an outaged branch whose flow moves onto `side`, given the two branches' LODF. */
export function outageSideOf(side: number, outage: number, lodf: number): number {
  return 2 * outage + (signOf(side) * lodf < 0 ? 1 : 0);
}

export function weightOf(lodf: number): number {
  return Math.abs(lodf) < LEAST_FACTOR ? 0 : Math.abs(lodf);
}

export function keyOf({ side, outageSide }: Row): number {
  return side * 2 ** 26 + meterOf(outageSide) + 1;
}

/** An upper bound on a row's flow, from an upper bound on each side's. */
export function ceilingOf({ side, outageSide, weight }: Row, ceilingMw: Float64Array): number {
  return weight === 0 ? ceilingMw[side] : ceilingMw[side] + weight * ceilingMw[outageSide];
}

/** A row's figures, from a list of figures (by site or by scenario) for each meter read forward. */
export function combined({ side, outageSide, weight }: Row, byMeter: Float64Array[]): Float64Array {
  const own = byMeter[meterOf(side)];
  const shifted = weight === 0 ? own : byMeter[meterOf(outageSide)];
  const sign = signOf(side);
  const multiple = weight * signOf(outageSide);
  const figures = new Float64Array(own.length);
  for (let i = 0; i < own.length; i++) figures[i] = sign * own[i] + multiple * shifted[i];
  return figures;
}

export function addedBySide(one: Float64Array, other: Float64Array): Float64Array {
  const totalMw = one.slice();
  for (let side = 0; side < other.length; side++) totalMw[side] += other[side];
  return totalMw;
}
