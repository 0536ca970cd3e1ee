import type { StudyProgress, StudyResult } from '@headroom/client-sdk';
import { rounded, sum } from '../grid/figures';
import { Allocator } from './allocation/allocator';
import { allocateFlexible, shareOfScenarios } from './allocation/flexible';
import { checkIndependently } from './check/independent-check';
import { studyCaseOf, type StudyInputs } from './inputs/study-case';
import { Limits } from './limits/limits';
import { MODEL_VERSION } from './model-versions';
import { progressTo } from './progress';
import { explain, NEGLIGIBLE_MW } from './report/explanations';
import { assumptionsOf, supplyWarnings, warningsOf, whyHeldBack } from './report/notes';
import { outlooks } from './report/outlook';
import { productsOf } from './report/products';

const MOST_OVERLOADS_LISTED = 20;

/**
 * Firm and flexible capacity for each request, explained and checked. The same inputs give the same
 * result on any machine. It keeps its thread busy throughout, so a server runs it in a worker.
 */
export async function runStudy(
  inputs: StudyInputs,
  { onProgress }: { onProgress?: (progress: StudyProgress) => void } = {},
): Promise<StudyResult> {
  const progress = progressTo(onProgress);
  const study = studyCaseOf(inputs);
  const { spec, grid, siteBuses, requestMw } = study;
  const limits = new Limits(study, progress);

  progress('Firm capacity');
  const allocator = new Allocator(limits, spec.objective);
  const worstCase = { existing: limits.loading.worst, floorMw: new Float64Array(requestMw.length) };
  const firm = await allocator.settle(worstCase);
  const isFair = spec.objective === 'fair';
  const other = await new Allocator(limits, isFair ? 'total' : 'fair').explore(worstCase);
  const [fair, greatest] = isFair ? [firm, other] : [other, firm];
  const firmMw = firm.mw;

  const flexible = await allocateFlexible(limits, allocator, firmMw, progress('Flexible capacity'));
  const { totalMw, level, interruptions } = flexible;
  const products = productsOf(study, firmMw, totalMw, outlooks(limits, firmMw, totalMw));

  const onExplained = progress('Explanations');
  const firmExplanations = await explain(limits, allocator, firm, 'firm');
  onExplained(0.5);
  const flexibleExplanations = await explain(limits, allocator, flexible.allocation, 'flexible');
  const sites = siteBuses.map((bus, site) => {
    const { number, name } = grid.buses[bus];
    const isHeldBack = flexible.allocation.mw[site] - totalMw[site] >= NEGLIGIBLE_MW;
    return {
      bus: number,
      ...(name ? { busName: name } : {}),
      requestMw: rounded(requestMw[site], 6),
      firmMw: rounded(firmMw[site]),
      flexibleMw: rounded(totalMw[site] - firmMw[site]),
      firmExplanation: firmExplanations[site],
      flexibleExplanation: isHeldBack
        ? { reason: whyHeldBack(limits, flexible), limits: [] }
        : flexibleExplanations[site],
    };
  });

  const claim = { firmMw, totalMw, level, interruptions };
  const check = checkIndependently(limits, claim, progress('Independent check'));
  return {
    modelVersion: MODEL_VERSION,
    spec,
    sites,
    totals: { firmMw: rounded(sum(firmMw)), flexibleMw: rounded(sum(totalMw) - sum(firmMw)) },
    comparison: { fairFirmMw: rounded(sum(fair.mw)), greatestFirmMw: rounded(sum(greatest.mw)) },
    preExistingCount: limits.preExisting.count,
    preExisting: limits.preExisting
      .worstOverloads()
      .slice(0, MOST_OVERLOADS_LISTED)
      .map(({ row, overloadMw }) => ({
        limit: limits.ratings.describe(row),
        overloadMw: rounded(overloadMw),
      })),
    islandingOutages: limits.outages.islanding,
    interruptionProbability: shareOfScenarios(limits, interruptions),
    perLimitRisk: level,
    riskCurve: flexible.curve,
    check,
    assumptions: assumptionsOf(limits, flexible),
    warnings: [...supplyWarnings(limits, firmExplanations), ...warningsOf(limits, flexible)],
    products,
  };
}
