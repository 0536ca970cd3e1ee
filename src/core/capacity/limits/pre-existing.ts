import { LANES } from '../../grid/lanes/lane-machine';
import type { StudyCase } from '../inputs/study-case';
import type { Measure } from '../loading/loading';
import type { DrawFactors } from './draw-factors';
import { ceilingOf, floorOf, INTACT, LEAST_ROOM_MW, type Row } from './row';
import type { Screen } from './screen';

/** A secure plan runs limits right up to their ratings. Only one that it leaves over is excused. */
const LEAST_INCURABLE_MW = 1e-3;

/** The pre-existing rows of one side, either intact or after contingencies. */
export interface Overload {
  /** The worst of them. */
  row: Row;
  overloadMw: number;
  /** The columns of a draw that count on any of them. */
  columns: number[];
}

/** Which of these rows are pre-existing. Bounds settle most without a solve. */
export function preExistingAmong(
  rows: Row[],
  worst: Measure,
  { metering, spec }: StudyCase,
): Row[] {
  const peakMw = worst.ceilingMw;
  const marginMw = spec.dispatch === 'secure' ? LEAST_INCURABLE_MW : -LEAST_ROOM_MW;
  const fullMw = (row: Row) => metering.ratingOf(row) + marginMw;
  const sure: Row[] = [];
  const unsure: Row[] = [];
  for (const row of rows) {
    if (ceilingOf(row, peakMw) < fullMw(row) || metering.isGeneration(row.side)) continue;
    (floorOf(row, peakMw) >= fullMw(row) ? sure : unsure).push(row);
  }
  const flowMw = worst.of(unsure);
  return sure.concat(unsure.filter((row, i) => flowMw[i] >= fullMw(row)));
}

/** The rows that are at or over their limits before any new load. */
export class PreExisting {
  count = 0;
  /** By side. */
  private readonly intact = new Map<number, Overload>();
  /** By side, with a flag for each contingency that overloads it. */
  private readonly postContingency = new Map<number, Overload & { flags: Uint8Array }>();

  constructor(
    private readonly study: StudyCase,
    screen: Screen,
    private readonly worst: Measure,
    private readonly factors: DrawFactors,
  ) {
    const noReachMw = new Float64Array(worst.ceilingMw.length);
    for (const row of preExistingAmong(screen.intact(noReachMw, worst), worst, study)) {
      this.count++;
      this.intact.set(row.side, this.overloadOf([row]));
    }
    for (const { side, rows, harmlessCount } of screen.postContingency(noReachMw, worst)) {
      const overloaded = preExistingAmong(rows, worst, study);
      if (overloaded.length === 0) continue;
      const flags = new Uint8Array(study.contingencies.length);
      for (const { contingency, shifts } of overloaded) {
        this.count += shifts.length === 0 ? harmlessCount : 1;
        flags[contingency] = 1;
      }
      const overload = this.overloadOf(rows.filter(({ contingency }) => flags[contingency]));
      this.postContingency.set(side, { ...overload, flags });
    }
  }

  has({ side, contingency }: Row): boolean {
    if (contingency === INTACT) return this.intact.has(side);
    return this.postContingency.get(side)?.flags[contingency] === 1;
  }

  /** Flags for a side's overloading contingencies, if this draw counts for nothing on any of those rows. */
  untouchedBy(drawMw: Float64Array, side: number): Uint8Array | undefined {
    const overload = this.postContingency.get(side);
    return overload?.columns.every((column) => drawMw[column] === 0) ? overload.flags : undefined;
  }

  overloads(): Overload[] {
    return [...this.intact.values(), ...this.postContingency.values()];
  }

  /** Each side's greatest overload, the greatest first. */
  worstOverloads(): Overload[] {
    const bySide = new Map<number, Overload>(this.intact);
    for (const [side, overload] of this.postContingency) {
      const intactMw = bySide.get(side)?.overloadMw ?? -Infinity;
      if (overload.overloadMw > intactMw + LEAST_ROOM_MW) bySide.set(side, overload);
    }
    return [...bySide.values()].sort((one, other) => other.overloadMw - one.overloadMw);
  }

  /** The rows are of one side and one rating, the highest ceiling first. */
  private overloadOf(rows: Row[]): Overload {
    const columns = new Set<number>();
    for (const row of rows) {
      const counted = this.factors.on(row, true);
      for (let i = 0; i < counted.length; i++) if (counted[i] > 0) columns.add(i);
    }
    let worst = { row: rows[0], flowMw: -Infinity };
    for (let first = 0; first < rows.length; first += LANES) {
      if (ceilingOf(rows[first], this.worst.ceilingMw) <= worst.flowMw + LEAST_ROOM_MW) break;
      const batch = rows.slice(first, first + LANES);
      this.worst.of(batch).forEach((flowMw, i) => {
        if (flowMw > worst.flowMw + LEAST_ROOM_MW) worst = { row: batch[i], flowMw };
      });
    }
    const overloadMw = worst.flowMw - this.study.metering.ratingOf(worst.row);
    return { row: worst.row, overloadMw, columns: [...columns] };
  }
}
