import { addMultiple, dot, type Answer, type Program } from './program';

/** A multiplier or reduced cost below this is rounding, and marks a tie. */
const TIE_TOLERANCE = 1e-9;

/**
 * The optima of a linear program, given one vertex among them, as a program that seeks the one nearest
 * the origin. Null if there is no other. By complementary slackness they are the feasible points that
 * keep each row with a multiplier tight, and each variable with a reduced cost where it is.
 */
export function tiedOptima(
  { cost, lower, upper, normals, least }: Program,
  { point, multipliers }: Answer,
): Program | null {
  if (!cost) return null;
  const tight = normals.filter((_, row) => multipliers[row] > TIE_TOLERANCE);
  const reducedCosts = cost.slice();
  normals.forEach((normal, row) => addMultiple(reducedCosts, -multipliers[row], normal));
  const isFree = (i: number) => Math.abs(reducedCosts[i]) <= TIE_TOLERANCE;
  if (cost.filter((_, i) => isFree(i)).length <= tight.length) return null;

  // Each limit gives way to the vertex, so that rounding cannot leave the set empty.
  return {
    cost: null,
    lower: point.map((x, i) => (isFree(i) ? Math.min(x, lower[i]) : x)),
    upper: point.map((x, i) => (isFree(i) ? Math.max(x, upper[i]) : x)),
    normals: [...normals, ...tight.map((normal) => normal.map((entry) => -entry))],
    least: [
      ...normals.map((normal, row) => Math.min(least[row], dot(normal, point))),
      ...tight.map((normal) => -dot(normal, point)),
    ],
  };
}
