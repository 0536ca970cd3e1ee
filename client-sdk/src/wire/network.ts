import type { Filed } from './filing';

/** A branch as users know it. `number` is its place in the network file, from 1. */
export interface BranchRef {
  number: number;
  from: number;
  to: number;
  /** Its circuit id, in a network from PSS/E. */
  circuit?: string;
}

export interface BranchFlow extends BranchRef {
  /** Positive from `from` to `to`. */
  mw: number;
  /** Null when unlimited. */
  ratingMw: number | null;
}

export interface IslandSummary {
  buses: number;
  /** Null on a dead island, which has no source. */
  referenceBus: number | null;
  loadMw: number;
  generationMw: number;
}

/** What was read from a network file. */
export interface NetworkSummary {
  format: string;
  baseMva: number;
  /** Equipment in service. */
  counts: { buses: number; branches: number; generators: number; dcLines: number };
  loadMw: number;
  islands: IslandSummary[];
  mostLoaded: BranchFlow[];
  /** Every assumption made in reading and modelling it. */
  warnings: string[];
}

/** The summary with DC flows at the file's own set-points. */
export interface Inspection extends NetworkSummary {
  flows: BranchFlow[];
}

export interface BusInfo {
  number: number;
  name: string | null;
  area: number;
  baseKv: number;
  loadMw: number;
  generationMw: number;
}

/** A whole small network, or the part of a large one around the buses of interest. */
export interface NetworkDiagram {
  buses: BusInfo[];
  branches: BranchRef[];
  isWhole: boolean;
  /** Where to draw each of `buses`, for a network too large to lay out in a browser. Not geographic. */
  positions?: { x: number[]; y: number[] };
}

export interface ProfileSummary {
  hours: number;
  columns: number;
  /** Gaps, repeated hours, and whatever was assumed in reading it. */
  warnings: string[];
  /** A profile uploaded to release 0.1 lacks these three. */
  from?: string;
  until?: string;
  stepMinutes?: number;
}

export interface StoredFile extends Filed {
  id: string;
  fileName: string;
  sha256: string;
  uploadedAt: string;
}

export interface StoredNetwork extends StoredFile, NetworkSummary {
  /** Absent if it is in no grid. */
  gridId?: string;
}

export interface StoredProfile extends StoredFile, ProfileSummary {}
