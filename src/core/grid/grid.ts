import type { BranchRef } from '@headroom/client-sdk';
import { someOf } from '../files/plain-text';
import type { Branch, Bus, Generator, Network } from './network';

/** Below this a reactance counts as zero: rounding in the angles would swamp the branch's flow. */
const LEAST_REACTANCE_PU = 1e-8;
const ZERO_REACTANCE_PU = 1e-6;
const ISOLATED = 4;
const REFERENCE = 3;

/** A network's equipment in service. Buses and branches are known by their index in it, from 0. */
export interface Grid {
  baseMva: number;
  buses: Bus[];
  /** From a bus's number to its index. */
  busIndex: Map<number, number>;
  branches: GridBranch[];
  generators: GridGenerator[];
  dcLineCount: number;
  /** Withdrawal that never varies, at each bus: shunts and DC lines. */
  fixedMw: Float64Array;
  islands: Island[];
  islandOf: Int32Array;
  warnings: string[];
}

export interface GridBranch {
  from: number;
  to: number;
  susceptancePu: number;
  /** How reports name it. */
  ref: BranchRef;
  /** The branch as the file states it. */
  stated: Branch;
}

export interface GridGenerator {
  /** Its place in `Grid.generators`, from 0. */
  index: number;
  /** Its place in the file, from 1. */
  number: number;
  bus: number;
  stated: Generator;
}

export interface Island {
  buses: number[];
  generators: GridGenerator[];
  /** Null on a dead island. */
  reference: number | null;
}

/** What one end of a DC line feeds to the bus `to`. */
interface DcFeed {
  from: number;
  to: number;
  mw: number;
}

export function buildGrid(network: Network): Grid {
  const buses = network.buses.filter((bus) => bus.type !== ISOLATED);
  const busIndex = new Map<number, number>();
  buses.forEach((bus, index) => busIndex.set(bus.number, index));
  const branches = branchesInService(network, busIndex);
  const { islands, islandOf } = findIslands(buses.length, branches);
  const generators: GridGenerator[] = [];
  network.generators.forEach((stated, place) => {
    const bus = busIndex.get(stated.bus);
    if (!stated.inService || bus === undefined) return;
    const generator = { index: generators.length, number: place + 1, bus, stated };
    generators.push(generator);
    islands[islandOf[bus]].generators.push(generator);
  });
  for (const island of islands) island.reference = referenceOf(island, buses);

  const fixedMw = Float64Array.from(buses.map((bus) => bus.shuntMw));
  const feeds: DcFeed[] = [];
  for (const line of network.dcLines) {
    const [from, to] = [busIndex.get(line.from), busIndex.get(line.to)];
    if (!line.inService || from === undefined || to === undefined) continue;
    fixedMw[from] += line.sentMw;
    fixedMw[to] -= line.receivedMw;
    feeds.push({ from, to, mw: line.receivedMw }, { from: to, to: from, mw: -line.sentMw });
  }
  energiseByDc(islands, islandOf, feeds);
  const { baseMva } = network;
  const grid = {
    baseMva,
    buses,
    busIndex,
    branches,
    generators,
    dcLineCount: feeds.length / 2,
    fixedMw,
    islands,
    islandOf,
  };
  return { ...grid, warnings: [...network.warnings, ...assumptionsMade(network, grid)] };
}

export function isLive({ islands, islandOf }: Grid, bus: number): boolean {
  return islands[islandOf[bus]].reference !== null;
}

export function isFedOnlyByDc({ reference, generators }: Island, buses: Bus[]): boolean {
  return reference !== null && generators.length === 0 && buses[reference].type !== REFERENCE;
}

/** An island with no source of its own is live if a DC line feeds it from one that is. */
function energiseByDc(islands: Island[], islandOf: Int32Array, feeds: DcFeed[]): void {
  const largestFirst = feeds.filter(({ mw }) => mw > 0).sort((one, other) => other.mw - one.mw);
  const feedsFrom = islands.map((): DcFeed[] => []);
  for (const feed of largestFirst) feedsFrom[islandOf[feed.from]].push(feed);
  const waiting = largestFirst.filter(({ from }) => islands[islandOf[from]].reference !== null);
  // An array's iterator also visits what is pushed meanwhile, so this follows chains of lines.
  for (const { to } of waiting) {
    const island = islands[islandOf[to]];
    if (island.reference !== null) continue;
    island.reference = to;
    for (const onward of feedsFrom[islandOf[to]]) waiting.push(onward);
  }
}

