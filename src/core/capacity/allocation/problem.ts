import type { Product } from '@headroom/client-sdk';
import type { Answer } from '../../solver/program';
import type { Limits } from '../limits/limits';
import type { Row } from '../limits/row';
import type { Measure } from '../loading/loading';

/** One case's rows must hold, with this measure of the existing load. */
export interface Condition {
  limits: Limits;
  existing: Measure;
  /** Everything that is drawn in the case when the sites get `mw`. */
  drawOf(mw: Float64Array): Float64Array;
}

/** Meters of one case whose ratings count as 1 MW higher. */
export interface Relief {
  limits: Limits;
  meters: number[];
}

/** One capacity program. For flexible capacity its MW are firm and flexible together. */
export interface Problem {
  kind: Product['kind'];
  conditions: Condition[];
  /** The least that each site gets. */
  floorMw: Float64Array;
  relief?: Relief;
}

export interface Allocation {
  problem: Problem;
  mw: Float64Array;
  binding: BindingRow[];
  /** Absent if no limit was in the way. */
  answer?: Answer;
}

export interface BindingRow {
  limits: Limits;
  row: Row;
  /** By site. */
  factors: Float64Array;
  /** The row has no room above the floor. */
  isFull: boolean;
  /** The objective's gain per MW of room; Infinity if the row pins its sites to the floor. */
  shadowPrice: number;
}

/** Firm capacity fits the worst case beside committed firm capacity. */
export function worstCaseOf(limits: Limits): Condition {
  return { limits, existing: limits.worst, drawOf: (mw) => limits.draws.firm(mw) };
}

/** The tail holds everything. Without `firmMw`, all of the sites' MW are firm. */
export function tailOf(limits: Limits, level: number, firmMw?: Float64Array): Condition {
  return {
    limits,
    existing: limits.tailAt(level),
    drawOf: (mw) => limits.draws.all(firmMw ?? mw, mw),
  };
}
