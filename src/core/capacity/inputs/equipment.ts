import type { OutageInput } from '@headroom/client-sdk';
import { listOf } from '../../common/list-of';
import { invalid } from '../../common/refusal';
import { isLive, type Grid } from '../../grid/grid';
import type { Network } from '../../grid/network';

/**
 * Finds in a grid what a spec names, and gives its index there. Each refusal starts with `path`, the
 * field at fault. Equipment that is in the file but not in service gives null.
 */
export class Equipment {
  /** The numbers of the buses that stand for transformers' star points. */
  readonly starBuses: Set<number>;
  private readonly branchIndex: Map<number, number>;
  private readonly generatorIndex: Map<number, number>;
  private circuits?: Map<string, number[]>;

  constructor(
    readonly network: Network,
    readonly grid: Grid,
  ) {
    this.starBuses = new Set(network.threeWindingTransformers.map(({ starBus }) => starBus));
    this.branchIndex = new Map(grid.branches.map(({ ref }, branch) => [ref.number, branch]));
    this.generatorIndex = new Map(grid.generators.map(({ number, index }) => [number, index]));
  }

  bus(number: number, path: string): number | null {
    const bus = this.grid.busIndex.get(number);
    if (bus !== undefined || this.network.buses.some((it) => it.number === number))
      return bus ?? null;
    throw invalid(`${path}: bus ${number} is not in the network`);
  }

  /** A bus at which load can be served. */
  liveBus(number: number, path: string): number {
    const bus = this.bus(number, path);
    if (bus !== null && isLive(this.grid, bus)) return bus;
    const fault =
      bus === null ? 'is isolated (type 4)' : 'is on a dead island, which has no source of power';
    throw invalid(`${path}: bus ${number} ${fault}`);
  }

  generator(number: number, path: string): number | null {
    if (number <= this.network.generators.length) return this.generatorIndex.get(number) ?? null;
    throw invalid(`${path}: generator ${number} is not in the network`);
  }

  branch(input: OutageInput, path: string): number | null {
    return this.branchIndex.get(this.branchNumber(input, path)) ?? null;
  }

  branchNumber(input: OutageInput, path: string): number {
    const refuse = (fault: string) => invalid(`${path}: ${fault}`);
    if (typeof input === 'number') {
      if (input <= this.network.branches.length) return input;
      throw refuse(`branch ${input} is not in the network`);
    }
    const buses = corridorOf(input);
    const circuits = (this.circuits ??= circuitsByCorridor(this.network)).get(buses);
    if (!circuits) throw refuse(`no branch joins buses ${buses}`);
    if (input.circuit === undefined && circuits.length > 1) {
      throw refuse(`${circuits.length} branches join buses ${buses}, so say which "circuit"`);
    }
    const number = circuits.at((input.circuit ?? 1) - 1);
    if (number === undefined) throw refuse(`buses ${buses} have no circuit ${input.circuit}`);
    return number;
  }
}

function corridorOf({ from, to }: { from: number; to: number }): string {
  return `${Math.min(from, to)} and ${Math.max(from, to)}`;
}

function circuitsByCorridor({ branches }: Network): Map<string, number[]> {
  const circuits = new Map<string, number[]>();
  branches.forEach((branch, place) => {
    listOf(circuits, corridorOf(branch)).push(place + 1);
  });
  return circuits;
}
