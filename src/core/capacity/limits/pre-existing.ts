import { LANES } from '../../grid/lanes/lane-machine';
import type { Measure } from '../loading/loading';
import type { Ratings } from './ratings';
import { ceilingOf, INTACT, LEAST_ROOM_MW, meterOf, oppositeOf, type Row } from './row';
import type { Screen } from './screen';
import type { SiteFactors } from './site-factors';

export interface Overload {
  row: Row;
  overloadMw: number;
}

/** Which of these rows have no room at worst-case load. Bounds settle most without a solve. */
export function withoutRoom(rows: Row[], worst: Measure, ratings: Ratings): Row[] {
  const peakMw = worst.ceilingMw;
  const sure: Row[] = [];
  const unsure: Row[] = [];
  for (const row of rows) {
    const fullMw = ratings.of(row) - LEAST_ROOM_MW;
    if (ceilingOf(row, peakMw) < fullMw) continue;
    const reliefMw = row.weight === 0 ? 0 : row.weight * peakMw[oppositeOf(row.outageSide)];
    (peakMw[row.side] - reliefMw >= fullMw ? sure : unsure).push(row);
  }
  const flowMw = worst.of(unsure);
  return sure.concat(unsure.filter((row, i) => flowMw[i] >= ratings.of(row) - LEAST_ROOM_MW));
}

/** The rows that are at or over their limits before any new load. */
export class PreExisting {
  count = 0;
  private readonly intactSides = new Set<number>();
  /** By side: a flag for each outage that overloads it, and the sites that count on any such row. */
  private readonly afterOutages = new Map<number, { flags: Uint8Array; sites: number[] }>();
  private readonly worstBySide = new Map<number, Overload>();

  constructor(
    screen: Screen,
    private readonly worst: Measure,
    private readonly ratings: Ratings,
    factors: SiteFactors,
  ) {
    const noReachMw = new Float64Array(worst.ceilingMw.length);
    for (const row of screen.intact(noReachMw, worst)) {
      this.count++;
      this.intactSides.add(row.side);
      this.keepWorstOf([row]);
    }
    for (const { side, rows, harmlessCount } of screen.afterOutages(noReachMw, worst)) {
      const overloaded = withoutRoom(rows, worst, ratings);
      if (overloaded.length === 0) continue;
      const flags = new Uint8Array(meterOf(noReachMw.length));
      const sites = new Set<number>();
      for (const row of overloaded) {
        this.count += row.weight === 0 ? harmlessCount : 1;
        flags[meterOf(row.outageSide)] = 1;
        const counted = factors.on(row, true);
        for (let site = 0; site < counted.length; site++) if (counted[site] > 0) sites.add(site);
      }
      this.afterOutages.set(side, { flags, sites: [...sites] });
      this.keepWorstOf(rows.filter((row) => flags[meterOf(row.outageSide)]));
    }
  }

  has({ side, outageSide }: Row): boolean {
    if (outageSide === INTACT) return this.intactSides.has(side);
    return this.afterOutages.get(side)?.flags[meterOf(outageSide)] === 1;
  }

  /** Flags for a side's overloading outages, if this draw counts for nothing on any of those rows. */
  untouchedBy(drawMw: Float64Array, side: number): Uint8Array | undefined {
    const overloads = this.afterOutages.get(side);
    return overloads?.sites.every((site) => drawMw[site] === 0) ? overloads.flags : undefined;
  }

  /** Each side's greatest overload, the greatest first. */
  worstOverloads(): Overload[] {
    return [...this.worstBySide.values()].sort((one, other) => other.overloadMw - one.overloadMw);
  }

  /** The rows are of one side, the highest ceiling first. */
  private keepWorstOf(rows: Row[]): void {
    const beats = (row: Row, flowMw: number) =>
      flowMw - this.ratings.of(row) >
      (this.worstBySide.get(row.side)?.overloadMw ?? -Infinity) + LEAST_ROOM_MW;
    for (let first = 0; first < rows.length; first += LANES) {
      if (!beats(rows[first], ceilingOf(rows[first], this.worst.ceilingMw))) return;
      const batch = rows.slice(first, first + LANES);
      this.worst.of(batch).forEach((flowMw, i) => {
        const row = batch[i];
        if (!beats(row, flowMw)) return;
        this.worstBySide.set(row.side, { row, overloadMw: flowMw - this.ratings.of(row) });
      });
    }
  }
}
