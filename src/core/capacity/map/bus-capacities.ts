import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';
import { leastCounted } from '../limits/draw-factors';
import { intactRow, LEAST_FACTOR, LEAST_ROOM_MW, type Row } from '../limits/row';
import type { OnFraction } from '../progress';

/** Stands for no room, where room is a divisor. */
const NO_ROOM_MW = 1e-100;

export interface Cause {
  row: Row;
  factor: number;
  isPreExisting: boolean;
}

/** By side, over all the buses that still have some capacity, each drawing it alone. */
export interface Reach {
  /** The most that any adds. */
  mw: Float64Array;
  /** The greatest PTDF of any, and at least 0. */
  ptdf: Float64Array;
}

/** The firm MW that each bus could take alone under the rows applied so far, and the row that sets it. */
export class BusCapacities {
  /** By place in `buses`. */
  readonly mw: Float64Array;
  readonly causes: (Cause | undefined)[];

  constructor(
    readonly buses: number[],
    maxMw: number,
  ) {
    this.mw = new Float64Array(buses.length).fill(maxMw);
    this.causes = new Array<Cause | undefined>(buses.length).fill(undefined);
  }

  /** Applies every row of the intact network, with no commitments, by a power flow for each bus. */
  applyIntact(
    { metering, spec }: StudyCase,
    powerFlow: PowerFlow,
    peakMw: Float64Array,
    onFraction: OnFraction,
  ): void {
    const { meterLanes, meterCount } = powerFlow;
    const roomMw = metering.normalMw.map((ratingMw, side) => ratingMw - peakMw[side]);
    const perRoom = roomMw.map((mw) => 1 / (mw > LEAST_ROOM_MW ? mw : NO_ROOM_MW));
    /** By lane: the greatest share of any side's room that 1 MW takes. */
    const shares = new Float64Array(LANES);
    const limitBy = (side: number, place: number, lane: number, factor: number) => {
      const isPreExisting = roomMw[side] <= LEAST_ROOM_MW && !metering.isGeneration(side);
      if (factor < leastCounted(spec.impactCutoff, isPreExisting)) return;
      shares[lane] = factor * perRoom[side];
      this.mw[place] = roomMw[side] > LEAST_ROOM_MW ? roomMw[side] / factor : 0;
      this.causes[place] = { row: intactRow(side), factor, isPreExisting };
    };
    inBatches(this.buses, (batch, first) => {
      onFraction(first / this.buses.length);
      powerFlow.loadEach(batch, () => 1);
      powerFlow.solve();
      shares.fill(Infinity);
      batch.forEach((_, lane) => (shares[lane] = 1 / this.mw[first + lane]));
      for (let meter = 0; meter < meterCount; meter++) {
        const forward = perRoom[2 * meter];
        const reverse = -perRoom[2 * meter + 1];
        if (forward === 0 && reverse === 0) continue;
        for (let lane = 0; lane < LANES; lane++) {
          const ptdf = meterLanes[meter * LANES + lane];
          if (ptdf * forward > shares[lane]) limitBy(2 * meter, first + lane, lane, ptdf);
          if (ptdf * reverse > shares[lane]) limitBy(2 * meter + 1, first + lane, lane, -ptdf);
        }
      }
    });
  }

  /** The places of the buses that still have some capacity. */
  open(): number[] {
    return [...this.mw.keys()].filter((place) => this.mw[place] > 0);
  }

  reach(powerFlow: PowerFlow, onFraction: OnFraction): Reach {
    const { meterLanes, meterCount } = powerFlow;
    const reach = { mw: new Float64Array(2 * meterCount), ptdf: new Float64Array(2 * meterCount) };
    const open = this.open();
    const drawMw = new Float64Array(LANES);
    inBatches(open, (batch, first) => {
      onFraction(first / open.length);
      powerFlow.loadEach(
        batch.map((place) => this.buses[place]),
        () => 1,
      );
      powerFlow.solve();
      drawMw.set(batch.map((place) => this.mw[place]));
      for (let side = 0; side < 2 * meterCount; side += 2) {
        for (let lane = 0; lane < LANES; lane++) {
          const ptdf = meterLanes[(side / 2) * LANES + lane];
          const mw = ptdf * drawMw[lane];
          if (mw > reach.mw[side]) reach.mw[side] = mw;
          if (-mw > reach.mw[side + 1]) reach.mw[side + 1] = -mw;
          if (ptdf > reach.ptdf[side]) reach.ptdf[side] = ptdf;
          if (-ptdf > reach.ptdf[side + 1]) reach.ptdf[side + 1] = -ptdf;
        }
      }
    });
    return reach;
  }

  /** The most that any of these places adds to a row, given their PTDFs on it. */
  greatestFlowMw(places: number[], ptdfs: Float64Array, leastFactor = LEAST_FACTOR): number {
    let greatestMw = 0;
    for (let i = 0; i < places.length; i++) {
      const mw = ptdfs[i] * this.mw[places[i]];
      if (mw > greatestMw && ptdfs[i] >= leastFactor) greatestMw = mw;
    }
    return greatestMw;
  }

  apply(
    places: number[],
    ptdfs: Float64Array,
    leastFactor: number,
    roomMw: number,
    cause: Omit<Cause, 'factor'>,
  ): void {
    for (let i = 0; i < places.length; i++) {
      const factor = ptdfs[i];
      if (factor < leastFactor || factor * this.mw[places[i]] <= roomMw + LEAST_ROOM_MW) continue;
      this.mw[places[i]] = roomMw / factor;
      this.causes[places[i]] = { ...cause, factor };
    }
  }
}
