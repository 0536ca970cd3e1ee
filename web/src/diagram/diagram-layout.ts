import type { BranchRef, BusInfo, NetworkDiagram } from '@headroom/client-sdk';
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';

export interface Point {
  x: number;
  y: number;
}

export interface PlacedBus extends BusInfo, Point {}

interface PlacedBranch extends BranchRef {
  source: PlacedBus;
  target: PlacedBus;
  /** Its place among the branches between the same two buses, from 0. */
  parallelIndex: number;
}

const TICKS = 250;
const BOW = 18;

/**
 * Network files hold no coordinates, so unless the server has placed the buses, a force layout
 * does. It starts from fixed
 * places, so a network always looks the same, and is then stretched to fill a square of side 1.
 */
export function layOut(diagram: NetworkDiagram) {
  const buses = diagram.buses.map((bus) => ({ ...bus }) as PlacedBus);
  const byNumber = new Map(buses.map((bus) => [bus.number, bus]));
  const circuitCounts = new Map<string, number>();
  const branches = diagram.branches.flatMap((branch): PlacedBranch[] => {
    const [source, target] = [byNumber.get(branch.from), byNumber.get(branch.to)];
    const ends = [branch.from, branch.to].sort().join();
    const parallelIndex = circuitCounts.get(ends) ?? 0;
    circuitCounts.set(ends, parallelIndex + 1);
    return source && target ? [{ ...branch, source, target, parallelIndex }] : [];
  });
  const { positions, isWhole } = diagram;
  if (positions)
    buses.forEach((bus, i) => Object.assign(bus, { x: positions.x[i], y: positions.y[i] }));
  else placeByForces(buses, branches, isWhole);
  stretch(buses, 'x');
  stretch(buses, 'y');
  return { buses, branches };
}

function placeByForces(buses: PlacedBus[], branches: PlacedBranch[], isWhole: boolean): void {
  const pull = isWhole ? 0.012 : 0.02;
  forceSimulation(buses)
    .force('branches', forceLink(branches).distance(20).iterations(3))
    // A short reach keeps the separate pieces of a large network from flying apart.
    .force(
      'repulsion',
      forceManyBody()
        .strength(-120)
        .distanceMax(isWhole ? Infinity : 80),
    )
    .force('x', forceX().strength(pull))
    .force('y', forceY().strength(3 * pull))
    .stop()
    .tick(TICKS);
}

/** An SVG path. Parallel circuits bow out to either side, so that each can be seen. */
export function pathOf(
  { source, target, parallelIndex }: PlacedBranch,
  pointOf: (bus: PlacedBus) => Point,
): string {
  const [a, b] = (source.number < target.number ? [source, target] : [target, source]).map(pointOf);
  const bow =
    (Math.ceil(parallelIndex / 2) * (-1) ** parallelIndex * BOW) /
    (Math.hypot(b.x - a.x, b.y - a.y) || 1);
  const middle = [(a.x + b.x) / 2 - bow * (b.y - a.y), (a.y + b.y) / 2 + bow * (b.x - a.x)];
  return `M${a.x},${a.y} Q${middle.join()} ${b.x},${b.y}`;
}

function stretch(buses: PlacedBus[], axis: 'x' | 'y'): void {
  const places = buses.map((bus) => bus[axis]);
  const least = places.reduce((a, b) => Math.min(a, b), Infinity);
  const span = places.reduce((a, b) => Math.max(a, b), -Infinity) - least;
  for (const bus of buses) bus[axis] = span > 0 ? (bus[axis] - least) / span : 0.5;
}
