import { dispatcher, statedLoads } from '../../grid/dispatch';
import { rounded, sum } from '../../grid/figures';
import { rangeShares } from '../../grid/supply';
import type { StudyCase } from '../inputs/study-case';
import { meterOf } from '../limits/row';
import { noPlan } from './moves';
import { TOLERANCE_MW } from './problem';

/** The generators as a plan sees them. Each list by generator follows `Grid.generators`. */
export interface Fleet {
  balancingShare: Float64Array;
  /** The range that is left once each generator keeps its share of the band in reserve. */
  lowMw: Float64Array;
  highMw: Float64Array;
  /** The file's set-points, scaled to meet the load. */
  ownMw: Float64Array;
  islands: FleetIsland[];
}

export interface FleetIsland {
  generators: number[];
  /** Existing load, with shunts and DC transfers. */
  loadMw: number;
  /** The sum and the root sum of squares of how far each of its loads may stray. */
  band: { sumMw: number; rootMw: number };
  /** Why no dispatch can cover that load and its band. Such an island keeps the file's own. */
  fault: string | null;
}

/** Refuses a study that asks for load on an island whose generators cannot even cover what is there. */
export function fleetOf({ grid, spec, siteBuses }: StudyCase): Fleet {
  const loadMw = statedLoads(grid);
  const ownMw = dispatcher(grid, 'balance')(loadMw).outputMw;
  const [lowMw, highMw] = [0, 1].map(() => new Float64Array(ownMw.length));
  const balancingShare = rangeShares(grid);
  for (const { number, stated } of grid.generators) {
    if (Number.isFinite(stated.maxMw - stated.minMw)) continue;
    throw noPlan(`generator ${number} has no finite Pmin and Pmax, which set its balancing share.`);
  }

  const islands = grid.islands.map(({ buses, reference, generators: members }) => {
    const generators = members.map(({ index }) => index);
    const stated = members.map((member) => member.stated);
    const spansMw = stated.map(({ minMw, maxMw }) => Math.max(0, maxMw - minMw));
    const spanMw = sum(spansMw);
    const demandMw = sum(buses.map((bus) => loadMw[bus] + grid.fixedMw[bus]));
    const straysMw = buses.map((bus) => spec.uncertainty.band * Math.abs(loadMw[bus]));
    const bandMw = sum(straysMw);
    const mostMw = sum(stated.map(({ maxMw }) => maxMw));
    const fault =
      reference === null ? null : whyUncovered(demandMw, bandMw, mostMw - spanMw, mostMw);
    generators.forEach((generator, i) => {
      if (spanMw === 0) balancingShare[generator] = 1 / generators.length;
      const share = balancingShare[generator];
      highMw[generator] = fault ? ownMw[generator] : stated[i].maxMw - share * bandMw;
      const leastMw = stated[i].maxMw - spansMw[i] + share * bandMw;
      lowMw[generator] = fault ? ownMw[generator] : Math.min(leastMw, highMw[generator]);
    });
    const band = { sumMw: bandMw, rootMw: Math.sqrt(sum(straysMw.map((mw) => mw * mw))) };
    return { generators, loadMw: demandMw, band, fault };
  });

  for (const bus of siteBuses) {
    const { fault } = islands[grid.islandOf[bus]];
    if (fault) throw noPlan(`on the island of bus ${grid.buses[bus].number}, ${fault}.`);
  }
  return { balancingShare, lowMw, highMw, ownMw, islands };
}

/** Whether a side of a generator's output, or of an island's demand, is on an island with a site. */
export function isRequestedOn({ grid, metering, siteBuses }: StudyCase, side: number): boolean {
  const meter = metering.otherMeter(meterOf(side));
  const { islandOf, generators } = grid;
  return siteBuses.some((bus) =>
    meter?.kind === 'output'
      ? islandOf[bus] === islandOf[generators[meter.generator].bus]
      : meter?.kind === 'demand' && islandOf[bus] === meter.island,
  );
}

/** The file's own dispatch, brought within the range that a plan may use. */
export function anchorOf({ ownMw, lowMw, highMw }: Fleet): Float64Array {
  return ownMw.map((mw, i) => Math.min(Math.max(mw, lowMw[i]), highMw[i]));
}

function whyUncovered(loadMw: number, bandMw: number, leastMw: number, mostMw: number) {
  const load = `the existing load of ${rounded(loadMw)} MW`;
  if (loadMw + bandMw > mostMw + TOLERANCE_MW / 100) {
    return `the generators can give ${rounded(mostMw)} MW, too little for ${load} and its band of ${rounded(bandMw)} MW`;
  }
  if (loadMw - bandMw < leastMw - TOLERANCE_MW / 100) {
    return `the generators must give ${rounded(leastMw)} MW, too much for ${load} less its band of ${rounded(bandMw)} MW`;
  }
  return null;
}
