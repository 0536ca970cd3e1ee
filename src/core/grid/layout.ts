import { listOf } from '../common/list-of';
import type { Grid } from './grid';

const PIVOTS = 40;
const POWER_ITERATIONS = 60;
const RELAXATIONS = 120;
/** In branch lengths: buses that are nearer than this push each other apart. */
const ELBOW_ROOM = 1.5;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Where to draw each bus, in units of about one branch. */
export interface Layout {
  x: Float64Array;
  y: Float64Array;
}

/**
 * Network files hold no coordinates. Pivot MDS (Brandes and Pich) gives the overall shape from the hop
 * counts to a few buses, and short-range forces then part the buses that it puts together. Both take
 * time in step with the network's size, where a full force layout takes minutes on a large one.
 */
export function layOut({ buses, branches }: Pick<Grid, 'buses' | 'branches'>): Layout {
  const neighbours: number[][] = buses.map(() => []);
  for (const { from, to } of branches) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const [x, y] = mainAxes(centred(squaredHopsFromPivots(neighbours)));
  // Spread over about as much ground as the buses need, and nudge apart those that coincide.
  const spread = Math.sqrt((dotOf(x, x) + dotOf(y, y)) / buses.length) || 1;
  const scale = (0.75 * Math.sqrt(buses.length)) / spread;
  for (const bus of buses.keys()) {
    x[bus] = scale * x[bus] + 0.3 * Math.cos(bus * GOLDEN_ANGLE);
    y[bus] = scale * y[bus] + 0.3 * Math.sin(bus * GOLDEN_ANGLE);
  }
  for (let step = 0; step < RELAXATIONS; step++)
    relax({ x, y }, neighbours, 1 - step / RELAXATIONS);
  return { x, y };
}

/** Each pivot is the bus farthest from those before it. Other islands count as a little farther still. */
function squaredHopsFromPivots(neighbours: number[][]): Float64Array[] {
  const nearest = new Float64Array(neighbours.length).fill(Infinity);
  const columns: Float64Array[] = [];
  let diameter = 0;
  for (let pivot = 0; columns.length < Math.min(PIVOTS, neighbours.length);) {
    const hops = new Float64Array(neighbours.length).fill(Infinity);
    hops[pivot] = 0;
    const queue = [pivot];
    for (const bus of queue) {
      diameter = Math.max(diameter, hops[bus]);
      for (const next of neighbours[bus]) {
        if (hops[next] < Infinity) continue;
        hops[next] = hops[bus] + 1;
        queue.push(next);
      }
    }
    columns.push(hops);
    hops.forEach((count, bus) => (nearest[bus] = Math.min(nearest[bus], count, diameter + 1)));
    nearest.forEach((count, bus) => count > nearest[pivot] && (pivot = bus));
  }
  return columns.map((hops) => hops.map((count) => Math.min(count, diameter + 1) ** 2));
}

function centred(columns: Float64Array[]): Float64Array[] {
  const byBus = new Float64Array(columns[0].length);
  for (const column of columns) {
    const mean = column.reduce((total, value) => total + value) / column.length;
    column.forEach((value, bus) => (byBus[bus] += (column[bus] = value - mean) / columns.length));
  }
  return columns.map((column) => column.map((value, bus) => value - byBus[bus]));
}

/** The two leading singular directions, by power iteration on the pivots' small Gram matrix. */
function mainAxes(columns: Float64Array[]): Float64Array[] {
  const gram = columns.map((one) => Float64Array.from(columns, (other) => dotOf(one, other)));
  const found: Float64Array[] = [];
  return [0, 1].map((axis) => {
    let weights = Float64Array.from(columns, (_, i) => Math.cos((i + 1) * (axis + 1)));
    for (let step = 0; step < POWER_ITERATIONS; step++) {
      const next = Float64Array.from(gram, (row) => dotOf(row, weights));
      for (const earlier of found) {
        const overlap = dotOf(next, earlier);
        earlier.forEach((weight, i) => (next[i] -= overlap * weight));
      }
      const length = Math.sqrt(dotOf(next, next)) || 1;
      weights = next.map((weight) => weight / length);
    }
    found.push(weights);
    const positions = new Float64Array(columns[0].length);
    columns.forEach((column, i) =>
      column.forEach((value, bus) => (positions[bus] += weights[i] * value)),
    );
    const size = Math.sqrt(Math.sqrt(dotOf(positions, positions))) || 1;
    return positions.map((position) => position / size);
  });
}

/** Moves each bus toward the neighbours that are far from it, and away from any bus that is near. */
function relax({ x, y }: Layout, neighbours: number[][], heat: number): void {
  const cells = new Map<number, number[]>();
  const cellOf = (bus: number, right = 0, up = 0) =>
    (Math.floor(x[bus] / ELBOW_ROOM) + right) * 2 ** 14 + Math.floor(y[bus] / ELBOW_ROOM) + up;
  for (const bus of x.keys()) listOf(cells, cellOf(bus)).push(bus);
  for (const bus of x.keys()) {
    let [moveX, moveY] = [0, 0];
    const push = (other: number, strength: (distance: number) => number) => {
      const distance = Math.sqrt((x[bus] - x[other]) ** 2 + (y[bus] - y[other]) ** 2);
      if (distance === 0) return;
      moveX += (strength(distance) * (x[bus] - x[other])) / distance;
      moveY += (strength(distance) * (y[bus] - y[other])) / distance;
    };
    const pull = (distance: number) =>
      (-0.15 * Math.log(Math.max(1, distance))) / Math.sqrt(neighbours[bus].length);
    for (const other of neighbours[bus]) push(other, pull);
    for (let near = 0; near < 9; near++) {
      for (const other of cells.get(cellOf(bus, (near % 3) - 1, Math.floor(near / 3) - 1)) ?? [])
        push(other, repel);
    }
    const damping = Math.min(1, heat / Math.hypot(moveX, moveY));
    x[bus] += damping * moveX;
    y[bus] += damping * moveY;
  }
}

function repel(distance: number): number {
  return 0.4 * Math.max(0, ELBOW_ROOM - distance);
}

function dotOf(one: Float64Array, other: Float64Array): number {
  return one.reduce((total, value, i) => total + value * other[i], 0);
}
