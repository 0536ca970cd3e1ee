import type { AnyLimit, MapSpec } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import type { Grid } from '../../grid/grid';
import type { Meter } from '../../grid/meters';
import type { Contingency } from '../inputs/contingencies';
import type { Monitoring } from '../inputs/monitoring';
import { INTACT, meterOf, signOf, type Row } from './row';

/** Stands for no bus at one end of a `Loss`. */
export const SUPPLY = -1;

/** A plan is stated to six decimals, and a generator that this takes to its Pmax must shut no site out. */
const PLAN_ROUNDING_MW = 3e-6;

/**
 * One thing that a contingency takes away. The power flow cancels its meter's reading by a transfer:
 * between a branch's ends, from the supply to a generator's bus, or from a load's bus to the supply.
 */
export interface Loss {
  meter: number;
  from: number;
  to: number;
}

/** The meters that a study reads, and the limit on each side of each. Infinity is no limit. */
export class Metering {
  /** Those that follow the branches. */
  readonly otherMeters: Meter[] = [];
  readonly normalMw: Float64Array;
  /** After a contingency. Only branches, interfaces and a plan's generators have one. */
  readonly emergencyMw: Float64Array;
  /** By contingency. */
  readonly losses: Loss[][];
  /** By meter: the name of an interface, or of the event that sets a generation limit. */
  private readonly names = new Map<number, string | undefined>();

  constructor(
    spec: MapSpec,
    private readonly grid: Grid,
    monitoring: Monitoring,
    withdrawalLimitsMw: Map<number, number>,
    private readonly contingencies: Contingency[],
  ) {
    const normalMw: number[] = [];
    const emergencyMw: number[] = [];
    const add = (meter: Meter, limitMw = Infinity, reverseMw = Infinity, afterMw = Infinity) => {
      normalMw.push(limitMw, reverseMw);
      emergencyMw.push(afterMw, reverseMw);
      return grid.branches.length + this.otherMeters.push(meter) - 1;
    };
    for (const [bus, limitMw] of withdrawalLimitsMw) add({ kind: 'withdrawal', bus }, limitMw);
    for (const { stated, members } of monitoring.interfaces) {
      const { name, limitMw, reverseLimitMw, emergencyLimitMw = limitMw } = stated;
      const meter = add({ kind: 'interface', members }, limitMw, reverseLimitMw, emergencyLimitMw);
      this.names.set(meter, name);
    }
    // A plan keeps to the generators' ranges even without the limit, but then holds nothing for events.
    const isSecure = spec.dispatch === 'secure';
    const events = spec.generationLimit ? contingencies : [];
    for (const [island, { reference }] of grid.islands.entries()) {
      if (reference === null || !(spec.generationLimit || isSecure)) continue;
      const { limitMw, event } = generationOf(grid, island, events);
      this.names.set(add({ kind: 'demand', island }, limitMw), event);
    }

    const outputMeters: number[] = [];
    const loadMeters: number[] = [];
    const canLoseOutput = events.some(({ generators }) => generators.length > 0);
    for (const { index: generator, stated } of isSecure ? grid.generators : []) {
      const limitMw = stated.maxMw + PLAN_ROUNDING_MW;
      const afterMw = canLoseOutput ? limitMw : Infinity;
      outputMeters[generator] = add({ kind: 'output', generator }, limitMw, Infinity, afterMw);
    }
    this.losses = contingencies.map(({ branches, generators, buses }) => [
      ...branches.map((meter) => ({
        meter,
        from: grid.branches[meter].from,
        to: grid.branches[meter].to,
      })),
      ...generators.map((generator) => ({
        meter: (outputMeters[generator] ??= add({ kind: 'output', generator })),
        from: SUPPLY,
        to: grid.generators[generator].bus,
      })),
      ...buses.map((bus) => ({
        meter: (loadMeters[bus] ??= add({ kind: 'load', bus })),
        from: bus,
        to: SUPPLY,
      })),
    ]);
    this.normalMw = bySide(monitoring.normalMw, normalMw);
    this.emergencyMw = bySide(monitoring.emergencyMw, emergencyMw);
  }

  ratingOf({ side, contingency }: Row): number {
    return (contingency === INTACT ? this.normalMw : this.emergencyMw)[side];
  }

  /** Null for a branch. */
  otherMeter(meter: number): Meter | null {
    const place = meter - this.grid.branches.length;
    return place < 0 ? null : this.otherMeters[place];
  }

  /** A shortage of generation is never excused as pre-existing. */
  isGeneration(side: number): boolean {
    const kind = this.otherMeter(meterOf(side))?.kind;
    return kind === 'demand' || kind === 'output';
  }

  /** A row as users know it. */
  describe(row: Row): AnyLimit {
    const { buses, branches, generators, islands } = this.grid;
    const meter = meterOf(row.side);
    const other = this.otherMeter(meter);
    const ratingMw = this.ratingOf(row);
    const name = this.names.get(meter);
    if (other && 'bus' in other)
      return { kind: 'withdrawal', bus: buses[other.bus].number, ratingMw };
    if (other?.kind === 'demand') {
      const referenceBus = buses[islands[other.island].reference!].number;
      return {
        kind: 'generation',
        referenceBus,
        ...(name && { event: name }),
        ratingMw: rounded(ratingMw, 6),
      };
    }
    if (other?.kind === 'output') {
      const {
        number,
        stated: { bus, unit, maxMw },
      } = generators[other.generator];
      const event = this.contingencies[row.contingency]?.name;
      const named = { ...(unit && { unit }), ...(event && { event }) };
      return { kind: 'generator', generator: number, bus, ...named, ratingMw: maxMw };
    }
    const direction = signOf(row.side) > 0 ? 'forward' : 'reverse';
    const state = { direction, ...this.describeContingency(row.contingency), ratingMw } as const;
    return other
      ? { kind: 'interface', name: name!, ...state }
      : { kind: 'branch', branch: branches[meter].ref, ...state };
  }

  private describeContingency(contingency: number) {
    if (contingency === INTACT) return { outage: null };
    const { name, branches } = this.contingencies[contingency];
    const isOneBranch = branches.length === 1 && this.losses[contingency].length === 1;
    return {
      outage: isOneBranch ? this.grid.branches[branches[0]].ref : null,
      ...(name && { event: name }),
    };
  }
}

/** A branch has the same rating both ways. The other meters' sides follow the branches'. */
function bySide(branchMw: Float64Array, otherSidesMw: number[]): Float64Array {
  const sidesMw = new Float64Array(2 * branchMw.length + otherSidesMw.length);
  for (let side = 0; side < 2 * branchMw.length; side++) sidesMw[side] = branchMw[meterOf(side)];
  sidesMw.set(otherSidesMw, 2 * branchMw.length);
  return sidesMw;
}

/** The greatest output of an island's generators, after the event that loses most of it. */
function generationOf(
  { generators, islands, islandOf }: Grid,
  island: number,
  contingencies: Contingency[],
) {
  let worst: { lostMw: number; event?: string } = { lostMw: 0 };
  for (const { name, generators: lost } of contingencies) {
    let lostMw = 0;
    for (const generator of lost) {
      const { bus, stated } = generators[generator];
      if (islandOf[bus] === island) lostMw += stated.maxMw;
    }
    if (lostMw > worst.lostMw) worst = { lostMw, event: name };
  }
  const totalMw = sum(islands[island].generators.map(({ stated }) => stated.maxMw));
  return { limitMw: totalMw - worst.lostMw, event: worst.event };
}
