import { rounded } from '../../grid/figures';
import { dot } from '../../solver/program';
import type { Limits } from '../limits/limits';
import type { Row } from '../limits/row';

/** A smaller excess than this interrupts nobody. */
export const INTERRUPTION_TOLERANCE_MW = 1e-4;

/** Takes a row's factors, and returns the function to call for each scenario that breaks the row. */
type BreachListener = (factors: Float64Array) => (scenario: number, excessMw: number) => void;

/**
 * Finds every row, and every scenario of the counting set, in which this draw does not fit. Committed
 * firm capacity counts as existing load does: if it alone overloads a row, that interrupts nobody.
 */
export function forEachBreach(
  limits: Limits,
  drawMw: Float64Array,
  listenTo: BreachListener,
): void {
  const { counting } = limits.loading;
  const visit = (row: Row) => {
    const factors = limits.factorsOn(row);
    const drawnMw = dot(factors, drawMw);
    const addedMw = drawnMw - limits.draws.committedFirmOn(factors);
    if (addedMw <= INTERRUPTION_TOLERANCE_MW) return;
    const onBreach = listenTo(factors);
    const fittingMw = limits.metering.ratingOf(row) - drawnMw;
    counting.forEachAbove(row, fittingMw + INTERRUPTION_TOLERANCE_MW, (scenario, flowMw) =>
      onBreach(scenario, Math.min(addedMw, flowMw - fittingMw)),
    );
  };
  const { intact, postContingency } = limits.suspects(drawMw, counting.highest());
  intact.forEach(visit);
  for (const { rows } of postContingency) rows.forEach(visit);
}

/** The number of scenarios in which some limit is broken. */
export function countInterruptions(limits: Limits, drawMw: Float64Array): number {
  const interrupted = new Set<number>();
  const onBreach = (scenario: number) => interrupted.add(scenario);
  forEachBreach(limits, drawMw, () => onBreach);
  return interrupted.size;
}

export function shareOfScenarios({ loading }: Limits, scenarios: number): number {
  return rounded(scenarios / loading.counting.count, 6);
}
