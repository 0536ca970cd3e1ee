import type { ErrorDetail } from './errors';
import type { BranchRef } from './network';
import type { Product } from './product';

export interface BusMw {
  bus: number;
  mw: number;
}

export interface Uncertainty {
  band: number;
  sigma: number;
  scenarios: number;
  seed: number;
}

/** A branch to take out: its number, or its ends (`circuit` counts parallel branches from 1). */
export type OutageInput = number | { from: number; to: number; circuit?: number };

/** A study's settings with every default filled in. */
export interface StudySpec {
  requests: BusMw[];
  risk: number;
  riskScope: 'joint' | 'per-limit';
  uncertainty: Uncertainty;
  objective: 'fair' | 'total';
  dispatch: 'balance' | 'as-given' | number;
  supply: 'reference' | 'generators';
  contingencies: 'none' | 'all' | OutageInput[];
  counterflow: boolean;
  impactCutoff: number;
  withdrawalLimits: BusMw[];
  lotMw: number | null;
}

export interface StudySpecInput extends Partial<Omit<StudySpec, 'uncertainty'>> {
  requests: BusMw[];
  uncertainty?: Partial<Uncertainty>;
}

/** One limit of the network: a branch in one direction, perhaps after an outage, or a bus. */
export type Limit =
  | {
      kind: 'branch';
      branch: BranchRef;
      direction: 'forward' | 'reverse';
      outage: BranchRef | null;
      ratingMw: number;
    }
  | { kind: 'withdrawal'; bus: number; ratingMw: number };

export interface BindingLimit {
  limit: Limit;
  /** MW on the limit for each MW drawn at the site. */
  factor: number;
  /** The limit was already reached before any new load. */
  preExisting: boolean;
  /** What one more MW of rating would add, at this site and at all sites together. */
  siteGainMw: number;
  totalGainMw: number;
}

export interface Explanation {
  /** A sentence for a planner. */
  reason: string;
  /** Most telling first; empty when the request is met. */
  limits: BindingLimit[];
}

export interface SiteResult {
  bus: number;
  busName?: string;
  requestMw: number;
  firmMw: number;
  flexibleMw: number;
  firmExplanation: Explanation;
  flexibleExplanation: Explanation;
}

export interface RiskCurvePoint {
  /** The level applied to each limit by itself. */
  risk: number;
  flexibleMw: number;
  totalMw: number;
  interruptionProbability: number;
}

export interface StudyResult {
  /** The version of the model that gave it. Absent means 1. */
  modelVersion?: number;
  spec: StudySpec;
  sites: SiteResult[];
  totals: { firmMw: number; flexibleMw: number };
  /** Firm capacity under each objective. */
  comparison: { fairFirmMw: number; greatestFirmMw: number };
  preExistingCount: number;
  /** The worst of them. */
  preExisting: { limit: Limit; overloadMw: number }[];
  /** Outages that would split an island, and so were not studied. */
  islandingOutages: { branch: BranchRef; sitesCutOff: number[] }[];
  interruptionProbability: number;
  /** The level that each limit was held to, at most `spec.risk`. */
  perLimitRisk: number;
  riskCurve: RiskCurvePoint[];
  /** The independent check by fresh power flows, which every result has passed. */
  check: { limitsChecked: number; worstExcessMw: number };
  /** Supply, dispatch, scenarios and the sharing of curtailment, in words. */
  assumptions: string[];
  warnings: string[];
  products: Product[];
}

export interface StudyProgress {
  stage: string;
  /** Of the whole study, from 0 to 1. */
  fraction: number;
}

export interface StudyListing {
  id: string;
  networkId: string;
  profileId: string | null;
  status: 'queued' | 'running' | 'done' | 'failed' | 'cancelled';
  createdAt: string;
  progress: StudyProgress | null;
  error: ErrorDetail | null;
  totals: StudyResult['totals'] | null;
}

export interface Study extends StudyListing {
  spec: StudySpec;
  result: StudyResult | null;
}
