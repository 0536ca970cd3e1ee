import type { NotStudied, RatingChoice } from './criteria';
import type { StoredFile } from './network';

/** A PSS/E .con file, or a .mon file. */
export type ListKind = 'contingencies' | 'monitor';

export interface StoredList extends StoredFile {
  kind: ListKind;
}

export interface ListInspectionInput {
  networkId: string;
  /** Chooses among an interface's own ratings, as in a study. */
  ratings?: RatingChoice;
}

/** What a list says about one network. */
export interface ListInspection {
  /** Of a .con file: the events that a study would take. */
  eventCount?: number;
  /** Of a .mon file. `branchCount` is null where every branch is watched. */
  monitored?: { branchCount: number | null; interfaces: string[] };
  notStudied: NotStudied[];
  warnings: string[];
}
