import type {
  Commitment,
  Contingencies,
  DatedCase,
  Monitor,
  NotStudied,
  RatingChoice,
} from './criteria';
import type {
  BindingLimit,
  BindingSystemLimit,
  Limit,
  Oversold,
  SystemLimit,
  Upgrade,
} from './limit';
import type { BranchRef } from './network';
import type { Product } from './product';
import type { ProfileInterval, ProfileReport, ProfileSettings } from './profile';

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

/** A study's settings with every default filled in. */
export interface StudySpec extends ProfileSettings {
  requests: BusMw[];
  risk: number;
  riskScope: 'joint' | 'per-limit';
  uncertainty: Uncertainty;
  objective: 'fair' | 'total';
  dispatch: 'balance' | 'as-given' | 'secure' | number;
  supply: 'reference' | 'generators';
  contingencies: Contingencies;
  counterflow: boolean;
  impactCutoff: number;
  withdrawalLimits: BusMw[];
  lotMw: number | null;
  /** True by default. A study stored by release 0.1 lacks it, and was made without the limit. */
  generationLimit?: boolean;
  monitor?: Monitor;
  ratings?: RatingChoice;
  /** What the operator's contingency and monitoring files hold that the spec could not express. */
  notStudied?: NotStudied[];
  commitments?: Commitment[];
  cases?: DatedCase[];
}

export interface StudySpecInput extends Partial<Omit<StudySpec, 'uncertainty'>> {
  requests: BusMw[];
  uncertainty?: Partial<Uncertainty>;
}

export interface Explanation {
  /** A sentence for a planner. */
  reason: string;
  /** The branch and withdrawal limits that hold the site back, the most telling first. */
  limits: BindingLimit[];
  /** The interface and generation limits that do, if any. */
  systemLimits?: BindingSystemLimit[];
  /** For firm capacity with a profile: when existing load is highest on the limit that `reason` names. */
  worstInterval?: ProfileInterval;
}

export interface SiteResult {
  bus: number;
  busName?: string;
  /** Left out if the network file gives no voltage. */
  baseKv?: number;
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

export interface PlannedGenerator {
  /** Its place in the network file, from 1. */
  generator: number;
  bus: number;
  unit?: string;
  /** Its output with no new load. */
  baseMw: number;
  /** What it adds when all firm capacity is drawn, and then all flexible capacity. */
  firmRiseMw: number;
  flexibleRiseMw: number;
  /** Its output in the dispatch with the least overload. The limits that this passes are incurable. */
  calmMw: number;
  /** Its share in any draw on its island, unrounded. */
  firmShare: number;
  flexibleShare: number;
}

/** The dispatch that a secure study chose. */
export interface DispatchPlan {
  /** No plan can give more firm capacity in all. */
  boundMw: number;
  /** The least total overload that any dispatch leaves with no new load. */
  leastOverloadMw: number;
  generators: PlannedGenerator[];
  /** What the plan serves at each site, unrounded. `totalMw` is firm and flexible together. */
  awards: { bus: number; firmMw: number; totalMw: number }[];
  /** The level that each limit was held to under flexible draw. */
  perLimitRisk: number;
}

/** The capacity in force from one date of a study until the next. */
export interface PeriodResult {
  from: string;
  /** Null in the last period. */
  until: string | null;
  /** Its seasons, each with its plan under a secure dispatch. */
  cases: { name: string; plan?: DispatchPlan }[];
  /** A site's `firmMw` includes what earlier dates gave it. */
  sites: SiteResult[];
  totals: { firmMw: number; flexibleMw: number };
  comparison: { fairFirmMw: number; greatestFirmMw: number };
  /** In the season where it is highest. */
  interruptionProbability: number;
  perLimitRisk: number;
  riskCurve: RiskCurvePoint[];
}

/** With dated cases, `sites`, `totals`, `comparison` and the risk curve are those of the last period. */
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
  preExisting: { limit: Limit; overloadMw: number; case?: string }[];
  /** The interfaces among them, if any. */
  preExistingInterfaces?: { limit: SystemLimit; overloadMw: number; case?: string }[];
  /** What stands in the way of the sites that get no firm capacity, if any do. */
  upgrades?: Upgrade[];
  /** Listed events and statements that the study does not cover, if any. */
  notStudied?: NotStudied[];
  /** The worst of the limits that commitments pass by themselves, if they pass any. */
  oversold?: Oversold[];
  /** What would give the sites more, in words. */
  advice?: string[];
  /** With dated cases, in order of date. */
  periods?: PeriodResult[];
  /** With a secure dispatch and one case. */
  plan?: DispatchPlan;
  /** With a load profile and one case: what was read, and its size beside the network file's load. */
  profile?: ProfileReport;
  /** Outages that would split an island, and so were not studied. */
  islandingOutages: { branch: BranchRef; sitesCutOff: number[]; case?: string }[];
  interruptionProbability: number;
  /** The level that each limit was held to, at most `spec.risk`. */
  perLimitRisk: number;
  riskCurve: RiskCurvePoint[];
  /**
   * The independent check by fresh power flows, which every result has passed. `worstExcessMw` is the
   * most that new firm load adds beyond a rating. It leaves out the overloads that were there before.
   */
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
