import { listOf } from '../common/list-of';
import { SAME_LOAD_MW } from './bridges';
import { sum } from './figures';
import { isLive, type Grid } from './grid';

export interface Split {
  /** The buses outside the part of their island that has the most load. */
  cutOff: number[];
  /** The fewest of the open branches that would join every part again. */
  ties: number[];
}

/** What opening several branches at once does to the live islands. No `lostBuses` load counts. */
export function splitBy(grid: Grid, open: Set<number>, lostBuses: Set<number>): Split {
  const { buses, branches, islands, islandOf } = grid;
  const parent = new Int32Array(buses.length);
  for (let bus = 0; bus < parent.length; bus++) parent[bus] = bus;
  const rootOf = (bus: number) => {
    while (parent[bus] !== bus) bus = parent[bus] = parent[parent[bus]];
    return bus;
  };
  const join = (branch: number) => {
    const fromRoot = rootOf(branches[branch].from);
    const toRoot = rootOf(branches[branch].to);
    parent[Math.max(fromRoot, toRoot)] = Math.min(fromRoot, toRoot);
    return fromRoot !== toRoot;
  };
  const isOpen = new Uint8Array(branches.length);
  for (const branch of open) isOpen[branch] = 1;
  for (let branch = 0; branch < branches.length; branch++) if (!isOpen[branch]) join(branch);

  const broken = [...open]
    .map((branch) => branches[branch])
    .filter(({ from, to }) => rootOf(from) !== rootOf(to) && isLive(grid, from));
  const cutOff = [...new Set(broken.map(({ from }) => islandOf[from]))].flatMap((island) => {
    const { buses: members, reference } = islands[island];
    const parts = new Map<number, number[]>([[rootOf(reference!), []]]);
    for (const bus of members) listOf(parts, rootOf(bus)).push(bus);
    const loadOf = (part: number[]) =>
      lostBuses.has(part[0]) ? -Infinity : sum(part.map((bus) => buses[bus].loadMw));
    const { part: main } = [...parts.values()]
      .map((part) => ({ part, loadMw: loadOf(part) }))
      .reduce((best, next) => (next.loadMw > best.loadMw + SAME_LOAD_MW ? next : best));
    return members.filter((bus) => rootOf(bus) !== rootOf(main[0]));
  });
  return { cutOff, ties: [...open].filter(join) };
}
