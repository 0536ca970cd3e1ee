import { someOf } from '../../files/plain-text';
import { BALANCE_TOLERANCE_MW, type Dispatched, type DispatchRule } from '../../grid/dispatch';
import { rounded } from '../../grid/figures';
import type { Grid } from '../../grid/grid';

/** Without `dispatched`, for a profile, whose every hour has its own. */
export function describeDispatch(grid: Grid, rule: DispatchRule, dispatched?: Dispatched): string {
  if (typeof rule === 'object')
    return 'With no new load, generators run at the base of the secure plan.';
  if (rule === 'as-given') return "Generators run at the network file's set-points.";
  const clipped = "within each generator's limits";
  if (rule !== 'balance') return `Set-points are multiplied by ${rule}, ${clipped}.`;
  if (!dispatched)
    return `In each of the profile's intervals, set-points are scaled to meet the load, ${clipped}.`;
  const factors = dispatched.islands
    .filter((_, island) => grid.islands[island].reference !== null)
    .map(({ factor }) => rounded(factor, 5));
  if (factors.every((factor) => factor === 0)) return 'Generators run at their least output.';
  return `Set-points are multiplied by ${someOf(factors)} to meet the load, ${clipped}.`;
}

export function dispatchWarnings(
  grid: Grid,
  rule: DispatchRule,
  { islands }: Dispatched,
): string[] {
  const gaps = islands.flatMap(({ shortfallMw }, island) => {
    const { reference } = grid.islands[island];
    if (reference === null || Math.abs(shortfallMw) <= BALANCE_TOLERANCE_MW) return [];
    const gap = `${rounded(Math.abs(shortfallMw))} MW too ${shortfallMw > 0 ? 'little' : 'much'}`;
    return `${gap} on the island of bus ${grid.buses[reference].number}`;
  });
  if (rule !== 'balance' || gaps.length === 0) return [];
  return [
    `No factor on the set-points meets the load: the nearest gives ${someOf(gaps)}. The supply takes up the rest.`,
  ];
}

export function hourlyDispatchWarnings(
  rule: DispatchRule,
  unbalancedCount: number,
  intervals: string,
): string[] {
  if (rule !== 'balance' || unbalancedCount === 0) return [];
  return [
    `In ${unbalancedCount} of the profile's ${intervals} no factor on the set-points meets the load. ` +
      'The nearest is used, and the supply takes up the rest.',
  ];
}
