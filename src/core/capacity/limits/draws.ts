import type { Product } from '@headroom/client-sdk';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { OperatingPoint } from '../../grid/meters';
import type { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';

type Kind = Product['kind'];

/** A bus at which new load is drawn, and the generators' shares in it. Null leaves it to the supply. */
interface Column {
  bus: number;
  shares: Float64Array | null;
}

/**
 * All the load that is not in the file. A *draw* gives the MW of each column: the sites, then
 * committed firm capacity, then committed flexible capacity. Under a plan the sites come twice, as
 * firm and flexible MW are served in different shares.
 */
export class Draws {
  readonly columns: Column[];
  readonly firstCommitted: number;
  readonly firstCommittedFlexible: number;
  private readonly committedMw: number[];

  constructor(private readonly study: StudyCase) {
    const { siteBuses, committed, plan } = study;
    const at = (buses: Iterable<number>, shares: Float64Array | undefined) =>
      [...buses].map((bus) => ({ bus, shares: shares ?? null }));
    const sites = [
      ...at(siteBuses, plan?.firmShare),
      ...(plan ? at(siteBuses, plan.flexibleShare) : []),
    ];
    this.columns = [
      ...sites,
      ...at(committed.firmMw.keys(), plan?.firmShare),
      ...at(committed.flexibleMw.keys(), plan?.flexibleShare),
    ];
    this.firstCommitted = sites.length;
    this.firstCommittedFlexible = sites.length + committed.firmMw.size;
    this.committedMw = [...committed.firmMw.values(), ...committed.flexibleMw.values()];
  }

  /** The part of a list by column that belongs to the sites' capacity of one kind. */
  ofSites(byColumn: Float64Array, kind: Kind): Float64Array {
    const count = this.study.siteBuses.length;
    if (byColumn.length === count) return byColumn;
    const first = kind === 'flexible' ? this.firstCommitted - count : 0;
    return byColumn.subarray(first, first + count);
  }

  /** What must fit in the worst case: firm capacity, new and committed. */
  firm(firmMw: Float64Array): Float64Array {
    return this.all(firmMw, firmMw).fill(0, this.firstCommittedFlexible);
  }

  /** Everything: `totalMw` at each site, of which `firmMw` is firm, and all that is committed. */
  all(firmMw: Float64Array, totalMw: Float64Array): Float64Array {
    const drawMw = new Float64Array(this.columns.length);
    drawMw.set(this.study.plan ? firmMw : totalMw);
    if (this.study.plan)
      drawMw.set(
        totalMw.map((mw, site) => mw - firmMw[site]),
        firmMw.length,
      );
    drawMw.set(this.committedMw, this.firstCommitted);
    return drawMw;
  }

  /** No draw has more in any column. */
  greatest(): Float64Array {
    const { requestMw } = this.study;
    const drawMw = this.all(requestMw, requestMw);
    this.ofSites(drawMw, 'flexible').set(requestMw);
    return drawMw;
  }

  /** What committed firm capacity puts on a row with these factors. */
  committedFirmOn(factors: Float64Array): number {
    let totalMw = 0;
    for (let column = this.firstCommitted; column < this.firstCommittedFlexible; column++) {
      totalMw += factors[column] * this.committedMw[column - this.firstCommitted];
    }
    return totalMw;
  }

  /** Adds a draw, and the generation that serves it, to an operating point. */
  addTo({ withdrawalMw, outputMw }: OperatingPoint, drawMw: Float64Array): void {
    this.columns.forEach((column, place) => {
      this.serve(column, drawMw[place], outputMw, (bus, mw) => (withdrawalMw[bus] += mw));
    });
  }

  /** Puts each of `LANES` columns, from `first` on, in its own lane, and returns their set-points. */
  load(powerFlow: PowerFlow, first: number, mwOf: (column: number) => number) {
    const { busLanes, grid } = powerFlow;
    busLanes.fill(0);
    return this.columns.slice(first, first + LANES).map((column, lane) => {
      const outputMw = column.shares && new Float64Array(grid.generators.length);
      this.serve(
        column,
        mwOf(first + lane),
        outputMw,
        (bus, mw) => (busLanes[bus * LANES + lane] += mw),
      );
      return outputMw;
    });
  }

  /** The most that any draw between zero and `drawMw` adds to each side, by a power flow for each column. */
  reach(powerFlow: PowerFlow, drawMw: Float64Array): Float64Array {
    const { meterCount, meterLanes } = powerFlow;
    const reachMw = new Float64Array(2 * meterCount);
    inBatches(this.columns, (_, first) => {
      powerFlow.solve(this.load(powerFlow, first, (column) => drawMw[column]));
      for (let meter = 0; meter < meterCount; meter++) {
        let netMw = 0;
        let grossMw = 0;
        for (let cell = meter * LANES; cell < (meter + 1) * LANES; cell++) {
          netMw += meterLanes[cell];
          grossMw += Math.abs(meterLanes[cell]);
        }
        reachMw[2 * meter] += (grossMw + netMw) / 2;
        reachMw[2 * meter + 1] += (grossMw - netMw) / 2;
      }
    });
    return reachMw;
  }

  private serve(
    { bus, shares }: Column,
    mw: number,
    outputMw: Float64Array | null,
    withdraw: (bus: number, mw: number) => void,
  ): void {
    withdraw(bus, mw);
    if (!shares || !outputMw) return;
    const { islands, islandOf } = this.study.grid;
    for (const generator of islands[islandOf[bus]].generators) {
      withdraw(generator.bus, -mw * shares[generator.index]);
      outputMw[generator.index] += mw * shares[generator.index];
    }
  }
}
