/** A branch: its number, or its ends (`circuit` counts parallel branches from 1). */
export type OutageInput = number | { from: number; to: number; circuit?: number };

/** Equipment that is lost all at once. Generators are numbered by their place in the file, from 1. */
export interface ListedEvent {
  name: string;
  branches?: OutageInput[];
  generators?: number[];
  /** Each is disconnected with its branches, its generators and its load. */
  buses?: number[];
}

export type Contingencies = 'none' | 'all' | (OutageInput | ListedEvent)[];

/** A limit on the sum of some branches' flows, intact and after every contingency. */
export interface MonitoredInterface {
  name: string;
  /**
   * A branch given by its ends counts from `from` to `to`. One given by its number counts in the
   * file's direction, unless `direction` is `"reverse"`.
   */
  branches: (OutageInput | { branch: number; direction: 'forward' | 'reverse' })[];
  limitMw: number;
  /** After a contingency. The default is `limitMw`. */
  emergencyLimitMw?: number;
  /** On the flow the other way, which is otherwise unlimited. */
  reverseLimitMw?: number;
}

/** Which branches are limits: those that `minKv` or `branches` picks, or all if neither is given. */
export interface Monitor {
  /** Picks the branches with both ends at this voltage or above. */
  minKv?: number;
  branches?: OutageInput[];
  interfaces?: MonitoredInterface[];
}

export type RatingName = 'A' | 'B' | 'C';

export interface RatingChoice {
  /** The default is A. */
  normal?: RatingName;
  /** The default is C. Where it is 0, the letters before it stand in, and then the normal rating. */
  emergency?: RatingName;
}

/** An event or a statement that the operator listed, and that the study does not cover. */
export interface NotStudied {
  name: string;
  reason: string;
  /** Where it stands, if it came from a file. */
  file?: string;
  line?: number;
  /** In a result: the dated case that it is missing from. */
  case?: string;
}

/** Capacity that is already sold, and not yet in the network file's load. */
export interface Commitment {
  /** Set by the server on one that it took from a grid's register: the award's id. */
  award?: string;
  bus: number;
  firmMw?: number;
  flexibleMw?: number;
  /** What its flexible part was sold with. The default is the study's. */
  risk?: number;
  /** As YYYY-MM-DD: its first day, and the first day on which it no longer holds. */
  from?: string;
  until?: string | null;
}

/**
 * A network, and perhaps a profile, that holds from a date until the study's next one. Cases with one
 * date are seasons. Whatever a case leaves out is the study's own.
 */
export interface DatedCase {
  name: string;
  /** As YYYY-MM-DD. */
  from: string;
  /** For the command: paths beside the spec. */
  network?: string;
  profile?: string;
  /** For the API. */
  networkId?: string;
  profileId?: string;
  /** For a file that numbers its equipment in another way. */
  contingencies?: Contingencies;
  monitor?: Monitor;
  notStudied?: NotStudied[];
}
