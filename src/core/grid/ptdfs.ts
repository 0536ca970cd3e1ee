import { isLive } from './grid';
import { LANES } from './lanes/lane-machine';
import type { Term } from './meters';
import type { PowerFlow } from './power-flow';

/**
 * The PTDFs of `buses` on each of up to `LANES` sums of meters. B is symmetric, so a branch's are
 * the angles that a transfer of b between its ends causes, less the supply's own PTDF.
 */
export function ptdfsOf(
  powerFlow: PowerFlow,
  sums: Term[][],
  buses: ArrayLike<number>,
): Float64Array[] {
  const { grid, busLanes } = powerFlow;
  const atBuses: { cell: number; multiple: number }[] = [];
  busLanes.fill(0);
  const byIsland = sums.map((terms, lane) => {
    const offsets = new Float64Array(grid.islands.length);
    const add = ({ meter, multiple }: Term) => {
      const other =
        meter < grid.branches.length ? null : powerFlow.otherMeters[meter - grid.branches.length];
      if (!other) {
        const { from, susceptancePu } = grid.branches[meter];
        if (!isLive(grid, from)) return;
        powerFlow.addTransfer(meter, lane, multiple * susceptancePu);
        offsets[grid.islandOf[from]] -= multiple * powerFlow.supplyPtdf[meter];
      } else if ('bus' in other) {
        atBuses.push({ cell: other.bus * LANES + lane, multiple });
      } else if (other.kind === 'interface') {
        for (const it of other.members) add({ ...it, multiple: multiple * it.multiple });
      } else {
        const { island, share } = powerFlow.shareOfIsland(other);
        offsets[island] += multiple * share;
      }
    };
    terms.forEach(add);
    return offsets;
  });
  powerFlow.solveAngles();
  for (const { cell, multiple } of atBuses) busLanes[cell] += multiple;
  const { islandOf } = grid;
  return byIsland.map((offsets, lane) => {
    const ptdfs = new Float64Array(buses.length);
    for (let i = 0; i < buses.length; i++) {
      ptdfs[i] = busLanes[buses[i] * LANES + lane] + offsets[islandOf[buses[i]]];
    }
    return ptdfs;
  });
}
