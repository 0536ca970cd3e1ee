import type { StudyResult } from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { statedLoads } from '../../grid/dispatch';
import { rounded, sum } from '../../grid/figures';
import { worstImbalanceMw } from '../../grid/kirchhoff';
import { inBatches } from '../../grid/lanes/lane-machine';
import { dot } from '../../solver/program';
import { INTERRUPTION_TOLERANCE_MW } from '../allocation/interruptions';
import type { Limits } from '../limits/limits';
import type { Row } from '../limits/row';
import { meanOfFirst, sortedTail } from '../loading/tails';
import type { OnFraction } from '../progress';
import { describeLimit } from '../report/wording';
import { loadedBy, type Loaded } from './near-limits';
import { stressTest } from './stress-test';

/** One step of the products' rounding. */
export const TOLERANCE_MW = 1e-3;
/** A limit that firm capacity brings this close gets a power flow of its own. */
const TIGHT_MW = 0.01;
/** The two ways to an LODF differ in their last digits. */
const ROUNDING_MW = 1e-6;

export interface Claim {
  firmMw: Float64Array;
  /** Firm and flexible together. */
  totalMw: Float64Array;
  level: number;
  interruptions: number;
}

/** Confirms one case's result by fresh power flows, with none of the optimiser's rows, or refuses it. */
export function checkIndependently(
  limits: Limits,
  claim: Claim,
  onFraction: OnFraction,
): StudyResult['check'] {
  const { worst, fitting, counting } = limits.loading;
  const firmDrawMw = limits.draws.firm(claim.firmMw);
  const wholeDrawMw = limits.draws.all(claim.firmMw, claim.totalMw);
  checkPowerFlow(limits, wholeDrawMw);
  const highestMw = fitting.highestMw.map((mw, side) => Math.max(mw, counting.highestMw[side]));
  const loadings = [{ drawMw: firmDrawMw, existingMw: worst.ceilingMw, marginMw: TIGHT_MW }];
  if (wholeDrawMw.some((mw, column) => mw > firmDrawMw[column])) {
    loadings.push({ drawMw: wholeDrawMw, existingMw: highestMw, marginMw: 0 });
  }
  const { loaded, limitCount } = loadedBy(limits, loadings, onFraction);
  const worstExcessMw = checkFirm(limits, firmDrawMw, loaded[0]);
  if (loaded.length > 1) checkRisk(limits, claim, loaded[1]);
  return { limitsChecked: limitCount, worstExcessMw: rounded(worstExcessMw, 6) };
}

/** Bounds clear most limits, and a bound that is not a number would clear them all. */
export function checkPowerFlow(
  { study, powerFlow, loading, draws }: Limits,
  drawMw: Float64Array,
): void {
  const point = {
    withdrawalMw: statedLoads(study.grid),
    outputMw: new Float64Array(study.grid.generators.length),
  };
  draws.addTo(point, drawMw);
  const [flowMw] = powerFlow.readingsAt([point]);
  const isSound =
    worstImbalanceMw(powerFlow, point.withdrawalMw, flowMw) <= TOLERANCE_MW &&
    Number.isFinite(sum(loading.worst.ceilingMw) + sum(drawMw));
  if (!isSound) throw failure('the power flow does not balance; check the reactances and taps');
}

/** Returns the most by which new firm capacity takes any limit past its rating, or further past it. */
function checkFirm(limits: Limits, firmDrawMw: Float64Array, loaded: Loaded[]): number {
  const { metering, loading } = limits;
  const existingMw = loading.worst.of(loaded.map(({ row }) => row));
  const tight = loaded.filter(
    ({ row, drawnMw }, i) => existingMw[i] + drawnMw >= metering.ratingOf(row) - TIGHT_MW,
  );
  let worstExcessMw = 0;
  confirmByPowerFlows(limits, firmDrawMw, tight).forEach((flowMw, i) => {
    const { row, addedMw } = tight[i];
    const excessMw = Math.min(addedMw, flowMw - metering.ratingOf(row));
    refuseBeyondTolerance(limits, row, excessMw, 'firm capacity would overload');
    worstExcessMw = Math.max(worstExcessMw, excessMw);
  });
  return worstExcessMw;
}

/** Each limit's flow at its worst load and its worst corner of the draw, which must be what its row says. */
export function confirmByPowerFlows(
  limits: Limits,
  drawMw: Float64Array,
  loaded: Loaded[],
): number[] {
  const existingMw = limits.loading.worst.of(loaded.map(({ row }) => row));
  const flowsMw: number[] = [];
  inBatches(loaded, (batch, first) => {
    const cases = batch.map(({ row, factors }) => ({
      row,
      drawMw: factors().map((factor, column) => (factor === 0 ? 0 : drawMw[column])),
    }));
    stressTest(limits, cases).forEach(({ flowMw, imbalanceMw }, lane) => {
      const { row, drawnMw } = batch[lane];
      const errorMw = Math.max(imbalanceMw, Math.abs(flowMw - existingMw[first + lane] - drawnMw));
      refuseBeyondTolerance(limits, row, errorMw, 'a fresh power flow disagrees about');
      flowsMw.push(flowMw);
    });
  });
  return flowsMw;
}

function checkRisk(
  limits: Limits,
  { firmMw, totalMw, level, interruptions }: Claim,
  loaded: Loaded[],
): void {
  const {
    loading: { fitting, counting },
    draws,
    study,
  } = limits;
  const { risk, flexibleMw: committedFlexible } = study.committed;
  const newFlexibleMw = totalMw.map((mw, site) => mw - firmMw[site]);
  const interrupted = new Set<number>();
  for (const { row, drawnMw, factors } of loaded) {
    const fittingMw = limits.metering.ratingOf(row) - drawnMw;
    const thresholdMw = fittingMw + INTERRUPTION_TOLERANCE_MW + ROUNDING_MW;
    counting.forEachAbove(row, thresholdMw, (scenario) => interrupted.add(scenario));
    const overAt = (share: number) =>
      meanOfFirst(share * fitting.count, sortedTail(fitting.flowsOn(row), share)) - fittingMw;
    const counted = factors();
    const flexibleMw = dot(draws.ofSites(counted, 'flexible'), newFlexibleMw);
    refuseBeyondTolerance(
      limits,
      row,
      Math.min(flexibleMw, overAt(level)),
      'flexible capacity would pass the risk level on',
    );
    if (committedFlexible.size === 0) continue;
    const excessMw = Math.min(
      dot(draws.ofSites(counted, 'firm'), firmMw),
      overAt(risk) - flexibleMw,
    );
    refuseBeyondTolerance(
      limits,
      row,
      excessMw,
      'firm capacity would raise the risk already sold on',
    );
  }
  if (interrupted.size > interruptions) {
    throw failure(`${interrupted.size} scenarios are interrupted, not ${interruptions}`);
  }
}

export function refuseBeyondTolerance(
  { metering }: Limits,
  row: Row,
  mw: number,
  fault: string,
): void {
  if (mw <= TOLERANCE_MW) return;
  throw failure(`${fault} ${describeLimit(metering.describe(row))}, by ${rounded(mw)} MW`);
}

export function failure(fault: string): Refusal {
  return new Refusal(
    'study-failed',
    `The independent check failed, so the study has no result: ${fault}`,
  );
}
