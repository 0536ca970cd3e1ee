import type { PowerFlow } from './power-flow';

/**
 * The most that any bus is out of balance, in MW. Flows worked out from angles obey the voltage law
 * by construction, so a small figure here proves them right, whatever solved for the angles.
 */
export function worstImbalanceMw(
  { grid, supplyShare }: PowerFlow,
  withdrawalMw: Float64Array,
  flowMw: Float64Array,
): number {
  const imbalanceMw = withdrawalMw.slice();
  grid.branches.forEach(({ from, to }, branch) => {
    imbalanceMw[from] += flowMw[branch];
    imbalanceMw[to] -= flowMw[branch];
  });
  let worstMw = 0;
  for (const { buses, reference } of grid.islands) {
    if (reference === null) continue;
    const suppliedMw = buses.reduce((sum, bus) => sum + withdrawalMw[bus], 0);
    for (const bus of buses) {
      worstMw = Math.max(worstMw, Math.abs(imbalanceMw[bus] - suppliedMw * supplyShare[bus]));
    }
  }
  return worstMw;
}
