import { eliminate } from './elimination';
import { sum } from './figures';
import { isLive, type Grid } from './grid';
import { inBatches, LaneMachine, LANES } from './lanes/lane-machine';
import { setPointsIn, type Meter, type OperatingPoint, type Term } from './meters';
import { writeSubstitution } from './substitution';
import { busShares, generatorShares, type Supply } from './supply';

/**
 * DC power flow: B φ = w, and flow = b (φ_to − φ_from), where w is the net withdrawal at each bus,
 * φ is minus its voltage angle, and each island's supply makes up the island's total.
 *
 * It solves `LANES` cases at once, one in each SIMD *lane*. A *meter* is a quantity that a limit can
 * apply to: first each branch's flow, then each of `otherMeters`. Fill `busLanes`,
 * call `solve`, and read `meterLanes`. With 1 MW withdrawn at one bus, the readings are its PTDFs.
 */
export class PowerFlow {
  readonly meterCount: number;
  /** Lane j of bus i is at `i * LANES + j`. Withdrawals go in, and `solve` leaves φ in their place. */
  readonly busLanes: Float64Array;
  /** Readings that the withdrawals alone cause, without the phase shifters' fixed flows. */
  readonly meterLanes: Float64Array;
  /** Each generator's share in supplying its island, and each bus's. */
  readonly generatorShare: Float64Array;
  readonly supplyShare: Float64Array;
  /** Each branch's PTDF for a transfer from the reference bus to the supply. */
  readonly supplyPtdf: Float64Array;
  /** The readings that phase shifters cause by themselves. */
  readonly shifterMw: Float64Array;
  private readonly machine: LaneMachine;
  private readonly firstFlowStep: number;
  /** The meters that count set-points, which a net withdrawal alone does not show. */
  private readonly setPointMeters: { meter: number; generators: number[] }[];

  constructor(
    readonly grid: Grid,
    supply: Supply = 'reference',
    readonly otherMeters: Meter[] = [],
  ) {
    const elimination = eliminate(grid);
    const busCount = grid.buses.length;
    this.meterCount = grid.branches.length + otherMeters.length;
    const spareRow = busCount + this.meterCount;
    const links = sum(elimination.order.map(({ neighbours }) => neighbours.length));
    const members = sum(otherMeters.map((it) => (it.kind === 'interface' ? it.members.length : 0)));
    const coreSize = elimination.core.buses.length;
    const rows = spareRow + grid.islands.length + coreSize;
    const machine = new LaneMachine({
      rows,
      steps: 3 * rows,
      terms: 5 * rows + 2 * links + 3 * members + coreSize * coreSize,
    });
    this.machine = machine;
    this.busLanes = machine.cells.subarray(0, busCount * LANES);
    this.meterLanes = machine.cells.subarray(busCount * LANES, spareRow * LANES);

    this.forEachOtherMeter((it, meter) => {
      if ('bus' in it) machine.set(busCount + meter).plus(1, it.bus);
    });
    writeSubstitution(machine, grid, elimination, spareRow);
    this.firstFlowStep = machine.stepCount;
    this.generatorShare = generatorShares(grid, supply);
    this.supplyShare = busShares(grid, this.generatorShare);
    this.setPointMeters = otherMeters
      .map((it, i) => ({ meter: grid.branches.length + i, generators: setPointsIn(it, grid) }))
      .filter(({ generators }) => generators.length > 0);
    this.supplyPtdf = this.writeFlows(spareRow);
    this.shifterMw = this.shifterFlows();
  }

  /** `outputsMw` gives the set-points that are netted in each lane's withdrawals, if any are. */
  solve(outputsMw: (Float64Array | null)[] = []): void {
    this.machine.run();
    this.addSetPoints(outputsMw);
  }

  /** As `solve`, without reading the meters. */
  solveAngles(): void {
    this.machine.runUpTo(this.firstFlowStep);
  }

  /** Every meter's reading in each of up to `LANES` cases, phase shifters included. */
  readings(withdrawalsMw: Float64Array[], outputsMw?: Float64Array[]): Float64Array[] {
    this.load(withdrawalsMw);
    this.solve(outputsMw);
    return withdrawalsMw.map((_, lane) => this.addLane(this.shifterMw.slice(), lane, 1));
  }

  /** As `readings`, and right for the meters that count set-points too. */
  readingsAt(points: OperatingPoint[]): Float64Array[] {
    return this.readings(
      points.map((it) => it.withdrawalMw),
      points.map((it) => it.outputMw),
    );
  }

  /** Adds a multiple of one lane's readings to these, and returns them. */
  addLane(readingsMw: Float64Array, lane: number, multiple: number): Float64Array {
    const { meterLanes } = this;
    for (let meter = 0; meter < readingsMw.length; meter++) {
      readingsMw[meter] += multiple * meterLanes[meter * LANES + lane];
    }
    return readingsMw;
  }

  /** Puts each of up to `LANES` cases in its own lane. */
  load(withdrawalsMw: Float64Array[]): void {
    const { busLanes } = this;
    busLanes.fill(0);
    withdrawalsMw.forEach((withdrawalMw, lane) => {
      for (let bus = 0; bus < withdrawalMw.length; bus++) {
        busLanes[bus * LANES + lane] = withdrawalMw[bus];
      }
    });
  }

  /** Puts a withdrawal at each of up to `LANES` buses in its own lane. */
  loadEach(buses: number[], mw: (bus: number, lane: number) => number): void {
    this.busLanes.fill(0);
    buses.forEach((bus, lane) => (this.busLanes[bus * LANES + lane] = mw(bus, lane)));
  }

