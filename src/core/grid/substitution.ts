import type { Elimination } from './elimination';
import type { Grid } from './grid';
import type { LaneMachine } from './lanes/lane-machine';

/**
 * Adds the steps that turn each bus's row from a withdrawal into an angle. The rows from `totalsRow`
 * on get each island's total withdrawal, and then serve the core as working space.
 */
export function writeSubstitution(
  machine: LaneMachine,
  grid: Grid,
  elimination: Elimination,
  totalsRow: number,
): void {
  const { order, core } = elimination;
  const coreRow = totalsRow + grid.islands.length;

  // Forward: each bus passes its withdrawal on to its neighbours, until all reaches the reference.
  const { starts, columns, entries } = lowerFactorRows(elimination, grid.buses.length);
  const gather = (bus: number, row: number) => {
    machine.set(row).plus(1, bus);
    for (let i = starts[bus]; i < starts[bus + 1]; i++) machine.plus(entries[i], columns[i]);
  };
  for (const { bus } of order) if (starts[bus + 1] > starts[bus]) gather(bus, bus);
  core.buses.forEach((bus, i) => gather(bus, coreRow + i));
  grid.islands.forEach(({ reference }, island) => {
    if (reference === null) return;
    gather(reference, totalsRow + island);
    core.buses.forEach((bus, i) => {
      if (grid.islandOf[bus] === island) machine.plus(1, coreRow + i);
    });
    machine.set(reference);
  });

  // Backward: each bus's angle follows from those of its neighbours that were eliminated later.
  core.buses.forEach((bus, i) => {
    machine.set(bus);
    core.inverse[i].forEach((entry, j) => machine.plus(entry, coreRow + j));
  });
  for (const { bus, pivot, neighbours, susceptances } of order.toReversed()) {
    machine.set(bus).plus(1 / pivot, bus);
    for (let link = 0; link < neighbours.length; link++) {
      machine.plus(susceptances[link] / pivot, neighbours[link]);
    }
  }
}

/** The factor L in compressed rows. A bus's row lists the buses that pass it a share of their withdrawal. */
function lowerFactorRows({ order }: Elimination, busCount: number) {
  const starts = new Int32Array(busCount + 1);
  for (const { neighbours } of order) for (const neighbour of neighbours) starts[neighbour + 1]++;
  for (let bus = 0; bus < busCount; bus++) starts[bus + 1] += starts[bus];
  const columns = new Int32Array(starts[busCount]);
  const entries = new Float64Array(starts[busCount]);
  const next = starts.slice();
  for (const { bus, pivot, neighbours, susceptances } of order) {
    for (let link = 0; link < neighbours.length; link++) {
      const place = next[neighbours[link]]++;
      columns[place] = bus;
      entries[place] = susceptances[link] / pivot;
    }
  }
  return { starts, columns, entries };
}
