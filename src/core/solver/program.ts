import type { Basis } from 'highs';

/**
 * Minimise `cost · x`, or ½|x|² if there is no cost, subject to `lower ≤ x ≤ upper` and
 * `normals[r] · x ≥ least[r]`. Normals have unit length and x is of order 1, so that one tolerance
 * suits every row.
 */
export interface Program {
  cost: Float64Array | null;
  lower: Float64Array;
  upper: Float64Array;
  normals: Float64Array[];
  least: number[];
}

export interface Answer {
  point: Float64Array;
  /** One for each row. Those of the bounds follow from these. */
  multipliers: Float64Array;
  /** Of a linear program, to start a similar one from. */
  basis?: Basis;
}

const FEASIBILITY_TOLERANCE = 1e-9;
const OPTIMALITY_TOLERANCE = 1e-8;

/** The Karush-Kuhn-Tucker conditions, which prove an answer optimal whatever found it. NaN fails. */
export function isOptimal(program: Program, { point, multipliers }: Answer): boolean {
  const gradient = (program.cost ?? point).slice();
  const scale = new Float64Array(point.length).fill(1);
  const rowsHold = program.normals.every((normal, row) => {
    const slack = dot(normal, point) - program.least[row];
    const multiplier = multipliers[row];
    if (multiplier !== 0) {
      for (let i = 0; i < normal.length; i++) {
        gradient[i] -= multiplier * normal[i];
        scale[i] += Math.abs(multiplier * normal[i]);
      }
    }
    return (
      slack >= -FEASIBILITY_TOLERANCE &&
      Math.abs(Math.min(slack, multiplier)) <= OPTIMALITY_TOLERANCE
    );
  });
  return (
    rowsHold &&
    point.every((x, i) => {
      const [aboveLower, belowUpper] = [x - program.lower[i], program.upper[i] - x];
      const descent = Math.min(
        Math.abs(gradient[i]) / scale[i],
        gradient[i] > 0 ? aboveLower : belowUpper,
      );
      return (
        Math.min(aboveLower, belowUpper) >= -FEASIBILITY_TOLERANCE &&
        descent <= OPTIMALITY_TOLERANCE
      );
    })
  );
}

/**
 * The program with each row eased by less than `isOptimal` notices. Rows that meet in a single point
 * then leave some room, without which rounding can make a solver call them contradictory.
 */
export function eased(program: Program): Program {
  return { ...program, least: program.least.map((least) => least - FEASIBILITY_TOLERANCE / 2) };
}

export function dot(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let i = 0; i < one.length; i++) total += one[i] * other[i];
  return total;
}

/** `target += multiple * source` */
export function addMultiple(target: Float64Array, multiple: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += multiple * source[i];
}
