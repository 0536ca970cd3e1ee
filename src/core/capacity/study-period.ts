import type { Explanation, StudyResult } from '@headroom/client-sdk';
import { rounded, sum } from '../grid/figures';
import { Allocator, NEGLIGIBLE_MW } from './allocation/allocator';
import { allocateFirm } from './allocation/firm';
import { allocateFlexible, type Flexible } from './allocation/flexible';
import type { BindingRow } from './allocation/problem';
import type { WithinRisk } from './allocation/risk-search';
import type { Limits } from './limits/limits';
import type { Progress } from './progress';
import { explain } from './report/explanations';
import { whyHeldBack } from './report/notes';

/** The firm capacity in force in one period. */
export interface FirmCapacity {
  mw: Float64Array;
  binding: BindingRow[];
  comparison: StudyResult['comparison'];
  explanations: Explanation[];
  warnings: string[];
}

export interface FlexibleCapacity extends Flexible {
  explanations: Explanation[];
  warnings: string[];
}

export function allocatorFor([{ study }]: Limits[], objective = study.spec.objective): Allocator {
  return new Allocator(study.requestMw, objective);
}

/** What fits in all these cases above `floorMw`, with its reasons. */
export async function firmCapacity(
  cases: Limits[],
  allocator: Allocator,
  floorMw: Float64Array,
  progress: Progress,
): Promise<FirmCapacity> {
  const onFraction = progress('Firm capacity');
  const sold = await allocateFirm(cases, allocator, floorMw, (done) => onFraction(done / 3));
  const { problem, binding } = sold.allocation;
  const isFair = cases[0].study.spec.objective === 'fair';
  const other = await allocatorFor(cases, isFair ? 'total' : 'fair').explore(problem);
  const otherMw = sum(floorMw) + sold.soldShare * (sum(other.mw) - sum(floorMw));
  const [fairMw, greatestMw] = isFair ? [sum(sold.mw), otherMw] : [otherMw, sum(sold.mw)];
  onFraction(2 / 3);
  return {
    mw: sold.mw,
    binding,
    comparison: { fairFirmMw: rounded(fairMw), greatestFirmMw: rounded(greatestMw) },
    ...(await reasonsFor(cases, allocator, sold)),
  };
}

/** What fits in the cases of one period above `firmMw`, with its reasons. */
export async function flexibleCapacity(
  cases: Limits[],
  allocator: Allocator,
  firmMw: Float64Array,
  progress: Progress,
): Promise<FlexibleCapacity> {
  const sold = await allocateFlexible(cases, allocator, firmMw, progress('Flexible capacity'));
  progress('Explanations');
  return { ...sold, ...(await reasonsFor(cases, allocator, sold)) };
}

export async function reasonsFor(cases: Limits[], allocator: Allocator, sold: WithinRisk) {
  const { allocation } = sold;
  const { problem } = allocation;
  const byLimits = await explain({
    ...problem,
    ...allocation,
    requestMw: allocator.requestMw,
    solveWith: async (relief) => (await allocator.explore({ ...problem, relief }, allocation)).mw,
  });
  const warnings = sold.soldShare < 1 ? [whyHeldBack(cases, sold)] : [];
  const explanations = byLimits.map((explanation, site) =>
    allocation.mw[site] - sold.mw[site] >= NEGLIGIBLE_MW
      ? { reason: warnings[0], limits: [] }
      : explanation,
  );
  return { explanations, warnings };
}
