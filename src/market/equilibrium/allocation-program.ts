import { loadHighs } from '../../solver/highs';
import { OPEN_BUYER, type Allocation, type Buyer } from './buyers';

/** Gains are scaled to this at most, which suits the solver's absolute tolerances. */
const GREATEST_COST = 1e5;

/**
 * Solves, with HiGHS, for the allocation of the greatest worth:
 *
 *   maximise  sum (value[b,j] - value[open,j]) x[b,j] + sum marginal[b,q] z[b,q]
 *   so that   sum over b of x[b,j] <= 1                     for each product j
 *             sum over j of x[b,j] = sum over q of z[b,q]   for each buyer b
 *
 * with x and z in [0, 1]. It is a network flow, so the simplex method's answer is integral.
 */
export async function solveAllocation(buyers: readonly Buyer[]): Promise<Allocation> {
  const productCount = buyers[OPEN_BUYER].values.length;
  const owners = new Int32Array(productCount).fill(OPEN_BUYER);
  const sales = worthwhileSales(buyers);
  if (sales.length === 0) return owners;

  const gains = sales.map(({ gain }) => gain);
  const indices = sales.flatMap(({ buyer, product }) => [product, productCount + buyer]);
  const values = indices.map(() => 1);
  const starts = sales.map((_, column) => 2 * column);
  const colUpper = sales.map(() => 1);
  buyers.forEach(({ marginals }, buyer) => {
    marginals.forEach((marginal, place) => {
      // Equal marginals share a column.
      if (marginal === marginals[place - 1]) {
        colUpper[colUpper.length - 1]++;
        return;
      }
      gains.push(marginal);
      colUpper.push(1);
      starts.push(indices.length);
      indices.push(productCount + buyer);
      values.push(-1);
    });
  });
  starts.push(indices.length);

  const scale = GREATEST_COST / gains.reduce((most, gain) => Math.max(most, Math.abs(gain)), 1);
  const size = { numCols: gains.length, numRows: productCount + buyers.length };
  const program = {
    ...size,
    colCost: gains.map((gain) => -gain * scale),
    colLower: new Float64Array(size.numCols),
    colUpper,
    rowLower: new Float64Array(size.numRows),
    rowUpper: new Float64Array(size.numRows).fill(1, 0, productCount),
    matrix: { format: 'csc' as const, ...size, starts, indices, values },
  };
  const highs = await loadHighs();
  const taken = highs.withModel(program, (model) => {
    model.options.set({ output_flag: false, solver: 'simplex', presolve: 'off' });
    const { modelStatus } = model.run();
    if (modelStatus !== highs.constants.modelStatus.optimal) {
      throw new Error(`HiGHS ended the allocation program with status ${modelStatus}`);
    }
    return model.getSolution().colValue;
  });
  sales.forEach(({ buyer, product }, column) => {
    if (taken[column] > 0.5) owners[product] = buyer;
  });
  return owners;
}

/** A product leaves the open buyer only for one to whom it could be worth more. */
function worthwhileSales(buyers: readonly Buyer[]) {
  const openValues = buyers[OPEN_BUYER].values;
  const sales: { buyer: number; product: number; gain: number }[] = [];
  buyers.forEach(({ values, marginals }, buyer) => {
    if (marginals.length === 0) return;
    values.forEach((value, product) => {
      const gain = value - openValues[product];
      if (gain + marginals[0] > 0) sales.push({ buyer, product, gain });
    });
  });
  return sales;
}
