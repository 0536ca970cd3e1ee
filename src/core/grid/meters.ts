import type { Grid } from './grid';

/** A quantity other than one branch's flow that a limit or a contingency needs to read. */
export type Meter =
  /** A bus's load less its generators' set-points. */
  | { kind: 'withdrawal'; bus: number }
  /** A bus's load, shunts and DC lines. */
  | { kind: 'load'; bus: number }
  /** All the load of an island. */
  | { kind: 'demand'; island: number }
  /** A generator's set-point, and its share of what the supply makes up. */
  | { kind: 'output'; generator: number }
  | { kind: 'interface'; members: Term[] };

/** A multiple of one meter's reading. */
export interface Term {
  meter: number;
  multiple: number;
}

/** The net withdrawal at each bus, and the generators' set-points that are netted in it. */
export interface OperatingPoint {
  withdrawalMw: Float64Array;
  outputMw: Float64Array;
}

/** The generators whose set-points a meter counts. */
export function setPointsIn(meter: Meter, { generators, islands }: Grid): number[] {
  if (meter.kind === 'output') return [meter.generator];
  if (meter.kind === 'demand') return islands[meter.island].generators.map(({ index }) => index);
  if (meter.kind !== 'load') return [];
  return generators.filter(({ bus }) => bus === meter.bus).map(({ index }) => index);
}
