import { invalid } from '../common/refusal';
import { someOf } from '../files/plain-text';
import { invert } from './dense-inverse';
import { isLive, type Grid } from './grid';

/** A bus waits while its pivot is below this share of its links' sizes, as negative reactance can make it. */
const LEAST_PIVOT_SHARE = 0.01;
/** A generated grid of 80,000 buses needs about 200. Time grows with the cube of this. */
const MOST_LINKS = 2_000;

export interface EliminatedBus {
  bus: number;
  /** The sum of its links' susceptances. */
  pivot: number;
  /** The buses that it was still linked to, and each link's susceptance. */
  neighbours: number[];
  susceptances: number[];
}

export interface Elimination {
  order: EliminatedBus[];
  /** Buses that never offered a safe pivot (nearly always none), and the inverse of their matrix. */
  core: { buses: number[]; inverse: Float64Array[] };
}

/**
 * Factors the susceptance matrix as L D Lᵀ by star-mesh transforms: take out the bus with the fewest
 * links, and join its neighbours i and j by b_i b_j / Σb. A pivot is a sum of links, never a
 * difference, so a tiny reactance costs no precision. Reference buses stay in, as ground.
 */
export function eliminate(grid: Grid): Elimination {
  const mesh = new Mesh(grid);
  const byDegree: number[][] = [];
  let degree = 0;
  const enqueue = (bus: number) => {
    if (!mesh.isPending[bus]) return;
    const links = mesh.neighbours[bus].length;
    (byDegree[links] ??= []).push(bus);
    degree = Math.min(degree, links);
  };
  for (let bus = grid.buses.length - 1; bus >= 0; bus--) enqueue(bus);

  const order: EliminatedBus[] = [];
  while (degree < byDegree.length) {
    const bus = byDegree[degree]?.pop();
    if (bus === undefined) degree++;
    else if (mesh.isPending[bus] && mesh.neighbours[bus].length === degree) {
      if (degree > MOST_LINKS) throw tooDense();
      const eliminated = mesh.takeOut(bus);
      if (!eliminated) continue;
      order.push(eliminated);
      eliminated.neighbours.forEach(enqueue);
    }
  }
  return { order, core: invertCore(grid, mesh) };
}

function invertCore(grid: Grid, { isPending, neighbours, susceptances }: Mesh) {
  const buses = [...isPending.keys()].filter((bus) => isPending[bus]);
  if (buses.length > MOST_LINKS) throw tooDense();
  const matrix = buses.map((bus, row) => {
    const entries = new Float64Array(buses.length);
    neighbours[bus].forEach((neighbour, link) => {
      entries[row] += susceptances[bus][link];
      if (isPending[neighbour]) entries[buses.indexOf(neighbour)] -= susceptances[bus][link];
    });
    return entries;
  });
  const inverse = invert(matrix);
  if (inverse) return { buses, inverse };
  const numbers = someOf(buses.map((bus) => grid.buses[bus].number));
  throw invalid(
    `The network has no DC power flow: positive and negative reactances cancel around bus ${numbers}`,
  );
}

function tooDense() {
  return invalid(
    `The network is too densely meshed: solving it would join more than ${MOST_LINKS} buses at once`,
  );
}

/** The network as it shrinks. Only buses still to be taken out keep their lists of links. */
class Mesh {
  readonly isPending: Uint8Array;
  readonly neighbours: number[][];
  readonly susceptances: number[][];
  /** Where each bus stands in the list being merged, or -1. */
  private readonly place: Int32Array;

  constructor(grid: Grid) {
    this.isPending = new Uint8Array(grid.buses.length).map((_, bus) => Number(isLive(grid, bus)));
    for (const { reference } of grid.islands) if (reference !== null) this.isPending[reference] = 0;
    this.neighbours = grid.buses.map(() => []);
    this.susceptances = grid.buses.map(() => []);
    this.place = new Int32Array(grid.buses.length).fill(-1);
    for (const { from, to, susceptancePu } of grid.branches) {
      this.link(from, to, susceptancePu);
      this.link(to, from, susceptancePu);
    }
  }

  /** Null if the bus's pivot is not yet safe. */
  takeOut(bus: number): EliminatedBus | null {
    const neighbours = this.neighbours[bus];
    const susceptances = this.susceptances[bus];
    let pivot = 0;
    let size = 0;
    for (let link = 0; link < susceptances.length; link++) {
      pivot += susceptances[link];
      size += Math.abs(susceptances[link]);
    }
    if (Math.abs(pivot) <= LEAST_PIVOT_SHARE * size) return null;
    const star = { bus, pivot, neighbours, susceptances };
    this.isPending[bus] = 0;
    for (let link = 0; link < neighbours.length; link++) {
      if (this.isPending[neighbours[link]]) this.replaceStar(star, link);
    }
    return star;
  }

  private link(bus: number, neighbour: number, susceptance: number): void {
    if (bus === neighbour || !this.isPending[bus]) return;
    const parallel = this.neighbours[bus].indexOf(neighbour);
    if (parallel >= 0) {
      this.susceptances[bus][parallel] += susceptance;
    } else {
      this.neighbours[bus].push(neighbour);
      this.susceptances[bus].push(susceptance);
    }
  }

  /** At the far end of one of the star's links, swaps that link for links to the star's other ends. */
  private replaceStar(star: EliminatedBus, arm: number): void {
    const { place } = this;
    const neighbours = this.neighbours[star.neighbours[arm]];
    const susceptances = this.susceptances[star.neighbours[arm]];
    const gone = neighbours.indexOf(star.bus);
    neighbours[gone] = neighbours[neighbours.length - 1];
    susceptances[gone] = susceptances[susceptances.length - 1];
    neighbours.pop();
    susceptances.pop();
    const kept = neighbours.length;
    for (let link = 0; link < kept; link++) place[neighbours[link]] = link;
    const share = star.susceptances[arm] / star.pivot;
    for (let other = 0; other < star.neighbours.length; other++) {
      if (other === arm) continue;
      const link = place[star.neighbours[other]];
      if (link >= 0) {
        susceptances[link] += share * star.susceptances[other];
      } else {
        neighbours.push(star.neighbours[other]);
        susceptances.push(share * star.susceptances[other]);
      }
    }
    for (let link = 0; link < kept; link++) place[neighbours[link]] = -1;
  }
}
