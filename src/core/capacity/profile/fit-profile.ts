import type { ProfileSettings, ProfileSize } from '@headroom/client-sdk';
import { quoted, someOf } from '../../files/plain-text';
import { keepIntervals, type LoadProfile, type Timeline } from '../../files/tables/load-profile';
import { rounded, sum } from '../../grid/figures';
import type { Grid } from '../../grid/grid';
import { groupBy, type Remarks } from './match-columns';
import { placeColumns, type Placement } from './place-columns';
import { WHOLE_NETWORK, type Place } from './places';
import { shareOut, type PlaceLoad, type Share } from './shares';
import { checkSizes, peakIndex, peakOf, scaledToPeak } from './sizes';

/** A profile laid onto a network, with whatever stands in the way of studying it. */
export interface FittedProfile extends Remarks {
  placement: Placement;
  /** The intervals in which every column that is used has a reading. */
  timeline: Timeline;
  shares: Share[];
  sizes: ProfileSize[];
  total: ProfileSize | null;
  /** The load of all the places together in each interval, before any scaling. */
  totalMw: Float64Array | null;
}

export function fitProfile(
  profile: LoadProfile,
  places: Map<string, Place>,
  { profileColumns = {}, profileScale = 'checked' }: ProfileSettings,
): FittedProfile {
  const remarks: Remarks = { faults: [], warnings: [] };
  const placement = placeColumns(profile.columns, profileColumns, places, remarks);
  const used = profile.columns.filter((column) => placement.get(column)?.place);
  const { timeline, columns } = keepIntervals({ ...profile, columns: used }, (interval) =>
    used.every(({ loadMw }) => !Number.isNaN(loadMw[interval])),
  );
  const leftOut = profile.timeline.lines.length - timeline.lines.length;
  const holed = someOf(
    used.filter(({ loadMw }) => loadMw.includes(NaN)).map(({ name }) => quoted(name)),
  );
  if (timeline.lines.length === 0) {
    remarks.faults.push(
      `The profile's ${holed} have no time in common: make some of them "none" in profileColumns`,
    );
  }
  if (used.length === 0 || timeline.lines.length === 0) {
    return {
      ...remarks,
      placement,
      timeline: profile.timeline,
      shares: [],
      sizes: [],
      total: null,
      totalMw: null,
    };
  }
  if (leftOut > 0) {
    remarks.warnings.push(
      `Readings are missing for ${holed}, so ${leftOut} of the profile's ${profile.timeline.lines.length} intervals ${leftOut > 1 ? 'are' : 'is'} left out.`,
    );
  }

  const given = [...groupBy([...used.keys()], (i) => [placement.get(used[i])!.place!])].map(
    ([place, members]): PlaceLoad => ({
      place,
      loadMw: addUp(members.map((i) => columns[i].loadMw)),
    }),
  );
  const givenShares = shareOut(given, remarks);
  const studied = given.map(({ place, loadMw }) => ({
    place,
    loadMw:
      profileScale === 'peak' ? scaledToPeak(loadMw, place.id, place.loadMw, remarks) : loadMw,
  }));
  const shares =
    profileScale === 'peak' ? shareOut(studied, { faults: [], warnings: [] }) : givenShares;

  const sizeOf = (
    place: string,
    networkMw: number,
    givenMw: Float64Array,
    studiedMw: Float64Array,
  ) => ({
    place,
    ...peakOf(givenMw, timeline, networkMw),
    networkMw: rounded(networkMw),
    studiedPeakMw: rounded(studiedMw[peakIndex(studiedMw, networkMw)]),
  });
  const sizes = given.map(({ place, loadMw }, i) =>
    sizeOf(place.id, place.loadMw, loadMw, studied[i].loadMw),
  );
  const totalOf = (all: Share[]) =>
    addUp([new Float64Array(timeline.lines.length), ...all.map(({ loadMw }) => loadMw)]);
  const totalMw = totalOf(givenShares);
  const coveredMw = sum(shares.flatMap(({ parts }) => parts.map(({ mw }) => mw)));
  const total = sizeOf(WHOLE_NETWORK, coveredMw, totalMw, totalOf(shares));
  checkSizes(sizes, total, places.get(WHOLE_NETWORK)!.loadMw, profileScale, remarks);
  return { ...remarks, placement, timeline, shares, sizes, total, totalMw };
}

function addUp([first, ...others]: Float64Array[]): Float64Array {
  const totalMw = others.length > 0 ? first.slice() : first;
  for (const loadMw of others) loadMw.forEach((mw, interval) => (totalMw[interval] += mw));
  return totalMw;
}

export function unprofiledWarning(
  { shares }: FittedProfile,
  places: Map<string, Place>,
  grid: Grid,
): string[] {
  const covered = new Set(shares.flatMap(({ parts }) => parts));
  const fixed = places
    .get(WHOLE_NETWORK)!
    .parts.filter((part) => part.mw !== 0 && !covered.has(part));
  const numbers = someOf([...new Set(fixed.map(({ bus }) => grid.buses[bus].number))]);
  return fixed.length > 0
    ? [`The profile has no column for these buses, so their load never varies: ${numbers}.`]
    : [];
}
