import { dispatcher, statedLoads } from '../../grid/dispatch';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import { PowerFlow } from '../../grid/power-flow';
import { ptdfsOf } from '../../grid/ptdfs';
import type { StudyCase } from '../inputs/study-case';
import { OutageFactors } from '../limits/outage-factors';
import {
  bySide,
  ceilingOf,
  combined,
  intactRow,
  meterOf,
  signOf,
  termsOf,
  type Row,
} from '../limits/row';
import { Screen } from '../limits/screen';
import { remembered } from '../loading/loading';
import type { OnFraction } from '../progress';
import type { Corners } from './problem';

/** Contingencies are screened for flows this much above those seen, so that few moves need it redone. */
const COVER_SHARE = 0.2;
const COVER_MW = 10;

/** New load on one island, with the shares that serve it. */
export interface Served {
  /** `place` is the bus's place among those followed. */
  drawn: { place: number; mw: number }[];
  /** By side: what those shares add to every draw's factor. */
  supplyFactor: Float64Array;
  corners: Corners;
}

/** The study's rows while the dispatch is still being chosen. Every list of flows is by side. */
export class MovingFlows {
  /** The most that straying loads add. */
  readonly swingMw: Float64Array;
  /** For each row, the sum and the root sum of squares of what each load can add to it. */
  readonly spreads: (rows: Row[]) => { sumMw: number; rootMw: number }[];
  private readonly powerFlow: PowerFlow;
  private readonly loadMw: Float64Array;
  private readonly factorsByMeter: Float64Array[];
  private outages?: OutageFactors;

  /** `buses` are those at which new load may be drawn. */
  constructor(
    readonly study: StudyCase,
    balancingShare: Float64Array,
    readonly buses: number[],
    onFraction: OnFraction,
  ) {
    const { grid, spec, metering } = study;
    const powerFlow = (this.powerFlow = new PowerFlow(grid, balancingShare, metering.otherMeters));
    this.loadMw = statedLoads(grid);
    const rangeMw = this.loadMw.map((mw) => spec.uncertainty.band * Math.abs(mw));
    const swingMw = powerFlow.worstDeviations(rangeMw, onFraction);
    this.swingMw = bySide(swingMw).map(Math.abs);
    this.factorsByMeter = powerFlow.solveCases([...swingMw.keys()], buses.length, (first) => {
      powerFlow.loadEach(buses.slice(first, first + LANES), () => 1);
      return [];
    });
    const loadBuses = Int32Array.from([...rangeMw.keys()].filter((bus) => rangeMw[bus] > 0));
    this.spreads = remembered((rows) =>
      this.fromPtdfs(rows, loadBuses, (ptdfs) => {
        let [sumMw, squares] = [0, 0];
        for (let i = 0; i < ptdfs.length; i++) {
          const mw = ptdfs[i] * rangeMw[loadBuses[i]];
          sumMw += Math.abs(mw);
          squares += mw * mw;
        }
        return { sumMw, rootMw: Math.sqrt(squares) };
      }),
    );
  }

  /** With these set-points, at the file's load. */
  at(outputMw: Float64Array): Float64Array {
    const point = dispatcher(this.study.grid, outputMw)(this.loadMw);
    return bySide(this.powerFlow.readingsAt([point])[0]);
  }

  /** For each MW that generators give in these shares, in place of the balancing shares. */
  perMwFrom(shares: Float64Array): Float64Array {
    const { powerFlow } = this;
    powerFlow.busLanes.fill(0);
    for (const { bus, index } of this.study.grid.generators) {
      powerFlow.busLanes[bus * LANES] -= shares[index];
    }
    powerFlow.solve([shares]);
    return bySide(powerFlow.addLane(new Float64Array(powerFlow.meterCount), 0, 1));
  }

  swings(rows: Row[]): number[] {
    const shifted = this.spreads(rows.filter(({ shifts }) => shifts.length > 0));
    let next = 0;
    return rows.map(({ side, shifts }) =>
      shifts.length > 0 ? shifted[next++].sumMw : this.swingMw[side],
    );
  }

