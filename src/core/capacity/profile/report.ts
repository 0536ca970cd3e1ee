import type { ProfileReport } from '@headroom/client-sdk';
import {
  describeGaps,
  gapsIn,
  hoursIn,
  intervalAt,
  type LoadProfile,
} from '../../files/tables/load-profile';
import { rounded, sum } from '../../grid/figures';
import type { FittedProfile } from './fit-profile';
import { WHY_LEFT_OUT } from './place-columns';
import { peakOf } from './sizes';

const MAX_GAPS_LISTED = 100;
export const MAX_LISTED = 1_000;

/** Without `fitted` there is no network, and so no column has a place. */
export function profileReport(profile: LoadProfile, fitted?: FittedProfile): ProfileReport {
  const { timeline } = fitted ?? profile;
  const gaps = gapsIn(timeline);
  const intervals = timeline.lines.length;
  return {
    from: intervalAt(timeline, 0).from,
    until: intervalAt(timeline, intervals - 1).until,
    clock: timeline.clock,
    stepMinutes: timeline.stepMinutes,
    intervals,
    hours: hoursIn(timeline),
    missingHours: rounded(sum(gaps.map(({ minutes }) => minutes)) / 60),
    gaps: gaps
      .slice(0, MAX_GAPS_LISTED)
      .map(({ from, minutes }) => ({ from, hours: rounded(minutes / 60) })),
    columnCount: profile.columns.length,
    columns: profile.columns.slice(0, MAX_LISTED).map((column) => {
      const { place, reason } = fitted?.placement.get(column) ?? {};
      const unplaced = column.role === 'load' ? 'Needs a network' : WHY_LEFT_OUT[column.role];
      const peak = peakOf(column.loadMw, profile.timeline);
      return { name: column.name, ...peak, place: place?.id ?? null, reason: reason ?? unplaced };
    }),
    places: fitted?.sizes.slice(0, MAX_LISTED) ?? [],
    total: fitted?.total ?? null,
  };
}

export function profileWarnings(profile: LoadProfile, fitted?: FittedProfile): string[] {
  return [
    ...describeGaps((fitted ?? profile).timeline),
    ...profile.warnings,
    ...(fitted?.warnings ?? []),
  ];
}
