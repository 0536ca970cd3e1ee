import type { Upgrade } from '@headroom/client-sdk';
import { rounded } from '../../grid/figures';
import { dot } from '../../solver/program';
import { NEGLIGIBLE_MW } from '../allocation/allocator';
import type { Allocation } from '../allocation/problem';
import { caseOf } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import { INTACT, type Row } from '../limits/row';

const MOST_UPGRADES_LISTED = 20;

/** A side with no room, on its normal or on its emergency rating, and the sites that it shuts out. */
interface Blocker {
  limits: Limits;
  row: Row;
  sites: number[];
}

/**
 * The limits that leave sites with no firm capacity. A site needs all of its own raised, so those of
 * the site that needs fewest come first. The sentences say how many that is.
 */
export function upgradesFor(
  cases: Limits[],
  { mw, binding }: Pick<Allocation, 'mw' | 'binding'>,
): { upgrades: Upgrade[]; advice: string[] } {
  const { requestMw, siteBuses, grid } = cases[0].study;
  const shutOut = [...mw.keys()].filter((site) => mw[site] < NEGLIGIBLE_MW);
  if (shutOut.length === 0) return { upgrades: [], advice: [] };
  const overloaded = cases.flatMap((limits) =>
    limits.preExisting.overloads().map(({ row, columns }) => ({
      limits,
      row,
      sites: shutOut.filter((site) => columns.includes(site)),
    })),
  );
  const filled = binding
    .filter(({ limits, row, isFull }) => isFull && !limits.preExisting.has(row))
    .map(({ limits, row, factors }) => ({
      limits,
      row,
      sites: shutOut.filter((site) => factors[site] > 0),
    }));
  const blockers = merged([...overloaded, ...filled].filter(({ sites }) => sites.length > 0));

  const needed = new Int32Array(mw.length);
  for (const { sites } of blockers) for (const site of sites) needed[site]++;
  const easiestFirst = shutOut
    .filter((site) => needed[site] > 0)
    .sort((one, other) => needed[one] - needed[other]);
  const busOf = (site: number) => grid.buses[siteBuses[site]].number;
  const upgrades = blockers
    .map(({ limits, row, sites }) => {
      const { draws, metering, loading, preExisting, standing } = limits;
      const factors = limits.factors.on(row, false);
      const overMw =
        (preExisting.has(row) ? standing : loading.worst).of([row])[0] - metering.ratingOf(row);
      const riseFor = (firmMw: Float64Array) =>
        rounded(Math.max(0, overMw + dot(factors, draws.firm(firmMw))));
      const upgrade: Upgrade = {
        limit: metering.describe(row),
        shortfallMw: riseFor(new Float64Array(mw.length)),
        forRequestsMw: riseFor(
          mw.map((givenMw, site) => (sites.includes(site) ? requestMw[site] : givenMw)),
        ),
        sites: sites.map(busOf),
        ...caseOf(limits.study),
      };
      return { upgrade, rank: easiestFirst.findIndex((site) => sites.includes(site)) };
    })
    .sort(
      (one, other) => one.rank - other.rank || other.upgrade.shortfallMw - one.upgrade.shortfallMw,
    )
    .slice(0, MOST_UPGRADES_LISTED)
    .map(({ upgrade }) => upgrade);
  if (upgrades.length === 0) return { upgrades, advice: [] };

  const [easiest] = easiestFirst;
  const count = (limits: number) => (limits === 1 ? '1 limit' : `${limits} limits`);
  const advice = [
    `Bus ${busOf(easiest)} gets no firm capacity without an upgrade of ${count(needed[easiest])}.`,
  ];
  if (easiestFirst.length > 1) {
    advice[0] += ` The ${easiestFirst.length} sites that are shut out need ${count(blockers.length)} raised in all.`;
  }
  return { upgrades, advice };
}

/** One for each rating of each side: the first, which is the worst, with the sites of all. */
function merged(blockers: Blocker[]): Blocker[] {
  const byRating = new Map<string, Blocker>();
  for (const blocker of blockers) {
    const { limits, row, sites } = blocker;
    const key = [limits.study.name, row.side, row.contingency === INTACT].join();
    const first = byRating.get(key) ?? blocker;
    byRating.set(key, { ...first, sites: [...new Set([...first.sites, ...sites])] });
  }
  return [...byRating.values()];
}
