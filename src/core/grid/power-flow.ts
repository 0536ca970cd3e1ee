import type { StudySpec } from '@headroom/client-sdk';
import { eliminate } from './elimination';
import { sum } from './figures';
import { isLive, type Grid } from './grid';
import { inBatches, LaneMachine, LANES } from './lanes/lane-machine';
import { writeSubstitution } from './substitution';

type Supply = StudySpec['supply'];

/**
 * DC power flow: B φ = w, and flow = b (φ_to − φ_from), where w is the net withdrawal at each bus,
 * φ is minus its voltage angle, and each island's supply makes up the island's total.
 *
 * It solves `LANES` cases at once, one in each SIMD *lane*. A *meter* is a quantity that a limit can
 * apply to: first each branch's flow, then the withdrawal at each of `meteredBuses`. Fill `busLanes`,
 * call `solve`, and read `meterLanes`. With 1 MW withdrawn at one bus, the readings are its PTDFs.
 */
export class PowerFlow {
  readonly meterCount: number;
  /** Lane j of bus i is at `i * LANES + j`. Withdrawals go in, and `solve` leaves φ in their place. */
  readonly busLanes: Float64Array;
  /** Readings that the withdrawals alone cause, without the phase shifters' fixed flows. */
  readonly meterLanes: Float64Array;
  /** Each bus's share in supplying its island. */
  readonly supplyShare: Float64Array;
  /** Each meter's PTDF for a transfer from the reference bus to the supply. */
  readonly supplyPtdf: Float64Array;
  /** The readings that phase shifters cause by themselves. */
  readonly shifterMw: Float64Array;
  private readonly machine: LaneMachine;
  private readonly firstFlowStep: number;

  constructor(
    readonly grid: Grid,
    supply: Supply = 'reference',
    readonly meteredBuses: number[] = [],
  ) {
    const elimination = eliminate(grid);
    const busCount = grid.buses.length;
    this.meterCount = grid.branches.length + meteredBuses.length;
    const spareRow = busCount + this.meterCount;
    const links = sum(elimination.order.map(({ neighbours }) => neighbours.length));
    const coreSize = elimination.core.buses.length;
    const rows = spareRow + grid.islands.length + coreSize;
    const machine = new LaneMachine({
      rows,
      steps: 3 * rows,
      terms: 5 * rows + 2 * links + coreSize * coreSize,
    });
    this.machine = machine;
    this.busLanes = machine.cells.subarray(0, busCount * LANES);
    this.meterLanes = machine.cells.subarray(busCount * LANES, spareRow * LANES);

    meteredBuses.forEach((bus, i) => machine.set(spareRow - meteredBuses.length + i).plus(1, bus));
    writeSubstitution(machine, grid, elimination, spareRow);
    this.firstFlowStep = machine.stepCount;
    this.supplyShare = supplyShares(grid, supply);
    this.supplyPtdf = this.writeFlows(spareRow);
    this.shifterMw = this.shifterFlows();
  }

  solve(): void {
    this.machine.run();
  }

  /** Every meter's reading in each of up to `LANES` cases, phase shifters included. */
  readings(withdrawalsMw: Float64Array[]): Float64Array[] {
    this.load(withdrawalsMw);
    this.solve();
    return withdrawalsMw.map((_, lane) => this.addLane(this.shifterMw.slice(), lane, 1));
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

  /** Solves for 1 MW sent between the ends of each of up to `LANES` branches, as LODFs need. */
  solveTransfers(branches: number[]): void {
    this.busLanes.fill(0);
    branches.forEach((branch, lane) => this.addTransfer(branch, lane, 1));
    this.solve();
  }

  /** Puts a withdrawal at each of up to `LANES` buses in its own lane. */
  loadEach(buses: number[], mw: (bus: number, lane: number) => number): void {
    this.busLanes.fill(0);
    buses.forEach((bus, lane) => (this.busLanes[bus * LANES + lane] = mw(bus, lane)));
  }

  /**
   * Solves `count` cases, which `load` puts in the lanes from case `first` on. The result has, at the
   * index of each of `meters`, that meter's reading in every case.
   */
  solveCases(meters: number[], count: number, load: (first: number) => void): Float64Array[] {
    const readings = new Float64Array(meters.length * count);
    const solve = this.machine.runnerFor(meters.map((meter) => this.grid.buses.length + meter));
    for (let first = 0; first < count && meters.length > 0; first += LANES) {
      load(first);
      solve();
      this.copyLanes(meters, Math.min(LANES, count - first), readings.subarray(first), count);
    }
    const byMeter = new Array<Float64Array>(this.meterCount);
    meters.forEach((meter, i) => (byMeter[meter] = readings.subarray(i * count, (i + 1) * count)));
    return byMeter;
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
    const { grid, machine, meteredBuses, meterCount } = this;
    machine.totals.fill(0);
    inBatches(buses, (batch, first) => {
      onProgress(first / buses.length);
      this.loadEach(batch, (bus) => rangeMw[bus]);
      machine.run(this.firstFlowStep);
    });
    const deviationsMw = machine.totals.slice(grid.buses.length, grid.buses.length + meterCount);
    meteredBuses.forEach((bus, i) => (deviationsMw[grid.branches.length + i] = rangeMw[bus]));
    return deviationsMw;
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
    grid.branches.forEach(({ from, to, susceptancePu }, branch) => {
      if (from === to || !isLive(grid, from)) return;
      ptdfs[branch] = susceptancePu * (busLanes[to * LANES] - busLanes[from * LANES]);
      machine
        .set(grid.buses.length + branch)
        .plus(susceptancePu, to)
        .plus(-susceptancePu, from);
      if (ptdfs[branch] !== 0) machine.plus(-ptdfs[branch], totalsRow + grid.islandOf[from]);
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
    return forcedMw.map((mw, meter) =>
      meter < grid.branches.length ? mw + this.meterLanes[meter * LANES] : 0,
    );
  }
}

function supplyShares(grid: Grid, supply: Supply): Float64Array {
  const shares = new Float64Array(grid.buses.length);
  for (const island of grid.islands) {
    const weights = island.generators.map(({ stated }) => Math.max(stated.maxMw, 0));
    const total = supply === 'generators' ? sum(weights) : 0;
    if (total > 0) island.generators.forEach(({ bus }, i) => (shares[bus] += weights[i] / total));
    else if (island.reference !== null) shares[island.reference] = 1;
  }
  return shares;
}
