import type { StudyResult } from '@headroom/client-sdk';
import { Refusal } from '../../common/refusal';
import { statedLoads } from '../../grid/dispatch';
import { rounded, sum } from '../../grid/figures';
import { worstImbalanceMw } from '../../grid/kirchhoff';
import { inBatches } from '../../grid/lanes/lane-machine';
import { dot } from '../../solver/program';
import { INTERRUPTION_TOLERANCE_MW } from '../allocation/interruptions';
import type { Limits } from '../limits/limits';
import { withoutRoom } from '../limits/pre-existing';
import { addedBySide, ceilingOf, INTACT, meterOf, type Row } from '../limits/row';
import { reachOf, SiteFactors } from '../limits/site-factors';
import { meanOfFirst, tailOf } from '../loading/tails';
import type { OnFraction } from '../progress';
import { describeLimit } from '../report/wording';
import { nearLimits } from './near-limits';
import { stressTest } from './stress-test';

/** One step of the products' rounding. */
const TOLERANCE_MW = 1e-3;
/** A limit that firm capacity brings this close gets a power flow of its own. */
const TIGHT_MW = 0.01;
/** The two ways to an outage factor differ in their last digits. */
const ROUNDING_MW = 1e-6;

export interface Claim {
  firmMw: Float64Array;
  /** Firm and flexible together. */
  totalMw: Float64Array;
  level: number;
  interruptions: number;
}

/** A limit that an award comes near, with what the award counts for on it. */
interface Loaded {
  row: Row;
  addedMw: number;
  factors: () => Float64Array;
}

/** Confirms a result by fresh power flows, with none of the optimiser's rows, or refuses it. */
export function checkIndependently(
  limits: Limits,
  claim: Claim,
  onFraction: OnFraction,
): StudyResult['check'] {
  const { worst, fitting, counting } = limits.loading;
  checkPowerFlow(limits, claim);
  const firm = loadedBy(limits, claim.firmMw, worst.ceilingMw, TIGHT_MW, (done) =>
    onFraction(done / 2),
  );
  const worstExcessMw = checkFirm(limits, claim.firmMw, firm.loaded);
  if (claim.totalMw.some((mw, site) => mw > claim.firmMw[site])) {
    const highestMw = fitting.highestMw.map((mw, side) => Math.max(mw, counting.highestMw[side]));
    const total = loadedBy(limits, claim.totalMw, highestMw, 0, (done) =>
      onFraction((1 + done) / 2),
    );
    checkFlexible(limits, claim, total.loaded);
  }
  return { limitsChecked: firm.limitCount, worstExcessMw: rounded(worstExcessMw, 6) };
}

/** Bounds clear most limits, and a bound that is not a number would clear them all. */
function checkPowerFlow({ study, powerFlow, loading }: Limits, { firmMw, totalMw }: Claim): void {
  const withdrawalMw = statedLoads(study.grid);
  study.siteBuses.forEach((bus, site) => (withdrawalMw[bus] += totalMw[site]));
  const [flowMw] = powerFlow.readings([withdrawalMw]);
  const isSound =
    worstImbalanceMw(powerFlow, withdrawalMw, flowMw) <= TOLERANCE_MW &&
    Number.isFinite(sum(loading.worst.ceilingMw) + sum(firmMw));
  if (!isSound) throw failure('the power flow does not balance; check the reactances and taps');
}

function loadedBy(
  limits: Limits,
  awardMw: Float64Array,
  existingMw: Float64Array,
  marginMw: number,
  onFraction: OnFraction,
): { loaded: Loaded[]; limitCount: number } {
  const { powerFlow, study, loading, ratings } = limits;
  const ceilingMw = addedBySide(existingMw, reachOf(powerFlow, study.siteBuses, awardMw));
  const { rows, limitCount } = nearLimits(limits, ceilingMw, marginMw, onFraction);
  const meters = new Set<number>();
  for (const { side, outageSide } of rows) {
    meters.add(meterOf(side));
    if (outageSide !== INTACT) meters.add(meterOf(outageSide));
  }
  const siteFactors = new SiteFactors(powerFlow, study.siteBuses, [...meters], study.spec);
  const preExisting = new Set(withoutRoom(rows, loading.worst, ratings));
  const loaded: Loaded[] = [];
  for (const row of rows) {
    const factors = () => siteFactors.on(row, preExisting.has(row));
    const addedMw = dot(factors(), awardMw);
    const isNear = ceilingOf(row, existingMw) + addedMw >= ratings.of(row) - marginMw;
    if (isNear && addedMw > INTERRUPTION_TOLERANCE_MW) loaded.push({ row, addedMw, factors });
  }
  return { loaded, limitCount };
}

/** Gives the most by which any limit is passed. */
function checkFirm(limits: Limits, firmMw: Float64Array, loaded: Loaded[]): number {
  const { ratings, loading } = limits;
  const existingMw = loading.worst.of(loaded.map(({ row }) => row));
  const tight = loaded
    .map((limit, i) => ({ ...limit, existingMw: existingMw[i] }))
    .filter(({ row, addedMw, existingMw }) => existingMw + addedMw >= ratings.of(row) - TIGHT_MW);
  let worstExcessMw = 0;
  inBatches(tight, (batch) => {
    const cases = batch.map(({ row, factors }) => ({
      row,
      drawMw: factors().map((factor, site) => (factor === 0 ? 0 : firmMw[site])),
    }));
    stressTest(limits, cases).forEach(({ flowMw, imbalanceMw }, lane) => {
      const { row, addedMw, existingMw } = batch[lane];
      const errorMw = Math.max(imbalanceMw, Math.abs(flowMw - existingMw - addedMw));
      refuseBeyondTolerance(limits, row, errorMw, 'a fresh power flow disagrees about');
      const excessMw = flowMw - Math.max(ratings.of(row), existingMw);
      refuseBeyondTolerance(limits, row, excessMw, 'firm capacity would overload');
      worstExcessMw = Math.max(worstExcessMw, excessMw);
    });
  });
  return worstExcessMw;
}

function checkFlexible(limits: Limits, { level, interruptions }: Claim, loaded: Loaded[]): void {
  const { fitting, counting } = limits.loading;
  const interrupted = new Set<number>();
  for (const { row, addedMw } of loaded) {
    const fittingMw = limits.ratings.of(row) - addedMw;
    const thresholdMw = fittingMw + INTERRUPTION_TOLERANCE_MW + ROUNDING_MW;
    counting.forEachAbove(row, thresholdMw, (scenario) => interrupted.add(scenario));
    const tailMw = meanOfFirst(level * fitting.count, tailOf(fitting.flowsOn(row), level));
    const excessMw = Math.min(addedMw, tailMw - fittingMw);
    refuseBeyondTolerance(limits, row, excessMw, 'flexible capacity would pass the risk level on');
  }
  if (interrupted.size > interruptions) {
    throw failure(`${interrupted.size} scenarios are interrupted, not ${interruptions}`);
  }
}

function refuseBeyondTolerance({ ratings }: Limits, row: Row, mw: number, fault: string): void {
  if (mw <= TOLERANCE_MW) return;
  throw failure(`${fault} ${describeLimit(ratings.describe(row))}, by ${rounded(mw)} MW`);
}

function failure(fault: string): Refusal {
  return new Refusal(
    'study-failed',
    `The independent check failed, so the study has no result: ${fault}`,
  );
}
