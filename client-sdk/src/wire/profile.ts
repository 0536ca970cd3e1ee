/**
 * How a profile's figures are taken. `checked` takes them as MW, and refuses a peak that is far from
 * the network file's load there. `peak` scales each peak to that load. `as-given` refuses nothing.
 */
export type ProfileScale = 'checked' | 'peak' | 'as-given';

/** The settings of a study that lay a load profile onto its network. */
export interface ProfileSettings {
  /**
   * From a heading or zone name to its place: `"area 1"`, `"zone 3"`, `"bus 118"`, `"total"` for the
   * whole network, or `"none"`. Columns with one place add up.
   */
  profileColumns?: Record<string, string>;
  /** `checked` by default. A study stored by release 0.1 lacks it, and took its profile as given. */
  profileScale?: ProfileScale;
}

/** One interval of a profile. */
export interface ProfileInterval {
  /** Such as `2030-01-31 13:00`, or `day 2 13:00` in a profile with no dates. */
  from: string;
  until: string;
  /** The file's first line for it. */
  line: number;
}

export interface ProfilePeak {
  peakMw: number;
  peakAt: ProfileInterval;
}

/** A column of the file, or one zone's rows. */
export interface ProfileColumnReport extends ProfilePeak {
  name: string;
  /** As in `profileColumns`. Null if the column is not used. */
  place: string | null;
  /** Why it has that place, or none. */
  reason: string;
}

/** The profile's size beside the network file's, at one place. */
export interface ProfileSize extends ProfilePeak {
  place: string;
  /** The network file's load there. */
  networkMw: number;
  /** The peak after `profileScale`. */
  studiedPeakMw: number;
}

/** What was read from a profile, and where it lands on a network. */
export interface ProfileReport {
  from: string;
  until: string;
  /** `local` is the file's own clock. */
  clock: 'utc' | 'local' | 'undated';
  stepMinutes: number;
  intervals: number;
  hours: number;
  missingHours: number;
  /** The first 100. */
  gaps: { from: string; hours: number }[];
  columnCount: number;
  /** The first 1,000. */
  columns: ProfileColumnReport[];
  /** The first 1,000. */
  places: ProfileSize[];
  /** All of the places together. Null if no column has one. */
  total: ProfileSize | null;
}

/** A report made before any study, which holds what a study would refuse too. */
export interface ProfileInspection extends ProfileReport {
  warnings: string[];
  /** Why a study with this network and these settings would be refused, or null. */
  refusal: string | null;
  /** The network's areas and zones that have load: the first 1,000 of each. */
  choices: { place: string; name: string | null; loadMw: number }[];
  /** Up to 500 points, each with the highest reading from its time to the next point's. */
  chart: {
    /** The five largest columns, after the total if there is one. */
    series: string[];
    /** `hour` counts from the profile's start. `mw[j]` belongs to series j, and is null in a gap. */
    points: { hour: number; from: string; mw: (number | null)[] }[];
  };
}

export interface ProfileInspectionInput extends ProfileSettings {
  /** Without it, no column has a place. */
  networkId?: string;
}
