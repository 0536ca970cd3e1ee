import type { Grid } from './grid';

/**
 * The branches whose loss would split a live island (Tarjan's search), each with a test for the
 * buses that it would cut off from the reference.
 */
export function findBridges({
  buses,
  branches,
  islands,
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
  let clock = 0;
  const visit = (bus: number, arrivedBy: number) => {
    visitedAt[bus] = lowLink[bus] = ++clock;
    path.push({ bus, arrivedBy });
  };

  for (const { reference } of islands) {
    if (reference !== null) visit(reference, -1);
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
      bridges.set(arrivedBy, (other) => visitedAt[other] >= first && visitedAt[other] <= last);
    }
  }
  return bridges;
}
