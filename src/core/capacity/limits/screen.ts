import type { Measure } from '../loading/loading';
import type { Metering } from './metering';
import type { OutageFactors } from './outage-factors';
import { intactRow, LEAST_ROOM_MW, meterOf, type Row, type Shift } from './row';

/** One side's rows after contingencies, the highest bound on flow first. */
export interface ContingencyRows {
  side: number;
  rows: Row[];
  /** How many contingencies the row with no shifts stands for. */
  harmlessCount: number;
}

/** Ways to leave some contingencies out. */
interface Narrowing {
  /** Flags for those to leave out on a side. */
  ignoredFor?: (side: number) => Uint8Array | undefined;
  /** Keeps only those that can shift onto a side this share of the most that any can. */
  leastShare?: number;
}

/** Finds by cheap bounds the rows that may be at their limits. Every other row surely is not. */
export class Screen {
  /** The sides that can reach a limit at all, with the greatest draw and the worst load. */
  private readonly intactSides: number[] = [];
  private readonly contingencySides: number[] = [];

  constructor(
    private readonly metering: Metering,
    private readonly outages: OutageFactors,
    extremeMw: Float64Array,
  ) {
    extremeMw.forEach((mw, side) => {
      if (mw >= metering.normalMw[side] - LEAST_ROOM_MW) this.intactSides.push(side);
      if (mw + outages.worstShiftMw[side] >= metering.emergencyMw[side] - LEAST_ROOM_MW) {
        this.contingencySides.push(side);
      }
    });
  }

  /** Every meter that a suspect row can involve. */
  meters(): number[] {
    const limited = [...this.intactSides, ...this.contingencySides].map(meterOf);
    const studied = this.contingencySides.length > 0 ? this.outages.studied : [];
    const lost = studied.flatMap((it) => this.metering.losses[it].map(({ meter }) => meter));
    return [...new Set([...limited, ...lost])].sort((one, other) => one - other);
  }

  /** `reachMw` bounds what new load adds to each side. */
  intact(reachMw: Float64Array, { ceilingMw }: Measure): Row[] {
    const { normalMw } = this.metering;
    return this.intactSides
      .filter((side) => ceilingMw[side] + reachMw[side] >= normalMw[side] - LEAST_ROOM_MW)
      .map(intactRow);
  }

  *postContingency(
    reachMw: Float64Array,
    existing: Measure,
    { ignoredFor, leastShare }: Narrowing = {},
  ): Generator<ContingencyRows> {
    const { ceilingMw } = existing;
    const slackOf = (side: number, existingMw: number) =>
      this.metering.emergencyMw[side] - LEAST_ROOM_MW - existingMw - reachMw[side];
    const near = this.contingencySides.filter(
      (side) => this.outages.worstShiftMw[side] >= slackOf(side, ceilingMw[side]),
    );
    const ownMw = existing.of(near.map(intactRow));
    const needs = near.map((side, i) => ({
      side,
      slackMw: Math.max(
        slackOf(side, ownMw[i]),
        leastShare ? leastShare * this.outages.worstShiftMw[side] : -Infinity,
      ),
    }));
    const critical = this.outages.criticalFor(needs);

    for (const [place, { side, slackMw }] of needs.entries()) {
      const { contingencies, starts, sides, weights, harmlessCount } = critical[place];
      const ignored = ignoredFor?.(side);
      const suspects: (Row & { shiftMw: number })[] = [];
      for (let i = 0; i < contingencies.length; i++) {
        let shiftMw = 0;
        for (let j = starts[i]; j < starts[i + 1]; j++) {
          shiftMw += weights[j] * (ceilingMw[sides[j]] + reachMw[sides[j]]);
        }
        if (shiftMw < slackMw || ignored?.[contingencies[i]]) continue;
        const shifts = new Array<Shift>(starts[i + 1] - starts[i]);
        for (let j = 0; j < shifts.length; j++) {
          shifts[j] = { side: sides[starts[i] + j], weight: weights[starts[i] + j] };
        }
        suspects.push({ side, contingency: contingencies[i], shifts, shiftMw });
      }
      if (suspects.length === 0) continue;
      yield {
        side,
        rows: suspects.sort((one, other) => other.shiftMw - one.shiftMw),
        harmlessCount,
      };
    }
  }
}
