import type { NotStudied } from './criteria';
import type { AnyLimit } from './limit';
import type { StudySpec } from './study';

/** A study's settings without its requests. */
export type MapSpec = Omit<StudySpec, 'requests'>;

export interface MappedBus {
  bus: number;
  busName?: string;
  baseKv: number;
  firmMw: number;
  /** Null if the bus could take all of `maxMw`. */
  limit: AnyLimit | null;
  /** MW on the limit for each MW drawn at the bus. */
  factor: number | null;
  /** The limit was already reached before any new load. */
  preExisting: boolean;
  /** The name of the dated case in which the limit binds. */
  case?: string;
}

/** The firm capacity that each bus would get if it alone asked for `maxMw`. Figures do not add up. */
export interface CapacityMap {
  spec: MapSpec;
  maxMw: number;
  /** Every bus of a live island but transformers' star points, in the file's order. */
  buses: MappedBus[];
  notStudied: NotStudied[];
  assumptions: string[];
  warnings: string[];
}
