import { sum } from './figures';
import type { Grid } from './grid';

/** Of two parts with the same load, the one away from the reference is cut off. */
export const SAME_LOAD_MW = 1e-6;

/**
 * The branches whose loss would split a live island (Tarjan's search), each with a test for the
 * buses that it would cut off. Those are the part with less load, wherever the reference lies.
 */
export function findBridges({
  buses,
  branches,
  islands,
  islandOf,
}: Grid): Map<number, (bus: number) => boolean> {
  const unexplored: number[][] = buses.map(() => []);
  branches.forEach(({ from, to }, branch) => {
    unexplored[from].push(branch);
    unexplored[to].push(branch);
  });
  const visitedAt = new Int32Array(buses.length);
  /** The low-link: the earliest visited bus that a bus's subtree reaches by another branch. */
  const lowLink = new Int32Array(buses.length);
  const bridges = new Map<number, (bus: number) => boolean>();
  const path: { bus: number; arrivedBy: number }[] = [];
  /** The load of all the buses visited up to each time. */
  const loadUpToMw = new Float64Array(buses.length + 1);
  let clock = 0;
  const visit = (bus: number, arrivedBy: number) => {
    visitedAt[bus] = lowLink[bus] = ++clock;
    loadUpToMw[clock] = loadUpToMw[clock - 1] + buses[bus].loadMw;
    path.push({ bus, arrivedBy });
  };

  for (const [island, { reference, buses: members }] of islands.entries()) {
    if (reference === null) continue;
    const islandLoadMw = sum(members.map((bus) => buses[bus].loadMw));
    visit(reference, -1);
    while (path.length > 0) {
      const { bus, arrivedBy } = path[path.length - 1];
      const branch = unexplored[bus].pop();
      if (branch === arrivedBy) continue;
      if (branch !== undefined) {
        const next = branches[branch].from + branches[branch].to - bus;
        if (visitedAt[next] === 0) visit(next, branch);
        else lowLink[bus] = Math.min(lowLink[bus], visitedAt[next]);
        continue;
      }
      path.pop();
      if (path.length === 0) break;
      const parent = path[path.length - 1].bus;
      lowLink[parent] = Math.min(lowLink[parent], lowLink[bus]);
      if (lowLink[bus] < visitedAt[bus]) continue;
      const [first, last] = [visitedAt[bus], clock];
      const isBeyond = (other: number) => visitedAt[other] >= first && visitedAt[other] <= last;
      const isBefore = (other: number) => islandOf[other] === island && !isBeyond(other);
      const beyondMw = loadUpToMw[last] - loadUpToMw[first - 1];
      bridges.set(
        arrivedBy,
        beyondMw > islandLoadMw - beyondMw + SAME_LOAD_MW ? isBefore : isBeyond,
      );
    }
  }
  return bridges;
}
