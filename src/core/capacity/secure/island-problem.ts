import { sum } from '../../grid/figures';
import { dot } from '../../solver/program';
import type { StudyCase } from '../inputs/study-case';
import { ceilingOf, keyOf, weightOf, type Row } from '../limits/row';
import type { Incurable } from './incurable';
import type { MovingFlows, Served } from './moving-flows';
import {
  MARGIN_MW,
  TOLERANCE_MW,
  type Corners,
  type PlanLimit,
  type Problem,
  type Ranges,
  type Trial,
} from './problem';
import { MOST_LIMITS_ADDED, worstOf, type Excess } from './worst-rows';

/** A plan keeps factors this far under the cutoff, and calls them over it at half this. */
const CUTOFF_MARGIN = 2e-6;

/** Firm capacity on one island of one case, or flexible capacity beside it. */
export interface Step {
  generators: number[];
  /** The place of each among the draws of the search, and of its bus among those that the flows follow. */
  draws: { draw: number; place: number }[];
  ranges: Ranges;
  /** By generator of the grid. `startMw` is a dispatch that a plan can always fall back on. */
  anchorMw: Float64Array;
  startMw: Float64Array;
  /** The firm capacity, if this step is for flexible capacity. */
  served: Served | null;
  /** What straying loads are taken to add to each row. Never more than its swing. */
  deviations: (rows: Row[]) => number[];
}

type Test = Parameters<Problem['broken']>[1];

/** Finds the rows of the study that a trial breaks, and puts them in the search's terms. */
export class IslandProblem implements Problem {
  readonly draws: number[];
  readonly ranges: Ranges;
  readonly shortfallMw: number;
  readonly mostFactor: number;
  private readonly startMoveMw: Float64Array;
  private readonly startFlowMw: Float64Array;
  private readonly servedReachMw: Float64Array;
  private readonly islandCounts: Map<number, number>;
  private readonly known = new Map<number, PlanLimit>();

  constructor(
    private readonly flows: MovingFlows,
    private readonly incurable: Incurable,
    readonly step: Step,
  ) {
    const { generators, anchorMw, startMw } = step;
    this.draws = step.draws.map(({ draw }) => draw);
    this.ranges = step.ranges;
    this.startMoveMw = Float64Array.from(generators, (it) => startMw[it] - anchorMw[it]);
    this.shortfallMw = sum(this.startMoveMw);
    this.mostFactor = flows.study.spec.impactCutoff - CUTOFF_MARGIN;
    this.startFlowMw = flows.at(startMw);
    this.servedReachMw = new Float64Array(this.startFlowMw.length);
    if (step.served) flows.addReach(this.servedReachMw, step.served);
    this.islandCounts = islandsByInterface(flows.study);
  }

  /** By generator of the grid. */
  baseOf({ moveMw }: Trial): Float64Array {
    const baseMw = this.step.anchorMw.slice();
    this.step.generators.forEach((generator, i) => (baseMw[generator] += moveMw[i]));
    return baseMw;
  }

  sharesOf({ shares }: Trial): Float64Array {
    const allShares = new Float64Array(this.step.anchorMw.length);
    this.step.generators.forEach((generator, i) => (allShares[generator] = shares[i]));
    return allShares;
  }

  servedBy(trial: Trial, corners: Corners): Served {
    const drawn = this.step.draws.map(({ place }, i) => ({ place, mw: trial.mw[i] }));
    return {
      drawn: drawn.filter((it) => it.mw > TOLERANCE_MW / 100),
      supplyFactor: this.flows.perMwFrom(this.sharesOf(trial)),
      corners,
    };
  }

