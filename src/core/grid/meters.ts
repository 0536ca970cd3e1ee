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
