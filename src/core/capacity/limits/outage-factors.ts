import { listOf } from '../../common/list-of';
import { inBatches } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import { ptdfsOf } from '../../grid/ptdfs';
import type { StudyCase } from '../inputs/study-case';
import type { OnFraction } from '../progress';
import { SUPPLY, type Loss } from './metering';
import { forEachResponse, type Response } from './responses';
import { LEAST_FACTOR, meterOf, shiftedSideOf, weightOf } from './row';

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
  /** Each studied contingency's `Response.inverse`, row by row, one after another. */
  private readonly inverses: Float64Array;
  /** Their losses in the same way. Those at place i start at `firstLoss[i]`. */
  private readonly losses: Record<keyof Loss, Int32Array>;
  private readonly firstLoss = [0];
  private readonly placesByTie = new Map<number, number[]>();
  /** Room for one side's list while it is made. */
  private scratch?: Omit<CriticalContingencies, 'floorMw' | 'harmlessCount'>;
  private readonly critical = new Map<number, CriticalContingencies>();

  /** `extremeMw` bounds each side's flow in the intact network, at any load and any draw. */
  constructor(
    private readonly study: StudyCase,
    private readonly powerFlow: PowerFlow,
    private readonly extremeMw: Float64Array,
    onFraction: OnFraction,
  ) {
    this.worstShiftMw = new Float64Array(extremeMw.length).fill(-Infinity);
    const inverses: number[] = [];
    const losses: Loss[] = [];
    forEachResponse(
      study,
      powerFlow,
      [...study.contingencies.keys()],
      onFraction,
      (it, response) => {
        if (!response || this.losesSupply(it)) return void this.unsolvable.push(it);
        for (const tie of study.contingencies[it].ties)
          listOf(this.placesByTie, tie).push(this.studied.length);
        this.studied.push(it);
        for (const row of response.inverse) for (const entry of row) inverses.push(entry);
        this.firstLoss.push(losses.push(...study.metering.losses[it]));
        this.sweep(it, response);
      },
    );
    this.inverses = Float64Array.from(inverses);
    const listed = (field: keyof Loss) => new Int32Array(losses.map((loss) => loss[field]));
    this.losses = { meter: listed('meter'), from: listed('from'), to: listed('to') };
  }

  /** Raises the bounds on flow that `peakMw` passes to `cover` of it, and sweeps again what that touches. */
  widen(peakMw: Float64Array, cover: (mw: number) => number): void {
    const { study, powerFlow, extremeMw } = this;
    const grown = new Set<number>();
    peakMw.forEach((mw, side) => {
      if (mw <= extremeMw[side]) return;
      extremeMw[side] = cover(mw);
      grown.add(meterOf(side));
    });
    const touched = this.studied.filter((it) =>
      study.metering.losses[it].some(({ meter }) => grown.has(meter)),
    );
    if (touched.length === 0) return;
    for (const [side, { floorMw }] of this.critical) {
      if (floorMw > -Infinity) this.critical.delete(side);
    }
    const visit = (it: number, response: Response | null) => this.sweep(it, response!);
    forEachResponse(study, powerFlow, touched, () => {}, visit);
  }

  /** For each side, a list that holds every contingency able to add `slackMw` to it. */
  criticalFor(needs: { side: number; slackMw: number }[]): CriticalContingencies[] {
    const unmet = needs.filter(
      ({ side, slackMw }) => slackMw < (this.critical.get(side)?.floorMw ?? Infinity),
    );
    const buses =
      unmet.length > 0 ? new Int32Array(this.study.grid.buses.length).map((_, bus) => bus) : [];
    inBatches(unmet, (batch) => {
      const sums = batch.map(({ side }) => [{ meter: meterOf(side), multiple: 1 }]);
      ptdfsOf(this.powerFlow, sums, buses).forEach((ptdfs, lane) => {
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

  private sweep(contingency: number, response: Response): void {
    const { extremeMw } = this;
    const losses = this.study.metering.losses[contingency];
    const rangesMw = new Float64Array(2 * losses.length);
    losses.forEach(({ meter }, j) => {
      const [highMw, lowMw] = [extremeMw[2 * meter], -extremeMw[2 * meter + 1]];
      rangesMw[2 * j] = (response.scale * (highMw + lowMw)) / 2;
      rangesMw[2 * j + 1] = (response.scale * (highMw - lowMw)) / 2;
    });
    raiseWorstShifts(this.worstShiftMw, response, rangesMw);
  }

  private listCritical(side: number, ptdfs: Float64Array, floorMw: number): CriticalContingencies {
    const { studied, firstLoss, inverses, extremeMw } = this;
    const lostMeters = this.losses.meter;
    const transfers = this.transferFactors(meterOf(side), ptdfs);
    const { contingencies, starts, sides, weights } = (this.scratch ??= {
      contingencies: new Int32Array(studied.length),
      starts: new Int32Array(studied.length + 1),
      sides: new Int32Array(lostMeters.length),
      weights: new Float64Array(lostMeters.length),
    });
    let count = 0;
    let harmlessCount = 0;
    for (let place = 0, entry = 0; place < studied.length; place++) {
      const first = firstLoss[place];
      const size = firstLoss[place + 1] - first;
      const inverse = entry;
      entry += size * size;
      if (size === 1) {
        // Nearly every single outage ends here.
        const weight = Math.abs(transfers[first] * inverses[inverse]);
        const carriedMw = Math.max(
          extremeMw[2 * lostMeters[first]],
          extremeMw[2 * lostMeters[first] + 1],
        );
        if (weight * carriedMw < floorMw && weight >= LEAST_FACTOR) continue;
      }
      let end = starts[count];
      let shiftMw = 0;
      for (let j = 0; j < size; j++) {
        let lodf = 0;
        for (let i = 0; i < size; i++)
          lodf += transfers[first + i] * inverses[inverse + i * size + j];
        if (weightOf(lodf) === 0) continue;
        sides[end] = shiftedSideOf(side, lostMeters[first + j], lodf);
        weights[end] = Math.abs(lodf);
        shiftMw += weights[end] * extremeMw[sides[end]];
        end++;
      }
      if (
        Number.isNaN(shiftMw) ||
        (end === starts[count] && ++harmlessCount > 1) ||
        shiftMw < floorMw
      )
        continue;
      contingencies[count++] = studied[place];
      starts[count] = end;
    }
    return {
      floorMw,
      contingencies: contingencies.slice(0, count),
      starts: starts.slice(0, count + 1),
      sides: sides.slice(0, starts[count]),
      weights: weights.slice(0, starts[count]),
      harmlessCount,
    };
  }

  /** A meter's reading per MW of each loss's transfer. It is NaN where the meter is a branch that is lost. */
  private transferFactors(meter: number, ptdfs: Float64Array): Float64Array {
    const { meter: lostMeters, from, to } = this.losses;
    const transfers = new Float64Array(lostMeters.length);
    for (let i = 0; i < transfers.length; i++) {
      const transfer =
        (to[i] === SUPPLY ? 0 : ptdfs[to[i]]) - (from[i] === SUPPLY ? 0 : ptdfs[from[i]]);
      transfers[i] = lostMeters[i] === meter ? NaN : transfer;
    }
    for (const place of this.placesByTie.get(meter) ?? []) transfers[this.firstLoss[place]] = NaN;
    const other = this.study.metering.otherMeter(meter);
    if (other?.kind !== 'interface') return transfers;
    // An open branch's transfer stands in for the branch, so it is no part of an interface's flow.
    const multiples = new Map(other.members.map((it) => [it.meter, it.multiple]));
    return transfers.map((transfer, i) => transfer - (multiples.get(lostMeters[i]) ?? 0));
  }
}

/** `rangesMw` holds, for each loss, the middle and the half-width of what it can have carried. */
function raiseWorstShifts(
  worstShiftMw: Float64Array,
  { cells, stride, first }: Response,
  rangesMw: Float64Array,
): void {
  const size = rangesMw.length >> 1;
  const firstMiddleMw = rangesMw[0];
  const firstHalfWidthMw = rangesMw[1];
  for (let side = 0, cell = first; side < worstShiftMw.length; side += 2, cell += stride) {
    let middleMw = cells[cell] * firstMiddleMw;
    let spreadMw = Math.abs(cells[cell] * firstHalfWidthMw);
    // The test keeps the inner loop's set-up out of the way of single outages.
    if (size > 1) {
      for (let j = 1; j < size; j++) {
        middleMw += cells[cell + j] * rangesMw[2 * j];
        spreadMw += Math.abs(cells[cell + j] * rangesMw[2 * j + 1]);
      }
    }
    if (spreadMw + middleMw > worstShiftMw[side]) worstShiftMw[side] = spreadMw + middleMw;
    if (spreadMw - middleMw > worstShiftMw[side + 1]) worstShiftMw[side + 1] = spreadMw - middleMw;
  }
}
