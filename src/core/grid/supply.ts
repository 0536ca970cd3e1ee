import type { StudySpec } from '@headroom/client-sdk';
import { sum } from './figures';
import type { Grid } from './grid';
import type { Generator } from './network';

/** What makes up each island's imbalance: a rule, or each generator's share. */
export type Supply = StudySpec['supply'] | Float64Array;

/** Each generator's share. They are all zero on an island that its reference bus supplies. */
export function generatorShares(grid: Grid, supply: Supply): Float64Array {
  if (typeof supply !== 'string') return supply;
  return sharesBy(grid, ({ maxMw }) => (supply === 'generators' ? maxMw : 0));
}

export function busShares(grid: Grid, generatorShare: Float64Array): Float64Array {
  const shares = new Float64Array(grid.buses.length);
  for (const { generators, reference } of grid.islands) {
    for (const { bus, index } of generators) shares[bus] += generatorShare[index];
    const isByReference = generators.every(({ index }) => generatorShare[index] === 0);
    if (isByReference && reference !== null) shares[reference] = 1;
  }
  return shares;
}

/** Shares in proportion to each generator's range, in which a secure dispatch balances its island. */
export function rangeShares(grid: Grid): Float64Array {
  return sharesBy(grid, ({ minMw, maxMw }) => maxMw - minMw);
}

function sharesBy(
  { generators, islands }: Grid,
  weightOf: (stated: Generator) => number,
): Float64Array {
  const shares = new Float64Array(generators.length);
  for (const island of islands) {
    const weights = island.generators.map(({ stated }) => Math.max(weightOf(stated), 0));
    const total = sum(weights);
    if (total > 0)
      island.generators.forEach(({ index }, i) => (shares[index] = weights[i] / total));
  }
  return shares;
}
