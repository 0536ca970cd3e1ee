import type { BranchRef, BusInfo, NetworkDiagram } from '@headroom/client-sdk';
import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';

export interface PlacedBus extends BusInfo {
  x: number;
  y: number;
}

export interface PlacedBranch extends BranchRef {
  source: PlacedBus;
  target: PlacedBus;
}

const TICKS = 250;
const MARGIN = 45;

/**
 * Network files hold no coordinates, so buses are placed by a force layout. It starts from fixed
 * places, so a network always looks the same, and is then stretched to fill the picture.
 */
export function layOut(diagram: NetworkDiagram, width: number, height: number) {
  const buses = diagram.buses.map((bus) => ({ ...bus }) as PlacedBus);
  const byNumber = new Map(buses.map((bus) => [bus.number, bus]));
  const branches = diagram.branches.flatMap((branch): PlacedBranch[] => {
    const [source, target] = [byNumber.get(branch.from), byNumber.get(branch.to)];
    return source && target ? [{ ...branch, source, target }] : [];
  });
  forceSimulation(buses)
    .force('branches', forceLink(branches).distance(20).iterations(3))
    .force('repulsion', forceManyBody().strength(-120))
    .force('x', forceX().strength(0.01))
    .force('y', forceY().strength(0.04))
    .stop()
    .tick(TICKS);
  stretch(buses, 'x', width);
  stretch(buses, 'y', height);
  return { buses, branches };
}

function stretch(buses: PlacedBus[], axis: 'x' | 'y', length: number): void {
  const places = buses.map((bus) => bus[axis]);
  const least = Math.min(...places);
  const span = Math.max(...places) - least;
  for (const bus of buses) {
    const share = span > 0 ? (bus[axis] - least) / span : 0.5;
    bus[axis] = MARGIN + share * (length - 2 * MARGIN);
  }
}
