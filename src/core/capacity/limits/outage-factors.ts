import { inBatches } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';
import type { OnFraction } from '../progress';
import { SUPPLY } from './metering';
import { forEachResponse, type Response } from './responses';
import { meterOf, shiftedSideOf, weightOf } from './row';

/** The contingencies that can add `floorMw` or more to one side, with their shifts in parallel lists. */
export interface CriticalContingencies {
  floorMw: number;
  contingencies: Int32Array;
  /** The shifts of the contingency at place i are those from `starts[i]` up to `starts[i + 1]`. */
  starts: Int32Array;
  sides: Int32Array;
  weights: Float64Array;
  /** Those that leave the side alone all give the same row. The one listed stands for this many. */
  harmlessCount: number;
}

/**
 * LODFs without their meter-by-contingency matrix. One sweep over the contingencies keeps only the
 * most that any of them can add to each side. The few sides that this could overload get their row of
 * LODFs later, from their PTDFs, which take one solve each.
 */
export class OutageFactors {
  readonly studied: number[] = [];
  /** Contingencies after which the power flow has no solution. */
  readonly unsolvable: number[] = [];
  /** By side. Minus infinity if no contingency is studied. */
  readonly worstShiftMw: Float64Array;
  /** For each studied contingency, as in `Response`. */
  private readonly inverses: Float64Array[][] = [];
  private readonly critical = new Map<number, CriticalContingencies>();

  /** `extremeMw` bounds each side's flow in the intact network, at any load and any draw. */
  constructor(
    private readonly study: StudyCase,
    private readonly powerFlow: PowerFlow,
    private readonly extremeMw: Float64Array,
    onFraction: OnFraction,
  ) {
    this.worstShiftMw = new Float64Array(extremeMw.length).fill(-Infinity);
    forEachResponse(
      study,
      powerFlow,
      [...study.contingencies.keys()],
      onFraction,
      (it, response) => {
        if (!response || this.losesSupply(it)) return void this.unsolvable.push(it);
        this.studied.push(it);
        this.inverses.push(response.inverse);
        this.sweep(it, response);
      },
    );
  }

  /** For each side, a list that holds every contingency able to add `slackMw` to it. */
  criticalFor(needs: { side: number; slackMw: number }[]): CriticalContingencies[] {
    const unmet = needs.filter(
      ({ side, slackMw }) => slackMw < (this.critical.get(side)?.floorMw ?? Infinity),
    );
    const buses = unmet.length > 0 ? Int32Array.from(this.study.grid.buses.keys()) : [];
    inBatches(unmet, (batch) => {
      const sums = batch.map(({ side }) => [{ meter: meterOf(side), multiple: 1 }]);
      this.powerFlow.ptdfs(sums, buses).forEach((ptdfs, lane) => {
        const { side, slackMw } = batch[lane];
        // Going deeper than asked saves coming back each time the slack shrinks a little.
        this.critical.set(
          side,
          this.listCritical(side, ptdfs, slackMw > 0 ? slackMw / 2 : -Infinity),
        );
      });
    });
    return needs.map(({ side }) => this.critical.get(side)!);
  }

  /** Whether it disconnects a reference bus that supplies its island. */
  private losesSupply(contingency: number): boolean {
    const { grid, contingencies } = this.study;
    return contingencies[contingency].buses.some((bus) => {
      const { reference, generators } = grid.islands[grid.islandOf[bus]];
      return (
        bus === reference && generators.every((it) => this.powerFlow.generatorShare[it.index] === 0)
      );
    });
  }

  private sweep(contingency: number, { cells, stride, first, scale }: Response): void {
    const { worstShiftMw, extremeMw } = this;
    const losses = this.study.metering.losses[contingency];
    const rangeOf = (sign: number) =>
      Float64Array.from(
        losses,
        ({ meter }) => (scale * (extremeMw[2 * meter] + sign * extremeMw[2 * meter + 1])) / 2,
      );
    const middlesMw = rangeOf(-1);
    const halfWidthsMw = rangeOf(1);
    const size = losses.length;
    for (let side = 0, cell = first; side < worstShiftMw.length; side += 2, cell += stride) {
      let middleMw = cells[cell] * middlesMw[0];
      let spreadMw = Math.abs(cells[cell] * halfWidthsMw[0]);
      for (let j = 1; j < size; j++) {
        middleMw += cells[cell + j] * middlesMw[j];
        spreadMw += Math.abs(cells[cell + j] * halfWidthsMw[j]);
      }
      if (spreadMw + middleMw > worstShiftMw[side]) worstShiftMw[side] = spreadMw + middleMw;
      if (spreadMw - middleMw > worstShiftMw[side + 1])
        worstShiftMw[side + 1] = spreadMw - middleMw;
    }
  }

  private listCritical(side: number, ptdfs: Float64Array, floorMw: number): CriticalContingencies {
    const { metering, contingencies: all } = this.study;
    const meter = meterOf(side);
    const other = metering.otherMeter(meter);
    const members =
      other?.kind === 'interface'
        ? new Map(other.members.map((it) => [it.meter, it.multiple]))
        : null;
    const [contingencies, starts, sides, weights]: number[][] = [[], [0], [], []];
    const transfers: number[] = [];
    let harmlessCount = 0;
    for (let place = 0; place < this.studied.length; place++) {
      const contingency = this.studied[place];
      const losses = metering.losses[contingency];
      let isLost =
        losses.length > all[contingency].branches.length && all[contingency].ties.includes(meter);
      for (let i = 0; i < losses.length; i++) {
        const { meter: lost, from, to } = losses[i];
        transfers[i] =
          (to === SUPPLY ? 0 : ptdfs[to]) -
          (from === SUPPLY ? 0 : ptdfs[from]) -
          (members?.get(lost) ?? 0);
        isLost ||= lost === meter;
      }
      if (isLost) continue;
      const inverse = this.inverses[place];
      const start = sides.length;
      let shiftMw = 0;
      for (let j = 0; j < losses.length; j++) {
        let lodf = 0;
        for (let i = 0; i < losses.length; i++) lodf += transfers[i] * inverse[i][j];
        if (weightOf(lodf) === 0) continue;
        const shifted = shiftedSideOf(side, losses[j].meter, lodf);
        shiftMw += Math.abs(lodf) * this.extremeMw[shifted];
        sides.push(shifted);
        weights.push(Math.abs(lodf));
      }
      if ((sides.length === start && ++harmlessCount > 1) || shiftMw < floorMw) {
        while (sides.length > start) void (sides.pop(), weights.pop());
        continue;
      }
      contingencies.push(contingency);
      starts.push(sides.length);
    }
    return {
      floorMw,
      contingencies: Int32Array.from(contingencies),
      starts: Int32Array.from(starts),
      sides: Int32Array.from(sides),
      weights: Float64Array.from(weights),
      harmlessCount,
    };
  }
}
