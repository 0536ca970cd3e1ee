import type { StudySpec } from '@headroom/client-sdk';
import { sum } from './figures';
import type { Grid } from './grid';

/** What makes up each island's imbalance: a rule, or each generator's share. */
export type Supply = StudySpec['supply'] | Float64Array;

/** Each generator's share. They are all zero on an island that its reference bus supplies. */
export function generatorShares(grid: Grid, supply: Supply): Float64Array {
  if (typeof supply !== 'string') return supply;
  const shares = new Float64Array(grid.generators.length);
  for (const { generators } of supply === 'generators' ? grid.islands : []) {
    const weights = generators.map(({ stated }) => Math.max(stated.maxMw, 0));
    const total = sum(weights);
    if (total > 0) generators.forEach(({ index }, i) => (shares[index] = weights[i] / total));
  }
  return shares;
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
