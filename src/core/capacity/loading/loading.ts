import type { ProfileInterval } from '@headroom/client-sdk';
import type { OperatingPoint } from '../../grid/meters';
import { keyOf, type Row } from '../limits/row';
import type { OnFraction } from '../progress';
import type { Scenarios } from './scenarios';

/**
 * One way to sum up the flow that existing load puts on a row: its worst case, or the mean of its tail.
 * Each is subadditive, which is what lets bounds on sides screen the rows after contingencies.
 */
export interface Measure {
  /** By side: never less than the measure. */
  ceilingMw: Float64Array;
  of(rows: Row[]): number[];
}

/** Existing load as it varies, before it is known which meters matter. */
export interface Background {
  /** By side: the worst-case flow in the intact network. */
  peakMw: Float64Array;
  /** How many scenarios `follow` will keep. */
  caseCount: number;
  follow(meters: number[], onFraction: OnFraction): Loading;
}

export interface Loading {
  worst: Measure;
  /** The scenarios that set the room on each limit. */
  fitting: Scenarios;
  /** Those on which interruptions are counted: an independent set, or a profile's same hours. */
  counting: Scenarios;
  /** For each of up to `LANES` rows, the existing load that is hardest on it. */
  worstCases(rows: Row[]): OperatingPoint[];
  /** With a profile: when existing load is hardest on a row. */
  worstInterval?(row: Row): ProfileInterval;
  assumptions: string[];
  warnings: string[];
}

/** Works out each row's value once, and all the new rows of a call together. */
export function remembered<Value>(workOut: (rows: Row[]) => Value[]): (rows: Row[]) => Value[] {
  const known = new Map<number, Value>();
  return (rows) => {
    const unknown = rows.filter((row) => !known.has(keyOf(row)));
    workOut(unknown).forEach((value, i) => known.set(keyOf(unknown[i]), value));
    return rows.map((row) => known.get(keyOf(row))!);
  };
}

/** The worst case. Only a row that a contingency shifts flow onto needs `workOut`. */
export function worstCase(peakMw: Float64Array, workOut: (rows: Row[]) => number[]): Measure {
  const shiftedPeaks = remembered(workOut);
  const of = (rows: Row[]) => {
    const shiftedMw = shiftedPeaks(rows.filter(({ shifts }) => shifts.length > 0));
    let next = 0;
    return rows.map(({ side, shifts }) => (shifts.length > 0 ? shiftedMw[next++] : peakMw[side]));
  };
  return { ceilingMw: peakMw, of };
}
