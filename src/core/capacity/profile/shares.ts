import { sum } from '../../grid/figures';
import type { Remarks } from './match-columns';
import { describePlace, type LoadPart, type Place } from './places';

const LEAST_LOAD_MW = 1e-9;
const FINEST_FIRST: Place['kind'][] = ['bus', 'zone', 'area', 'total'];

/** The load of one place in each interval: the sum of its columns. */
export interface PlaceLoad {
  place: Place;
  loadMw: Float64Array;
}

/** What a place's load leaves for the parts that no finer place has taken. */
export interface Share {
  parts: LoadPart[];
  /** Each part's fraction of `loadMw`. */
  fractions: number[];
  loadMw: Float64Array;
}

/**
 * A place's figure includes those of the finer places inside it: an area's holds its buses' own. What
 * they leave is shared among its other loads, pro rata, so nothing is counted twice.
 */
export function shareOut(loads: PlaceLoad[], { faults, warnings }: Remarks): Share[] {
  const shares: Share[] = [];
  const takenBy = new Map<LoadPart, { share: Share; fraction: number }>();
  const fineness = ({ place }: PlaceLoad) => FINEST_FIRST.indexOf(place.kind);
  for (const { place, loadMw } of loads.toSorted((one, other) => fineness(one) - fineness(other))) {
    const parts = place.parts.filter((part) => !takenBy.has(part));
    const statedMw = sum(parts.map(({ mw }) => mw));
    const isEmpty = Math.abs(statedMw) < LEAST_LOAD_MW;
    if (isEmpty && place.kind !== 'bus') {
      if (parts.length < place.parts.length) {
        warnings.push(
          `The profile's figures for ${describePlace(place)} are not used, since all its load has columns of its own.`,
        );
      } else if (loadMw.some((mw) => mw !== 0)) {
        faults.push(
          `The profile's ${place.id} has no load in the network to be shared among: put it elsewhere with profileColumns`,
        );
      }
      continue;
    }

    const inside = new Map<Share, number>();
    for (const { share, fraction } of place.parts.flatMap((part) => takenBy.get(part) ?? [])) {
      inside.set(share, (inside.get(share) ?? 0) + fraction);
    }
    const leftMw = inside.size > 0 ? loadMw.slice() : loadMw;
    for (const [finer, fraction] of inside)
      finer.loadMw.forEach((mw, i) => (leftMw[i] -= fraction * mw));
    const fractions = parts.map(({ mw }) => (isEmpty ? 1 / parts.length : mw / statedMw));
    const share = { parts, fractions, loadMw: leftMw };
    parts.forEach((part, i) => takenBy.set(part, { share, fraction: fractions[i] }));
    shares.push(share);
  }
  return shares;
}