  /** For each row, as `perMwFrom` gives for each generator alone. */
  generatorFactors(rows: Row[]): Float64Array[] {
    const buses = Int32Array.from(this.study.grid.generators, ({ bus }) => bus);
    const negated = this.fromPtdfs(rows, buses, (ptdfs) => ptdfs.map((ptdf) => -ptdf));
    rows.forEach((row, i) => {
      for (const { meter, multiple } of termsOf(row)) {
        for (const generator of this.powerFlow.setPointsIn(meter))
          negated[i][generator] += multiple;
      }
    });
    return negated;
  }

  /** For each of `buses`. */
  drawFactors(row: Row): Float64Array {
    return combined(row, this.factorsByMeter);
  }

  /** The most that the load adds to a row. */
  addedOn(row: Row, { drawn, supplyFactor, corners }: Served): number {
    if (drawn.length === 0) return 0;
    const factors = this.drawFactors(row);
    const supply = ceilingOf(row, supplyFactor);
    let addedMw = 0;
    for (const { place, mw } of drawn) {
      const factor = factors[place] + supply;
      if (factor > 0 || corners === 'ends') addedMw += factor * mw;
    }
    return Math.max(addedMw, 0);
  }

  /** Adds to each side the most that the load does. */
  addReach(reachMw: Float64Array, { drawn, supplyFactor, corners }: Served): void {
    const places = Int32Array.from(drawn, ({ place }) => place);
    const drawnMw = Float64Array.from(drawn, ({ mw }) => mw);
    this.factorsByMeter.forEach((factors, meter) => {
      const supply = supplyFactor[2 * meter];
      let netMw = 0;
      let grossMw = 0;
      for (let i = 0; i < places.length; i++) {
        const mw = (factors[places[i]] + supply) * drawnMw[i];
        netMw += mw;
        grossMw += Math.abs(mw);
      }
      if (corners === 'ends') grossMw = Math.abs(netMw);
      reachMw[2 * meter] += (grossMw + netMw) / 2;
      reachMw[2 * meter + 1] += (grossMw - netMw) / 2;
    });
  }

  /** The greatest factor that any of the draws has on each side. */
  greatestFactors({ drawn, supplyFactor }: Served): Float64Array {
    return supplyFactor.map((supply, side) => {
      const factors = this.factorsByMeter[meterOf(side)];
      let greatest = -Infinity;
      for (const { place } of drawn) greatest = Math.max(greatest, signOf(side) * factors[place]);
      return greatest + supply;
    });
  }

  /** The rows that these bounds bring within `marginMw` of their ratings, in lists of one side and rating. */
  *suspects(peakMw: Float64Array, marginMw: number): Generator<Row[]> {
    for (const row of this.intactSuspects(peakMw, marginMw)) yield [row];
    yield* this.contingencySuspects(peakMw, marginMw);
  }

  /** Generation is left out, since each generator's range holds it. */
  intactSuspects(peakMw: Float64Array, marginMw: number): Row[] {
    const { metering } = this.study;
    const rows: Row[] = [];
    metering.normalMw.forEach((ratingMw, side) => {
      if (peakMw[side] + marginMw > ratingMw && !metering.isGeneration(side)) {
        rows.push(intactRow(side));
      }
    });
    return rows;
  }

  *contingencySuspects(peakMw: Float64Array, marginMw: number): Generator<Row[]> {
    const { study, powerFlow } = this;
    if (study.contingencies.length === 0) return;
    const cover = (mw: number) => mw + COVER_SHARE * Math.abs(mw) + COVER_MW;
    this.outages ??= new OutageFactors(study, powerFlow, peakMw.map(cover), () => {});
    this.outages.widen(peakMw, cover);
    const withMarginMw = peakMw.map((mw) => mw + marginMw);
    const screen = new Screen(study.metering, this.outages, withMarginMw);
    const of = (rows: Row[]) => rows.map(({ side }) => withMarginMw[side]);
    const noReachMw = new Float64Array(peakMw.length);
    for (const { side, rows } of screen.postContingency(noReachMw, { ceilingMw: peakMw, of })) {
      const kept = study.metering.isGeneration(side) ? rows.filter((it) => it.shifts.length) : rows;
      if (kept.length > 0) yield kept;
    }
  }

  private fromPtdfs<Value>(rows: Row[], buses: Int32Array, use: (ptdfs: Float64Array) => Value) {
    const values: Value[] = [];
    inBatches(rows, (batch) => {
      values.push(...ptdfsOf(this.powerFlow, batch.map(termsOf), buses).map(use));
    });
    return values;
  }
}
