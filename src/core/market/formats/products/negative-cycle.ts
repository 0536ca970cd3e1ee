const NO_PARENT = -1;

/**
 * A cycle whose costs sum to less than zero, as its nodes in order, or null if there is none.
 * `costs[from][to]` is an edge's cost: Infinity, or a row that ends before `to`, means no edge.
 *
 * This is Bellman-Ford from all nodes at once. Any cycle among the parent links is negative, so
 * they are searched after every pass and a cycle is seldom more than a few passes away. Whole
 * numbers are exact while sums stay under 2^53; past that, pass the rounding error as `noise`.
 */
export function negativeCycle(costs: readonly Float64Array[], noise = 0): number[] | null {
  const count = costs.length;
  const distance = new Float64Array(count);
  const parent = new Int32Array(count).fill(NO_PARENT);
  const hasMoved = new Uint8Array(count).fill(1);
  // Passes go each way in turn, so that a long path costs few of them whichever way it runs.
  for (let isForward = true; hasMoved.includes(1); isForward = !isForward) {
    for (let step = 0; step < count; step++) {
      const from = isForward ? step : count - 1 - step;
      if (!hasMoved[from]) continue;
      hasMoved[from] = 0;
      const row = costs[from];
      const start = distance[from];
      for (let to = 0; to < row.length; to++) {
        if (start + row[to] + noise >= distance[to]) continue;
        distance[to] = start + row[to];
        parent[to] = from;
        hasMoved[to] = 1;
      }
    }
    const cycle = cycleAmong(parent);
    if (cycle) return cycle;
  }
  return null;
}

function cycleAmong(parent: Int32Array): number[] | null {
  const reachedFrom = new Int32Array(parent.length).fill(NO_PARENT);
  for (let start = 0; start < parent.length; start++) {
    let node = start;
    while (node !== NO_PARENT && reachedFrom[node] === NO_PARENT) {
      reachedFrom[node] = start;
      node = parent[node];
    }
    if (node === NO_PARENT || reachedFrom[node] !== start) continue;
    const cycle = [node];
    for (let before = parent[node]; before !== node; before = parent[before]) cycle.push(before);
    return cycle.reverse();
  }
  return null;
}

/** Each node of a cycle with the one that follows it. */
export function edgesOf(cycle: readonly number[]): [from: number, to: number][] {
  return cycle.map((from, index) => [from, cycle[(index + 1) % cycle.length]]);
}
