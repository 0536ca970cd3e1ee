import type { SiteResult, StudyResult } from '@headroom/client-sdk';

type Figures = Pick<StudyResult, 'sites' | 'totals' | 'periods'>;

/** A site in each of two studies. A side is absent if that study has no such site at the time. */
export interface SitePair {
  bus: number;
  busName?: string;
  a?: SiteResult;
  b?: SiteResult;
}

/** Every date on which either study's capacity changes, in order. */
export function datesOf(...results: Figures[]): string[] {
  return [
    ...new Set(results.flatMap(({ periods = [] }) => periods.map(({ from }) => from))),
  ].sort();
}

/** A study without dates holds at all times, and one with dates gives nothing before its first. */
export function inForceOn(result: Figures, date: string): Omit<Figures, 'periods'> {
  const nothing = { sites: [], totals: { firmMw: 0, flexibleMw: 0 } };
  return result.periods ? (result.periods.findLast(({ from }) => from <= date) ?? nothing) : result;
}

export function changeMw({ a, b }: SitePair, kind: 'firmMw' | 'flexibleMw'): number {
  return Number(((b?.[kind] ?? 0) - (a?.[kind] ?? 0)).toFixed(3));
}

/** Those whose firm capacity moved most come first. */
export function pairSites(a: Figures, b: Figures, date: string): SitePair[] {
  const pairs = new Map<number, SitePair>();
  for (const [side, result] of Object.entries({ a, b })) {
    for (const site of inForceOn(result, date).sites) {
      const { bus, busName } = site;
      pairs.set(bus, { bus, busName, ...pairs.get(bus), [side]: site });
    }
  }
  const moved = (pair: SitePair) => Math.abs(changeMw(pair, 'firmMw'));
  return [...pairs.values()].sort((one, other) => moved(other) - moved(one));
}
