import type { Row } from '../limits/row';

/** Load at one bus that a plan may serve: a site's, or a commitment's. */
export interface Draw {
  /** Null for a commitment. */
  site: number | null;
  /** This much is sold already, and is served before anything else. */
  floorMw: number;
  mostMw: number;
  /** The site's whole request, against which the fair objective weighs what is left unmet. */
  requestMw: number;
}

/** How far each generator may move from its anchor: the output that a plan should stay near. */
export interface Ranges {
  /** For the base alone. */
  fallMw: Float64Array;
  climbMw: Float64Array;
  /** For the base's move and the rise together. */
  headroomMw: Float64Array;
}

/** A candidate plan for one island of one case. */
export interface Trial {
  /** By generator: the base less the anchor, and its share in serving new load. */
  moveMw: Float64Array;
  shares: Float64Array;
  /** By draw of the island. */
  mw: Float64Array;
}

/** A trial for each island of a search, which all agree on each draw's MW. */
export interface Candidate {
  mw: Float64Array;
  trials: Trial[];
}

/** A row of the study, in a plan's terms. Each factor is against the balancing shares. */
export interface PlanLimit {
  row: Row;
  key: number;
  /** Flow for each MW more that a generator gives, and for each MW drawn. */
  generatorFactors: Float64Array;
  drawFactors: Float64Array;
  /** With every generator at its anchor. */
  roomMw: number;
  /** New load does not count on such a limit, but no draw's factor on it may reach the cutoff. */
  isIncurable: boolean;
}

/** Which draws must be safe: every one between zero and the award, or only those two. */
export type Corners = 'every' | 'ends';

/** What the plan for one island of one case is up against. */
export interface Problem {
  /** Places among the draws of the search. */
  draws: number[];
  ranges: Ranges;
  /** What the moves must add up to. */
  shortfallMw: number;
  /** The greatest factor that a draw may have on an incurable limit. */
  mostFactor: number;
  /**
   * Limits that a trial breaks, and that are not known yet: the worst of each side, the worst first.
   * On an incurable one, `isStrict` holds each draw to `mostFactor`, and otherwise only their mean.
   */
  broken(
    trial: Trial,
    test: { corners: Corners; isStrict: boolean; isKnown: (key: number) => boolean },
  ): PlanLimit[];
}

/** Less than this is the solver's rounding. */
export const TOLERANCE_MW = 1e-6;

/** A plan keeps this clear of each limit, so that it still holds once rounded to six decimals. */
export const MARGIN_MW = 1e-4;

/** A limit that the calm dispatch passes by more than this is incurable. */
export const INCURABLE_MW = 1e-3;

export function siteMwOf(draws: Draw[], { mw }: Candidate): number {
  return draws.reduce((total, { site }, draw) => total + (site === null ? 0 : mw[draw]), 0);
}

export function isAllMet(draws: Draw[], { mw }: Candidate): boolean {
  return draws.every(({ mostMw }, draw) => mw[draw] >= mostMw - TOLERANCE_MW);
}
