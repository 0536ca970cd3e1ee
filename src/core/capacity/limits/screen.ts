import type { Measure } from '../loading/loading';
import type { Outages } from './outages';
import type { Ratings } from './ratings';
import { intactRow, LEAST_ROOM_MW, meterOf, type Row } from './row';

/** One side's rows after outages, the highest bound on flow first. */
export interface ContingencyRows {
  side: number;
  rows: Row[];
  /** How many outages the row of weight 0 stands for. */
  harmlessCount: number;
}

/** Finds by cheap bounds the rows that may be at their limits. Every other row surely is not. */
export class Screen {
  /** The sides that can reach a limit at all, with every request met and the worst load. */
  private readonly intactSides: number[] = [];
  private readonly outageSides: number[] = [];

  constructor(
    private readonly ratings: Ratings,
    private readonly outages: Outages,
    extremeMw: Float64Array,
  ) {
    extremeMw.forEach((mw, side) => {
      if (mw >= ratings.normalMw[side] - LEAST_ROOM_MW) this.intactSides.push(side);
      if (mw + outages.worstShiftMw[side] >= ratings.emergencyMw[side] - LEAST_ROOM_MW) {
        this.outageSides.push(side);
      }
    });
  }

  /** Every meter that a suspect row can involve. */
  meters(): number[] {
    const limited = [...this.intactSides, ...this.outageSides].map(meterOf);
    const outaged = this.outageSides.length > 0 ? this.outages.studied : [];
    return [...new Set([...limited, ...outaged])].sort((one, other) => one - other);
  }

  /** `reachMw` bounds what new load adds to each side. */
  intact(reachMw: Float64Array, { ceilingMw }: Measure): Row[] {
    const { normalMw } = this.ratings;
    return this.intactSides
      .filter((side) => ceilingMw[side] + reachMw[side] >= normalMw[side] - LEAST_ROOM_MW)
      .map(intactRow);
  }

  /** `ignoredFor` may give, for a side, flags by branch for the outages to leave out. */
  *afterOutages(
    reachMw: Float64Array,
    existing: Measure,
    ignoredFor?: (side: number) => Uint8Array | undefined,
  ): Generator<ContingencyRows> {
    const { ceilingMw } = existing;
    const slackOf = (side: number, existingMw: number) =>
      this.ratings.emergencyMw[side] - LEAST_ROOM_MW - existingMw - reachMw[side];
    const near = this.outageSides.filter(
      (side) => this.outages.worstShiftMw[side] >= slackOf(side, ceilingMw[side]),
    );
    const ownMw = existing.of(near.map(intactRow));
    const needs = near.map((side, i) => ({ side, slackMw: slackOf(side, ownMw[i]) }));
    const critical = this.outages.criticalFor(needs);

    for (const [place, { side, slackMw }] of needs.entries()) {
      const { outageSides, weights, harmlessCount } = critical[place];
      const ignored = ignoredFor?.(side);
      const suspects: (Row & { shiftMw: number })[] = [];
      for (let i = 0; i < weights.length; i++) {
        const outageSide = outageSides[i];
        const shiftMw = weights[i] * (ceilingMw[outageSide] + reachMw[outageSide]);
        if (shiftMw < slackMw || ignored?.[meterOf(outageSide)]) continue;
        suspects.push({ side, outageSide, weight: weights[i], shiftMw });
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