  broken(trial: Trial, { corners, isStrict, isKnown }: Test): PlanLimit[] {
    const { flows, incurable, step } = this;
    const flowMw = flows.at(this.baseOf(trial));
    const own = this.servedBy(trial, corners);
    const peakMw = flowMw.map((mw, side) => mw + flows.swingMw[side] + this.servedReachMw[side]);
    flows.addReach(peakMw, own);
    const { normalMw, emergencyMw } = flows.study.metering;
    for (const side of this.islandCounts.keys()) {
      if (normalMw[side] < Infinity)
        peakMw[side] += 2 * (normalMw[side] + emergencyMw[side] + Math.abs(peakMw[side]));
    }

    const worstCurable = (rows: Row[]) => {
      const ratingMw = flows.study.metering.ratingOf(rows[0]) - MARGIN_MW;
      const loadedMw = (row: Row) =>
        ceilingOf(row, flowMw) + this.servedOn(row) + flows.addedOn(row, own);
      const ceiling = (row: Row, worstMw: number) =>
        ceilingOf(row, peakMw) - ratingMw <= worstMw || incurable.has(row)
          ? -Infinity
          : this.islandCounts.has(row.side)
            ? Infinity
            : loadedMw(row) + ceilingOf(row, flows.swingMw) - ratingMw;
      const excesses = (batch: Row[]) =>
        this.capsOf(batch).map((capMw, i) => loadedMw(batch[i]) - capMw);
      return worstOf(rows, TOLERANCE_MW, ceiling, excesses);
    };
    const unknown = (found: (Excess | null)[]) =>
      found.filter((it): it is Excess => it !== null && !isKnown(keyOf(it.row)));

    // Contingencies cost far more to go through, and curing the intact network cures many of them.
    let found = unknown(flows.intactSuspects(peakMw, MARGIN_MW).map((row) => worstCurable([row])));
    if (found.length === 0) {
      found = unknown(Array.from(flows.contingencySuspects(peakMw, MARGIN_MW), worstCurable));
    }
    const mostFactor = this.mostFactor + CUTOFF_MARGIN / 2;
    const worsened = step.ranges.fallMw.some((mw) => mw > 0) ? incurable.worsenedAt(flowMw) : [];
    found.push(...unknown([...worsened, ...incurable.loadedBy(own, mostFactor, isStrict)]));
    found.sort((one, other) => other.excessMw - one.excessMw);
    const rows = new Map(found.map(({ row }) => [keyOf(row), row]));
    return this.limitsOf([...rows.values()].slice(0, MOST_LIMITS_ADDED));
  }

  private servedOn(row: Row): number {
    return this.step.served ? this.flows.addedOn(row, this.step.served) : 0;
  }

  /** The most that dispatch and new load may put on curable rows: never less than the start does. */
  private capsOf(rows: Row[]): number[] {
    return this.step.deviations(rows).map((deviationMw, i) => {
      const startMw = ceilingOf(rows[i], this.startFlowMw) + this.servedOn(rows[i]);
      const fullMw = this.flows.study.metering.ratingOf(rows[i]) - MARGIN_MW - deviationMw;
      return startMw + Math.max(0, fullMw - startMw) / (this.islandCounts.get(rows[i].side) ?? 1);
    });
  }

  private limitsOf(rows: Row[]): PlanLimit[] {
    const { flows, incurable, step, known, startMoveMw } = this;
    const fresh = rows.filter((row) => !known.has(keyOf(row)));
    const capsMw = this.capsOf(fresh);
    flows.generatorFactors(fresh).forEach((allFactors, i) => {
      const row = fresh[i];
      const isIncurable = incurable.has(row);
      const capMw = isIncurable ? incurable.capOf(row) : capsMw[i] - this.servedOn(row);
      const factors = Float64Array.from(step.generators, (generator) => allFactors[generator]);
      // Generation follows load, so a constant may move from one's factors to the other's. The median
      // leaves only a few terms in the row of a radial branch or a generator.
      const median = factors.toSorted()[factors.length >> 1] ?? 0;
      const generatorFactors = factors.map((it) => (weightOf(it - median) > 0 ? it - median : 0));
      const busFactors = flows.drawFactors(row);
      const spareMw = Math.max(0, capMw - ceilingOf(row, this.startFlowMw)) + TOLERANCE_MW / 2;
      known.set(keyOf(row), {
        row,
        key: keyOf(row),
        generatorFactors,
        drawFactors: Float64Array.from(step.draws, ({ place }) => busFactors[place] + median),
        roomMw: dot(generatorFactors, startMoveMw) + spareMw,
        isIncurable,
      });
    });
    return rows.map((row) => known.get(keyOf(row))!);
  }
}

/**
 * By side, for an interface that spans islands: how many. Each island is planned without sight of the
 * others' flows, so each gets an equal part of such a limit's room, and no bound on flow clears it.
 */
function islandsByInterface({ grid, metering }: StudyCase): Map<number, number> {
  const counts = new Map<number, number>();
  metering.otherMeters.forEach((it, place) => {
    if (it.kind !== 'interface') return;
    const { size } = new Set(
      it.members.map(({ meter }) => grid.islandOf[grid.branches[meter].from]),
    );
    const side = 2 * (grid.branches.length + place);
    if (size > 1) counts.set(side, size).set(side + 1, size);
  });
  return counts;
}