  /**
   * Solves `count` cases, which `load` puts in the lanes from case `first` on, returning their
   * set-points as for `solve`. The result has, at the index of each of `meters`,
   * that meter's reading in every case.
   */
  solveCases(
    meters: number[],
    count: number,
    load: (first: number) => (Float64Array | null)[],
  ): Float64Array[] {
    const readings = new Float64Array(meters.length * count);
    const solve = this.machine.runnerFor(meters.map((meter) => this.grid.buses.length + meter));
    for (let first = 0; first < count && meters.length > 0; first += LANES) {
      const outputsMw = load(first);
      solve();
      this.addSetPoints(outputsMw);
      this.copyLanes(meters, Math.min(LANES, count - first), readings.subarray(first), count);
    }
    const byMeter = new Array<Float64Array>(this.meterCount);
    meters.forEach((meter, i) => (byMeter[meter] = readings.subarray(i * count, (i + 1) * count)));
    return byMeter;
  }

  /** The generators whose set-points a meter counts, beside the withdrawals that they are netted in. */
  setPointsIn(meter: number): number[] {
    const other = this.otherMeters[meter - this.grid.branches.length];
    return other ? setPointsIn(other, this.grid) : [];
  }

  /** Adds to one lane a transfer of `mw` from one end of a branch to the other. */
  addTransfer(branch: number, lane: number, mw: number): void {
    const { from, to } = this.grid.branches[branch];
    this.busLanes[to * LANES + lane] += mw;
    this.busLanes[from * LANES + lane] -= mw;
  }

  /** The most that each meter can move when every bus moves by up to its `rangeMw`: Σ_i |PTDF[l,i]| range_i. */
  worstDeviations(rangeMw: Float64Array, onProgress: (fraction: number) => void): Float64Array {
    const buses = [...rangeMw.keys()].filter((bus) => rangeMw[bus] > 0);
    const { grid, machine, meterCount } = this;
    machine.totals.fill(0);
    inBatches(buses, (batch, first) => {
      onProgress(first / buses.length);
      this.loadEach(batch, (bus) => rangeMw[bus]);
      machine.run(this.firstFlowStep);
    });
    const deviationsMw = machine.totals.slice(grid.buses.length, grid.buses.length + meterCount);
    this.forEachOtherMeter((it, meter) => {
      if ('bus' in it) deviationsMw[meter] = rangeMw[it.bus];
    });
    return deviationsMw;
  }

  private forEachOtherMeter(visit: (other: Meter, meter: number) => void): void {
    this.otherMeters.forEach((other, i) => visit(other, this.grid.branches.length + i));
  }

  private addSetPoints(outputsMw: (Float64Array | null)[]): void {
    outputsMw.forEach((outputMw, lane) => {
      for (const { meter, generators } of outputMw ? this.setPointMeters : []) {
        for (const generator of generators)
          this.meterLanes[meter * LANES + lane] += outputMw![generator];
      }
    });
  }

  /** How much of its island's total withdrawal a meter reads. */
  shareOfIsland(meter: Meter & { kind: 'demand' | 'output' }) {
    if (meter.kind === 'demand') return { island: meter.island, share: 1 };
    const { islandOf, generators } = this.grid;
    const island = islandOf[generators[meter.generator].bus];
    return { island, share: this.generatorShare[meter.generator] };
  }

  private copyLanes(meters: number[], lanes: number, target: Float64Array, stride: number): void {
    const { meterLanes } = this;
    for (let i = 0; i < meters.length; i++) {
      const from = meters[i] * LANES;
      for (let lane = 0; lane < lanes; lane++) target[i * stride + lane] = meterLanes[from + lane];
    }
  }

  /** Adds the steps that turn angles into flows. They subtract the supply's PTDFs, which it returns. */
  private writeFlows(totalsRow: number): Float64Array {
    const { grid, machine, busLanes } = this;
    this.load([this.supplyShare]);
    this.solve();
    const ptdfs = new Float64Array(this.meterCount);
    const addFlow = ({ meter: branch, multiple }: Term) => {
      const { from, to, susceptancePu } = grid.branches[branch];
      if (from === to || !isLive(grid, from)) return;
      ptdfs[branch] = susceptancePu * (busLanes[to * LANES] - busLanes[from * LANES]);
      machine.plus(multiple * susceptancePu, to).plus(-multiple * susceptancePu, from);
      if (ptdfs[branch] === 0) return;
      machine.plus(-multiple * ptdfs[branch], totalsRow + grid.islandOf[from]);
    };
    for (const meter of grid.branches.keys()) {
      machine.set(grid.buses.length + meter);
      addFlow({ meter, multiple: 1 });
    }
    this.forEachOtherMeter((it, meter) => {
      if ('bus' in it) return;
      machine.set(grid.buses.length + meter);
      if (it.kind === 'interface') return it.members.forEach(addFlow);
      const { island, share } = this.shareOfIsland(it);
      machine.plus(share, totalsRow + island);
    });
    return ptdfs;
  }

  /** A shift forces a flow through its branch, which the rest of the network carries back. */
  private shifterFlows(): Float64Array {
    const { grid } = this;
    const forcedMw = new Float64Array(this.meterCount);
    this.busLanes.fill(0);
    grid.branches.forEach(({ from, susceptancePu, stated }, branch) => {
      if (stated.shiftDegrees === 0 || !isLive(grid, from)) return;
      forcedMw[branch] = (-susceptancePu * stated.shiftDegrees * Math.PI * grid.baseMva) / 180;
      this.addTransfer(branch, 0, -forcedMw[branch]);
    });
    this.solve();
    const flowsMw = this.addLane(forcedMw, 0, 1).fill(0, grid.branches.length);
    this.forEachOtherMeter((it, meter) => {
      if (it.kind !== 'interface') return;
      flowsMw[meter] = sum(it.members.map((member) => member.multiple * flowsMw[member.meter]));
    });
    return flowsMw;
  }
}
