import type { StudyProgress, StudyResult } from '@headroom/client-sdk';
import { rounded, sum } from '../../grid/figures';
import { NEGLIGIBLE_MW, type Allocator } from '../allocation/allocator';
import { allocateFirm } from '../allocation/firm';
import { namingCase, periodsOf, type StudyInputs } from '../inputs/periods';
import type { Limits } from '../limits/limits';
import { partOf, progressThrough, STAGES, type OnFraction } from '../progress';
import { explain } from '../report/explanations';
import { resultOf } from '../report/result';
import { reasonsFor, type FirmCapacity } from '../study-period';
import { limitsOf, studyPeriods } from '../run-periods';
import type { CasePlanner } from './case-planner';
import { checkPlan } from './plan-check';
import { withPlans } from './plan-report';
import { Planner, type FirmSearch } from './planner';

/** The rest of the study takes what these leave. */
const PLANNING_PERCENTS = { 'Least overload': 10, 'Secure dispatch': 55 };

/** Finds the plans, and then studies the rows that they give as any study does. */
export async function runSecureStudy(
  inputs: StudyInputs,
  onProgress?: (progress: StudyProgress) => void,
): Promise<StudyResult> {
  const progress = progressThrough({ ...PLANNING_PERCENTS, ...STAGES }, onProgress);
  const rest = partOf(progress, 1 - sum(Object.values(PLANNING_PERCENTS)) / 100);
  const planner = new Planner(periodsOf(inputs));
  try {
    const planned = await planner.plan(progress);
    const periods = limitsOf(planned, rest);
    for (const limits of periods.flatMap(({ cases }) => cases)) {
      namingCase(limits.study.name, () => checkPlan(limits));
    }
    const outcomes = await studyPeriods(periods, rest, (cases, allocator, floorMw, part, place) =>
      firmUnderPlans(cases, allocator, floorMw, part('Firm capacity'), planned[place].firm),
    );
    const boundsMw = planned.map(({ firm }) => firm.comparison.boundMw);
    return withPlans(resultOf(inputs.spec, outcomes), outcomes, boundsMw);
  } finally {
    planner.dispose();
  }
}

/** The awards come from the study's own rows, with no margin. The reasons come from the search. */
async function firmUnderPlans(
  cases: Limits[],
  allocator: Allocator,
  floorMw: Float64Array,
  onFraction: OnFraction,
  { best, comparison, sensitivity }: FirmSearch,
): Promise<FirmCapacity> {
  const { requestMw, spec } = cases[0].study;
  const sold = await allocateFirm(cases, allocator, floorMw, (done) => onFraction(done / 4));
  const { mw } = sold;

  const planners = new Map<Limits, CasePlanner>();
  const binding = sensitivity.bottlenecks.flatMap(({ planner, ...bottleneck }) => {
    const limits = cases.find(({ study }) => study.metering === planner.study.metering);
    if (!limits) return [];
    planners.set(limits, planner);
    const isFull = bottleneck.shadowPrice === Infinity || sum(mw) < NEGLIGIBLE_MW;
    return { ...bottleneck, limits, isFull };
  });
  let solves = 0;
  const explanations = await explain({
    ...{ kind: 'firm', floorMw, requestMw, mw, binding },
    solveWith: ({ limits, meters }) => {
      onFraction(1 / 4 + (3 / 4) * Math.min(1, ++solves / binding.length));
      const gainsMw = sensitivity.gainsMw(planners.get(limits)!, meters);
      return Promise.resolve(gainsMw.map((gainMw, site) => mw[site] + gainMw));
    },
  });

  // What the search does not see, such as the risk of earlier buyers, the fixed plan explains.
  const isHeldBack = (site: number) =>
    mw[site] < requestMw[site] &&
    (sold.soldShare < 1 ||
      !binding.some(({ factors }) => factors[site] > 0) ||
      (mw[site] < best.mw[site] - NEGLIGIBLE_MW &&
        cases.some(({ study }) => study.committed.flexibleMw.size > 0)));
  const fixed = [...mw.keys()].some(isHeldBack) ? await reasonsFor(cases, allocator, sold) : null;

  const totalMw = sum(mw);
  const isFair = spec.objective === 'fair';
  const greatestMw = isFair ? Math.max(comparison.greatestMw, totalMw) : totalMw;
  const fairMw = isFair ? totalMw : Math.min(comparison.fairMw, totalMw);
  return {
    mw,
    binding,
    comparison: { fairFirmMw: rounded(fairMw), greatestFirmMw: rounded(greatestMw) },
    explanations: explanations.map((it, site) =>
      isHeldBack(site) ? fixed!.explanations[site] : it,
    ),
    warnings: fixed?.warnings ?? [],
  };
}
