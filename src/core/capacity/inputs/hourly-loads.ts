import { invalid } from '../../common/refusal';
import { someOf } from '../../files/plain-text';
import { statedLoads } from '../../grid/dispatch';
import { sum } from '../../grid/figures';
import type { Grid } from '../../grid/grid';
import type { LoadProfile, ProfileColumn } from '../../files/tables/load-profile';
import type { Network } from '../../grid/network';

const LEAST_AREA_LOAD_MW = 1e-9;

/** A profile laid onto a grid. */
export interface HourlyLoads {
  /** As in `LoadProfile`. */
  hours: number[];
  /** The load at each bus, in the hour at this place. */
  loadsAt(place: number): Float64Array;
  warnings: string[];
}

/**
 * A bus's column is its load. An area's column is the area's total: what its buses' own columns leave
 * is shared among its other buses, pro rata. A bus with neither keeps the network file's load.
 */
export function hourlyLoads(profile: LoadProfile, network: Network, grid: Grid): HourlyLoads {
  const warnings = [...profile.warnings];
  const { area: byArea, bus: byBus } = sortColumns(profile.columns, network, warnings);
  const statedMw = statedLoads(grid);
  const busColumns = grid.buses.map(({ number }) => byBus.get(number));
  const areas = new Map(
    [...byArea].map(([area, column]) => [area, { column, buses: [] as number[] }]),
  );
  grid.buses.forEach(({ area }, bus) => areas.get(area)?.buses.push(bus));

  const shares = [...areas].map(([area, { column, buses }]) => {
    const sharers = buses.filter((bus) => !busColumns[bus]);
    const statedTotalMw = sum(sharers.map((bus) => statedMw[bus]));
    if (Math.abs(statedTotalMw) < LEAST_AREA_LOAD_MW) {
      if (column.some((mw) => mw !== 0)) {
        throw invalid(`The profile's area ${area} has no load in the network to be shared among`);
      }
      return { column, ownColumns: [], sharers: [], statedTotalMw };
    }
    return {
      column,
      ownColumns: buses.flatMap((bus) => busColumns[bus] ?? []),
      sharers,
      statedTotalMw,
    };
  });

  const unprofiled = grid.buses.filter(
    ({ area, loadMw }, bus) => loadMw !== 0 && !busColumns[bus] && !areas.has(area),
  );
  if (unprofiled.length > 0) {
    const numbers = someOf(unprofiled.map(({ number }) => number));
    warnings.push(
      `The profile has no column for these buses, so their load never varies: ${numbers}.`,
    );
  }

  const profiled = busColumns.flatMap((column, bus) => (column ? [{ bus, column }] : []));
  const loadsAt = (place: number) => {
    const loadMw = statedMw.slice();
    for (const { bus, column } of profiled) loadMw[bus] = column[place];
    for (const { column, ownColumns, sharers, statedTotalMw } of shares) {
      const scale = (column[place] - sum(ownColumns.map((own) => own[place]))) / statedTotalMw;
      for (const bus of sharers) loadMw[bus] *= scale;
    }
    return loadMw;
  };
  return { hours: profile.hours, loadsAt, warnings };
}

type Kind = 'area' | 'bus';

function sortColumns(columns: ProfileColumn[], network: Network, warnings: string[]) {
  const known = {
    area: new Set(network.buses.map(({ area }) => area)),
    bus: new Set(network.buses.map(({ number }) => number)),
  };
  const bare = columns.filter(({ kind }) => kind === 'unstated').map(({ number }) => number);
  const bareKind = kindOfBareNumbers(bare, known, warnings);
  const sorted = { area: new Map<number, Float64Array>(), bus: new Map<number, Float64Array>() };
  for (const { kind: stated, number, loadMw } of columns) {
    const kind = stated === 'unstated' ? bareKind : stated;
    if (!known[kind].has(number))
      throw invalid(`The profile's ${kind} ${number} is not in the network`);
    if (sorted[kind].has(number))
      throw invalid(`The profile has two columns for ${kind} ${number}`);
    sorted[kind].set(number, loadMw);
  }
  return sorted;
}

function kindOfBareNumbers(
  numbers: number[],
  known: Record<Kind, Set<number>>,
  warnings: string[],
): Kind {
  if (numbers.length === 0) return 'area';
  const couldBe = (kind: Kind) => numbers.every((number) => known[kind].has(number));
  if (couldBe('area') && !couldBe('bus')) return 'area';
  if (couldBe('bus') && !couldBe('area')) {
    warnings.push(
      `The profile's columns ${someOf(numbers)} are read as buses, since the network has no such areas.`,
    );
    return 'bus';
  }
  if (couldBe('area') && numbers.length === known.area.size) {
    warnings.push(`The profile's columns ${someOf(numbers)} are read as areas, not as buses.`);
    return 'area';
  }
  const strangers = numbers.filter((number) => !known.area.has(number) && !known.bus.has(number));
  throw invalid(
    strangers.length > 0
      ? `The profile's columns ${someOf(strangers)} match no area and no bus of the network`
      : `The profile's columns ${someOf(numbers)} could be areas or buses: head each like "Area 1" or "Bus 1"`,
  );
}