function branchesInService(network: Network, busIndex: Map<number, number>): GridBranch[] {
  const branches: GridBranch[] = [];
  network.branches.forEach((stated, place) => {
    const from = busIndex.get(stated.from);
    const to = busIndex.get(stated.to);
    if (!stated.inService || from === undefined || to === undefined) return;
    const reactancePu = hasNoReactance(stated) ? ZERO_REACTANCE_PU : stated.reactancePu;
    const ref: BranchRef = { number: place + 1, from: stated.from, to: stated.to };
    if (stated.circuit !== undefined) ref.circuit = stated.circuit;
    branches.push({ from, to, susceptancePu: 1 / (reactancePu * (stated.tap || 1)), ref, stated });
  });
  return branches;
}

function hasNoReactance(branch: Branch): boolean {
  return Math.abs(branch.reactancePu) < LEAST_REACTANCE_PU;
}

/** Union-find, with each set's lowest bus as its root, so that islands come in the file's order. */
function findIslands(busCount: number, branches: GridBranch[]) {
  const parent = new Int32Array(busCount).map((_, bus) => bus);
  const rootOf = (bus: number) => {
    while (parent[bus] !== bus) bus = parent[bus] = parent[parent[bus]];
    return bus;
  };
  for (const { from, to } of branches) {
    const fromRoot = rootOf(from);
    const toRoot = rootOf(to);
    parent[Math.max(fromRoot, toRoot)] = Math.min(fromRoot, toRoot);
  }
  const islands: Island[] = [];
  const islandOf = new Int32Array(busCount);
  for (let bus = 0; bus < busCount; bus++) {
    const root = rootOf(bus);
    if (root === bus) islands.push({ buses: [], generators: [], reference: null });
    islandOf[bus] = root === bus ? islands.length - 1 : islandOf[root];
    islands[islandOf[bus]].buses.push(bus);
  }
  return { islands, islandOf };
}

function referenceOf({ buses: members, generators }: Island, buses: Bus[]): number | null {
  const stated = members.find((bus) => buses[bus].type === REFERENCE);
  if (stated !== undefined || generators.length === 0) return stated ?? null;
  return generators.reduce((best, next) => (next.stated.maxMw > best.stated.maxMw ? next : best))
    .bus;
}

function assumptionsMade(network: Network, grid: Omit<Grid, 'warnings'>): string[] {
  const { buses, branches, islands } = grid;
  const numberOf = (bus: number) => buses[bus].number;
  const isStatedReference = (bus: number) => buses[bus].type === REFERENCE;
  const referencesOf = (isDcFed: boolean) =>
    islands
      .filter((it) => isFedOnlyByDc(it, buses) === isDcFed)
      .flatMap((it) => it.reference ?? []);
  const cases: [string, number[]][] = [
    [
      'Isolated (type 4) buses are left out, with what hangs on them',
      network.buses.filter((bus) => bus.type === ISOLATED).map((bus) => bus.number),
    ],
    [
      `A reactance of zero is taken as ${ZERO_REACTANCE_PU} per unit, on these branches`,
      branches.filter(({ stated }) => hasNoReactance(stated)).map(({ ref }) => ref.number),
    ],
    [
      'These buses are on a dead island, with no reference bus and no generator, and carry no flow',
      islands.flatMap((island) => (island.reference === null ? island.buses.map(numberOf) : [])),
    ],
    [
      'A DC line ends on a dead island, and still carries its set flow, at buses',
      network.dcLines
        .flatMap(({ from, to, inService }) => (inService ? [from, to] : []))
        .filter(
          (number) => islands[grid.islandOf[grid.busIndex.get(number) ?? -1]]?.reference === null,
        ),
    ],
    [
      "An island with no reference bus takes its largest generator's bus",
      referencesOf(false)
        .filter((bus) => !isStatedReference(bus))
        .map(numberOf),
    ],
    [
      "An island fed only by DC takes a converter's bus as its reference, and any imbalance there does not reach the sending end",
      referencesOf(true).map(numberOf),
    ],
    [
      'An island keeps only its first reference bus, so these count as ordinary buses',
      islands.flatMap((island) => island.buses.filter(isStatedReference).slice(1).map(numberOf)),
    ],
  ];
  const warnings = cases
    .filter(([, numbers]) => numbers.length > 0)
    .map(([assumption, numbers]) => `${assumption}: ${someOf(numbers)}.`);
  if (!branches.some(({ stated }) => stated.rateAMw + stated.rateBMw + stated.rateCMw > 0)) {
    warnings.push('No branch has a rating, so nothing in this network limits new load.');
  }
  return warnings;
}
