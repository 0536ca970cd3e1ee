import type { ProfileInspection, ProfileSettings, ProfileSummary } from '@headroom/client-sdk';
import { formatTime, type LoadProfile, type Timeline } from '../../files/tables/load-profile';
import { rounded } from '../../grid/figures';
import { buildGrid } from '../../grid/grid';
import type { Network } from '../../grid/network';
import { fitProfile, unprofiledWarning, type FittedProfile } from './fit-profile';
import { hasLoad, placesOf, type Place } from './places';
import { MAX_LISTED, profileReport, profileWarnings } from './report';
import { peakIndex } from './sizes';

const MAX_CHART_POINTS = 500;
const MAX_CHART_COLUMNS = 5;
/** In minutes. A chart's points each cover the shortest of these that is enough, or else whole days. */
const POINT_LENGTHS = [1, 5, 10, 15, 30, 60, 120, 180, 360, 720];

/** What is kept beside an uploaded profile. */
export function summarizeProfile(profile: LoadProfile): ProfileSummary {
  const { hours, from, until, stepMinutes } = profileReport({ ...profile, columns: [] });
  const columns = profile.columns.filter(({ role }) => role === 'load').length;
  return { hours, columns, warnings: profileWarnings(profile), from, until, stepMinutes };
}

/** What was read, and where it would land. What a study would refuse is reported, and not thrown. */
export function inspectProfile(
  profile: LoadProfile,
  network: Network | null,
  settings: ProfileSettings,
): ProfileInspection {
  const grid = network && buildGrid(network);
  const places = grid ? placesOf(network, grid) : new Map<string, Place>();
  const fitted = grid ? fitProfile(profile, places, settings) : undefined;
  const choicesOf = (kind: Place['kind']) =>
    [...places.values()]
      .filter((place) => place.kind === kind && hasLoad(place))
      .sort((one, other) => one.id.length - other.id.length || (one.id < other.id ? -1 : 1))
      .slice(0, MAX_LISTED)
      .map(({ id, name, loadMw }) => ({ place: id, name, loadMw: rounded(loadMw) }));
  return {
    ...profileReport(profile, fitted),
    warnings: [
      ...profileWarnings(profile, fitted),
      ...(grid && fitted?.total ? unprofiledWarning(fitted, places, grid) : []),
    ],
    refusal: fitted?.faults[0] ?? null,
    choices: [...choicesOf('area'), ...choicesOf('zone')],
    chart: chartOf(profile, fitted),
  };
}

/** Each point keeps the highest reading that it covers, so that a single bad one still shows. */
function chartOf(
  { timeline, columns }: LoadProfile,
  fitted?: FittedProfile,
): ProfileInspection['chart'] {
  const placed = columns.filter((column) => fitted?.placement.get(column)?.place);
  const series: { name: string; loadMw: Float64Array; timeline: Timeline }[] = (
    placed.length > 0 ? placed : columns.filter(({ role }) => role === 'load')
  )
    .map(({ name, loadMw }) => ({ name, loadMw, timeline, peakMw: loadMw[peakIndex(loadMw)] }))
    .sort((one, other) => other.peakMw - one.peakMw)
    .slice(0, MAX_CHART_COLUMNS);
  if (fitted?.totalMw && placed.length > 1)
    series.unshift({ name: 'All places', loadMw: fitted.totalMw, timeline: fitted.timeline });

  const [start] = timeline.startMinutes;
  const span = timeline.startMinutes.reduce((last, minutes) => Math.max(last, minutes)) - start;
  const least = Math.max(timeline.stepMinutes, (span + 1) / MAX_CHART_POINTS);
  const length =
    POINT_LENGTHS.find((minutes) => minutes >= least) ?? 1440 * Math.ceil(least / 1440);
  const points = Array.from({ length: Math.floor(span / length) + 1 }, (_, point) => ({
    hour: rounded((point * length) / 60),
    from: formatTime(start + point * length, timeline.clock),
    mw: series.map((): number | null => null),
  }));
  series.forEach(({ loadMw, timeline: { startMinutes } }, line) =>
    loadMw.forEach((mw, interval) => {
      const highest = points[Math.max(0, Math.floor((startMinutes[interval] - start) / length))].mw;
      if (mw > (highest[line] ?? -Infinity)) highest[line] = rounded(mw);
    }),
  );
  return { series: series.map(({ name }) => name), points };
}
