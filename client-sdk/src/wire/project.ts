import type { LifecycleSnapshot } from './auction';
import type { Offer } from './envelope';
import type { Money, MoneyInput } from './product';
import type { Outcome } from './round';
import type { Rules } from './rules';
import type { AnswerCheck } from './submission';

/** Some MW of one offer. */
export interface Part {
  offer: number;
  mw: number;
}

/** It is won whole or not at all. Its MW are the most that its parts give at one time. */
export interface ProjectOption {
  parts: Part[];
}

/** It wins at most one option. Projects are numbered from 1 within their bidder, and options within their project. */
export interface Project {
  name: string;
  options: ProjectOption[];
}

/** A project whose options have their values, as in a file for `simulate` or `bot`. */
export interface ValuedProject<Amount = Money> {
  name: string;
  options: (ProjectOption & { value: Amount })[];
}

export interface ProjectBid<Amount = Money> {
  project: number;
  option: number;
  amount: Amount;
}

/** A bidder's whole answer in a round; no bids is a pass. Its normal form is by project, then option. */
export interface ProjectAnswer<Amount = Money> {
  bids: ProjectBid<Amount>[];
}

export type ProjectAnswerInput = ProjectAnswer<MoneyInput>;

export interface PlacedProjectBid extends ProjectBid {
  bidder: number;
}

export interface OptionStanding extends ProjectOption {
  option: number;
  mw: number;
  /** The bidder's own last bid on it, which binds to the end. */
  highestBid: Money | null;
  minimumBid: Money;
}

/** What the activity rule has left a project. */
export interface ProjectActivity {
  /** Null without an activity rule. */
  waiversLeft: number | null;
  /** False once it has sat a round out, losing, with no waiver left. Its bids still stand. */
  mayBid: boolean;
}

export interface ProjectStanding extends ProjectActivity {
  bidder: number;
  project: number;
  name: string;
  options: OptionStanding[];
  /** What a bid must add to the last one on the same option. */
  increment: Money;
  winningOption: number | null;
}

/** Where a close left one project. */
export interface ProjectResult extends ProjectActivity {
  bidder: number;
  project: number;
  /** For each option, in order. */
  minimumBids: Money[];
}

export interface OfferDemand {
  offer: number;
  /** Over the projects, the most that each bid for here in the round, or is winning here. */
  wantedMw: number;
  winningMw: number;
}

/** A limit that keeps losing projects out: it is the one that their highest bids overrun most. */
export interface BlockingLimit {
  /** Its place in the envelope, from 1. */
  limit: number;
  name: string;
  usedMw: number;
  roomMw: number;
  projectsKeptOut: number;
}

/** What only the operator and auditors see of a round. */
export interface RoundReport {
  /** The winners' bids together. */
  total: Money;
  /** Proven: no set of bids that fits has a greater total. It equals `total` if the winners are optimal. */
  bound: Money;
  demand: OfferDemand[];
  bindingLimits: BlockingLimit[];
}

/** A closed round. Rows are in bidder order, and under anonymity a bidder gets only its own. */
export interface ProjectRound extends Partial<RoundReport> {
  round: number;
  /** The new bids. */
  bids: PlacedProjectBid[];
  /** The standing winners, whose bids may be from any round. */
  winners: PlacedProjectBid[];
  projects: ProjectResult[];
  /** The number of new bids by all bidders. */
  bidCount: number;
  endsAuction: boolean;
}

export interface ProjectAward extends ProjectOption {
  project: number;
  name: string;
  option: number;
  price: Money;
}

/** `unsold` lists the offers of which nothing was won. There are never withdrawal charges. */
export type ProjectOutcome = Outcome<ProjectAward>;

export interface ProjectRules extends Rules {
  format: 'projects';
  incrementPerMw: Money;
  reservePerMw: Money;
}

export interface ProjectSnapshot extends LifecycleSnapshot<ProjectAnswer, ProjectAward> {
  rules: ProjectRules;
  offers: Offer[];
  /** A bidder gets its own, and from round 1 its rivals' too unless the auction is anonymous. */
  projects: ProjectStanding[];
  /** The number of new bids in the last closed round. */
  bidCount: number;
  /** Empty, so that a program made for the product format can still show the auction. */
  products: [];
  standing: [];
  bidCounts: [];
}

/** What each option is worth to its bidder: `projects[p].values[o]` is for option o+1 of project p+1. */
export interface ProjectValuation {
  /** The bidder's `declarations` when it was lodged. Declaring projects again sets it aside. */
  declaration: number;
  projects: { values: Money[] }[];
}

/** A value for each option, or a rate for the firm MW and, if they are worth less, for the flexible. */
export type ProjectValuesInput =
  { values: MoneyInput[] } | { valuePerMw: MoneyInput; flexibleValuePerMw?: MoneyInput };

export interface ProjectValuationInput {
  declaration?: number;
  projects: ProjectValuesInput[];
}

/** What an answer would do. `commitment` is the sum over projects of each one's highest bid. */
export interface ProjectAnswerCheck extends Pick<
  AnswerCheck,
  'refusal' | 'commitment' | 'budgetLeft'
> {
  /** Losing projects that it leaves without a bid, and that would spend a waiver. */
  spendingWaiver: number[];
  /** Those that have none left, and could bid no more. */
  droppingOut: number[];
  farAboveMinimum: (ProjectBid & { minimumBid: Money })[];
}

/** About what each option would have had to bid in a round to win, the other bids staying as they were. */
export interface AmountsToWin {
  round: number;
  /** Every option of the bidder's losing projects. */
  options: ProjectBid[];
}

/** What a table of projects holds. */
export interface ProjectTable {
  projects: Project[];
  /** Null if it gives no values. */
  valuation: ProjectValuationInput | null;
}

export interface ProjectHistoryBid extends PlacedProjectBid {
  round: number;
  /** Whether it was among the winners of its own round. */
  isWinning: boolean;
}
