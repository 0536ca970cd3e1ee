import type { BusInfo, NetworkDiagram } from '@headroom/client-sdk';
import { rounded } from './figures';
import { buildGrid, type Grid } from './grid';
import { layOut } from './layout';
import type { Network } from './network';

/** About as many as a force layout keeps readable. */
const MOST_BUSES_DRAWN = 150;

/** The buses in service, in the file's order. */
export function listBuses(network: Network): BusInfo[] {
  return describeBuses(buildGrid(network));
}

/** All of a small network. Of a large one, these buses and then their nearest neighbours. */
export function diagramAround(network: Network, busNumbers: number[]): NetworkDiagram {
  const grid = buildGrid(network);
  const centres = busNumbers.flatMap((number) => grid.busIndex.get(number) ?? []);
  const drawn =
    grid.buses.length <= MOST_BUSES_DRAWN ? new Set(grid.buses.keys()) : nearest(grid, centres);
  return {
    buses: describeBuses(grid).filter((_, bus) => drawn.has(bus)),
    branches: grid.branches
      .filter(({ from, to }) => drawn.has(from) && drawn.has(to))
      .map(({ ref }) => ref),
    isWhole: drawn.size === grid.buses.length,
  };
}

/** Every bus and branch. A large network comes with its positions. */
export function wholeDiagram(network: Network): NetworkDiagram {
  const grid = buildGrid(network);
  const diagram = {
    buses: describeBuses(grid),
    branches: grid.branches.map(({ ref }) => ref),
    isWhole: true,
  };
  if (grid.buses.length <= MOST_BUSES_DRAWN) return diagram;
  const { x, y } = layOut(grid);
  const shortened = (places: Float64Array) => Array.from(places, (place) => rounded(place, 2));
  return { ...diagram, positions: { x: shortened(x), y: shortened(y) } };
}

function nearest(grid: Grid, centres: number[]): Set<number> {
  const neighbours: number[][] = grid.buses.map(() => []);
  for (const { from, to } of grid.branches) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  // A set's iterator also visits what is added meanwhile, which makes this a breadth-first search.
  const found = new Set(centres);
  for (const bus of found) {
    for (const neighbour of neighbours[bus]) {
      if (found.size >= MOST_BUSES_DRAWN) return found;
      found.add(neighbour);
    }
  }
  return found;
}

function describeBuses({ buses, islands }: Grid): BusInfo[] {
  const generationMw = new Float64Array(buses.length);
  for (const { bus, stated } of islands.flatMap(({ generators }) => generators)) {
    generationMw[bus] += stated.setPointMw;
  }
  return buses.map(({ number, name, area, baseKv, loadMw }, bus) => ({
    number,
    name,
    area,
    baseKv,
    loadMw,
    generationMw: rounded(generationMw[bus], 6),
  }));
}
