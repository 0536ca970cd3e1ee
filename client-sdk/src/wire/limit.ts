import type { BranchRef } from './network';

/** The limit of one branch in one direction, perhaps after a contingency, or of one bus. */
export type Limit =
  | {
      kind: 'branch';
      branch: BranchRef;
      direction: 'forward' | 'reverse';
      /** The branch that is out, if the contingency is that of one branch alone. */
      outage: BranchRef | null;
      /** The name of the listed event after which the limit holds. */
      event?: string;
      ratingMw: number;
    }
  | { kind: 'withdrawal'; bus: number; ratingMw: number };

/** A limit on an interface or on generation. */
export type SystemLimit =
  | {
      kind: 'interface';
      name: string;
      direction: 'forward' | 'reverse';
      outage: BranchRef | null;
      event?: string;
      ratingMw: number;
    }
  | {
      /** An island's load, against the greatest output of its generators. */
      kind: 'generation';
      referenceBus: number;
      /** The listed event that loses most generation, which `ratingMw` leaves out. */
      event?: string;
      ratingMw: number;
    }
  | {
      /** One generator's greatest output, under a secure dispatch. */
      kind: 'generator';
      generator: number;
      bus: number;
      unit?: string;
      /** The listed event after which it takes up a share of the lost output. */
      event?: string;
      ratingMw: number;
    };

export type AnyLimit = Limit | SystemLimit;

/** How a limit holds one site back. */
export interface Binding {
  /** MW on the limit for each MW drawn at the site. */
  factor: number;
  /** The limit was already reached before any new load. */
  preExisting: boolean;
  /** What one more MW of rating would add, at this site and at all sites together. */
  siteGainMw: number;
  totalGainMw: number;
  /** The name of the dated case in which it binds. */
  case?: string;
}

export interface BindingLimit extends Binding {
  limit: Limit;
}

export interface BindingSystemLimit extends Binding {
  limit: SystemLimit;
}

/** A limit that must be raised before some sites can have any firm capacity. */
export interface Upgrade {
  limit: AnyLimit;
  /** The rise that removes the worst-case overload. Firm capacity starts beyond it. */
  shortfallMw: number;
  /** The rise at which the limit has room for these sites' whole requests. */
  forRequestsMw: number;
  /** The buses of the sites that it leaves with nothing. */
  sites: number[];
  case?: string;
}

/** A limit that commitments pass by themselves. */
export interface Oversold {
  limit: AnyLimit;
  /** Firm commitments pass it at worst-case load, or all of them do at the risk sold. */
  kind: 'firm' | 'flexible';
  excessMw: number;
  case?: string;
}
