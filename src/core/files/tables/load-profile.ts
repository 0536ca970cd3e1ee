import type { ProfileInterval, ProfileReport } from '@headroom/client-sdk';
import { someOf } from '../plain-text';
import type { PlaceKind } from './profile/column-names';
import { MINUTES_A_DAY } from './profile/timestamps';

/** Load over time, as a file gives it and before it meets a network. */
export interface LoadProfile {
  /** A column for each zone, a row for each zone and time, or a row a day with the times across. */
  layout: 'wide' | 'long' | 'daily';
  /** The headings of the columns that gave the times. */
  timeHeadings: string[];
  timeline: Timeline;
  columns: ProfileColumn[];
  warnings: string[];
}

/** Intervals of one length, in the order in which they passed. */
export interface Timeline {
  clock: ProfileReport['clock'];
  stepMinutes: number;
  /** When each starts on the file's clock: since 1970, or since the first midnight if it has no dates. */
  startMinutes: number[];
  /** How many steps had passed before each. It leaps at a gap, but not where the clocks change. */
  elapsedSteps: number[];
  /** The file's first line for each. */
  lines: number[];
}

export interface ProfileColumn {
  /** Its heading, or the zone's name in its rows. */
  name: string;
  /** Other names that it answers to, such as that of the larger zone which it is part of. */
  aliases: string[];
  /** From a name such as "Area 1". Only the network can settle what a bare number means. */
  numbered: { kind: PlaceKind | 'unstated'; number: number } | null;
  /** A `total` is so named, a `sum` only has the figures of one, and `other` is a forecast or a price. */
  role: 'load' | 'total' | 'sum' | 'other';
  /** One figure for each interval, and NaN where the file has none. */
  loadMw: Float64Array;
}

export function formatTime(minutes: number, clock: Timeline['clock']): string {
  const [day, time] = new Date(minutes * 60_000).toISOString().slice(0, -8).split('T');
  return `${clock === 'undated' ? `day ${Math.floor(minutes / MINUTES_A_DAY) + 1}` : day} ${time}`;
}

export function intervalAt(timeline: Timeline, interval: number): ProfileInterval {
  const { startMinutes, stepMinutes, clock, lines } = timeline;
  const start = startMinutes[interval];
  const [from, until] = [start, start + stepMinutes].map((time) => formatTime(time, clock));
  return { from, until, line: lines[interval] };
}

/** Both ends are given, since some files date an interval by its start and some by its end. */
export function describeInterval({ from, until, line }: ProfileInterval): string {
  return `${from} to ${until.slice(-5)} (line ${line} of the profile)`;
}

export function hoursIn({ startMinutes, stepMinutes }: Timeline): number {
  return Number(((startMinutes.length * stepMinutes) / 60).toFixed(3));
}

export function gapsIn(timeline: Timeline): { from: string; minutes: number }[] {
  const { startMinutes, elapsedSteps, stepMinutes, clock } = timeline;
  const gaps = [];
  for (let next = 1; next < elapsedSteps.length; next++) {
    const minutes = (elapsedSteps[next] - elapsedSteps[next - 1] - 1) * stepMinutes;
    if (minutes > 0)
      gaps.push({ from: formatTime(startMinutes[next - 1] + stepMinutes, clock), minutes });
  }
  return gaps;
}

/** A warning, if there are gaps. */
export function describeGaps(timeline: Timeline): string[] {
  const gaps = gapsIn(timeline);
  const missing = describeLength(gaps.reduce((total, { minutes }) => total + minutes, 0));
  const each = someOf(gaps.map(({ from, minutes }) => `${describeLength(minutes)} from ${from}`));
  return gaps.length > 0 ? [`The profile has gaps, with ${missing} missing: ${each}.`] : [];
}

export function describeLength(minutes: number): string {
  if (minutes % 60 !== 0) return minutes === 1 ? '1 minute' : `${minutes} minutes`;
  return minutes === 60 ? '1 hour' : `${minutes / 60} hours`;
}

/** The profile with only those intervals in which `hasReading` holds. */
export function keepIntervals<Profile extends Pick<LoadProfile, 'timeline' | 'columns'>>(
  profile: Profile,
  hasReading: (interval: number) => boolean,
): Profile {
  const { timeline, columns } = profile;
  const kept = [...timeline.lines.keys()].filter(hasReading);
  if (kept.length === timeline.lines.length) return profile;
  const pick = (values: ArrayLike<number>) => kept.map((interval) => values[interval]);
  return {
    ...profile,
    timeline: {
      ...timeline,
      startMinutes: pick(timeline.startMinutes),
      elapsedSteps: pick(timeline.elapsedSteps),
      lines: pick(timeline.lines),
    },
    columns: columns.map((column) => ({
      ...column,
      loadMw: Float64Array.from(pick(column.loadMw)),
    })),
  };
}
