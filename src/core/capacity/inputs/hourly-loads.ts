import type { ProfileReport, ProfileSettings } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import type { LoadProfile, Timeline } from '../../files/tables/load-profile';
import type { Grid } from '../../grid/grid';
import type { Network } from '../../grid/network';
import { fitProfile, unprofiledWarning } from '../profile/fit-profile';
import { placesOf, WHOLE_NETWORK } from '../profile/places';
import { profileReport, profileWarnings } from '../profile/report';

/** A profile laid onto a grid. Its intervals are an hour long, or a part of one. */
export interface HourlyLoads {
  timeline: Timeline;
  /** The load at each bus in one interval. */
  loadsAt(interval: number): Float64Array;
  report: ProfileReport;
  warnings: string[];
}

/** Refuses a profile that does not fit the network. Load with no column stays as the network file has it. */
export function hourlyLoads(
  profile: LoadProfile,
  network: Network,
  grid: Grid,
  settings: ProfileSettings,
): HourlyLoads {
  const places = placesOf(network, grid);
  const fitted = fitProfile(profile, places, settings);
  const { faults, shares, timeline } = fitted;
  if (faults.length > 0) throw invalid(faults[0]);

  const covered = new Set(shares.flatMap(({ parts }) => parts));
  const fixedMw = new Float64Array(grid.buses.length);
  for (const part of places.get(WHOLE_NETWORK)!.parts)
    if (!covered.has(part)) fixedMw[part.bus] += part.mw;
  const spreads = shares.map(({ parts, fractions, loadMw }) => ({
    buses: Int32Array.from(parts, ({ bus }) => bus),
    fractions: Float64Array.from(fractions),
    shareMw: loadMw,
  }));
  const loadsAt = (interval: number) => {
    const loadMw = fixedMw.slice();
    for (const { buses, fractions, shareMw } of spreads) {
      const mw = shareMw[interval];
      for (let i = 0; i < buses.length; i++) loadMw[buses[i]] += fractions[i] * mw;
    }
    return loadMw;
  };
  return {
    timeline,
    loadsAt,
    report: profileReport(profile, fitted),
    warnings: [...profileWarnings(profile, fitted), ...unprofiledWarning(fitted, places, grid)],
  };
}
