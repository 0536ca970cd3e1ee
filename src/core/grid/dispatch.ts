import type { StudySpec } from '@headroom/client-sdk';
import type { Grid, Island } from './grid';
import type { OperatingPoint } from './meters';
import type { Generator } from './network';

export const BALANCE_TOLERANCE_MW = 1e-6;

/** A rule on the file's set-points, or each generator's output. */
export type DispatchRule = Exclude<StudySpec['dispatch'], 'secure'> | Float64Array;

export interface Dispatched extends OperatingPoint {
  /** For each island: the factor on its set-points, and the demand that its generators leave unmet. */
  islands: { factor: number; shortfallMw: number }[];
  isBalanced: boolean;
}

/** Returns the function that dispatches the grid's generators against a load at each bus. */
export function dispatcher(grid: Grid, rule: DispatchRule): (loadMw: Float64Array) => Dispatched {
  const balancers = rule === 'balance' ? grid.islands.map(balancer) : [];
  return (loadMw) => {
    const withdrawalMw = grid.fixedMw.slice();
    for (let bus = 0; bus < loadMw.length; bus++) withdrawalMw[bus] += loadMw[bus];
    const outputMw = new Float64Array(grid.generators.length);
    const islands = grid.islands.map(({ buses, generators, reference }, island) => {
      if (reference === null) return { factor: 1, shortfallMw: 0 };
      let shortfallMw = buses.reduce((sum, bus) => sum + withdrawalMw[bus], 0);
      const factor = typeof rule === 'number' ? rule : (balancers[island]?.(shortfallMw) ?? 1);
      for (const { index, bus, stated } of generators) {
        let mw = stated.setPointMw;
        if (typeof rule === 'object') mw = rule[index];
        else if (rule !== 'as-given') mw = scaledMw(stated, factor);
        outputMw[index] = mw;
        withdrawalMw[bus] -= mw;
        shortfallMw -= mw;
      }
      return { factor, shortfallMw };
    });
    const isBalanced = islands.every((it) => Math.abs(it.shortfallMw) <= BALANCE_TOLERANCE_MW);
    return { withdrawalMw, outputMw, islands, isBalanced };
  };
}

export function statedLoads(grid: Grid): Float64Array {
  return Float64Array.from(grid.buses.map((bus) => bus.loadMw));
}

function scaledMw({ setPointMw, minMw, maxMw }: Generator, factor: number): number {
  return Math.min(Math.max(setPointMw > 0 ? factor * setPointMw : setPointMw, minMw), maxMw);
}

/**
 * Generation rises piecewise linearly with the factor, with a breakpoint where a generator meets a limit. So
 * the factor for a demand is found exactly, between two breakpoints; if none meets it, the nearest does.
 */
function balancer({ generators }: Island): (demandMw: number) => number {
  const limits = generators.flatMap(({ stated: { setPointMw, minMw, maxMw } }) =>
    setPointMw > 0 ? [minMw / setPointMw, maxMw / setPointMw] : [],
  );
  const breakpoints = Float64Array.from([0, ...limits.filter((k) => k > 0)]).sort();
  const factors = [...breakpoints, breakpoints[breakpoints.length - 1] + 1];
  const known: number[] = [];
  const generationAt = (breakpoint: number) =>
    (known[breakpoint] ??= generators.reduce(
      (sum, it) => sum + scaledMw(it.stated, factors[breakpoint]),
      0,
    ));

  return (demandMw) => {
    let [below, above] = [0, factors.length - 1];
    while (above - below > 1) {
      const middle = (below + above) >> 1;
      if (generationAt(middle) < demandMw) below = middle;
      else above = middle;
    }
    const riseMw = generationAt(above) - generationAt(below);
    if (riseMw <= BALANCE_TOLERANCE_MW) return factors[below];
    const share = Math.max(0, demandMw - generationAt(below)) / riseMw;
    return factors[below] + share * (factors[above] - factors[below]);
  };
}
