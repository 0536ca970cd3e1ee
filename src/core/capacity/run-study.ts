import type { StudyProgress, StudyResult } from '@headroom/client-sdk';
import { invalid } from '../common/refusal';
import { checkIndependently } from './check/independent-check';
import { namingCase, periodsOf, type Period, type StudyInputs } from './inputs/periods';
import { Limits } from './limits/limits';
import { partOf, progressTo, type Progress } from './progress';
import { resultOf, type PeriodOutcome } from './report/result';
import { allocatorFor, firmCapacity, flexibleCapacity } from './study-period';

/**
 * Firm and flexible capacity for each request, explained and checked. The same inputs give the same
 * result on any machine. It keeps its thread busy throughout, so a server runs it in a worker.
 */
export async function runStudy(
  inputs: StudyInputs,
  { onProgress }: { onProgress?: (progress: StudyProgress) => void } = {},
): Promise<StudyResult> {
  if (inputs.spec.dispatch === 'secure')
    throw invalid('spec.dispatch: "secure" is not available yet');
  const progress = progressTo(onProgress);
  const periods = limitsOf(periodsOf(inputs), progress);
  return resultOf(inputs.spec, await studyPeriods(periods, progress));
}

function limitsOf(periods: Period[], progress: Progress): Period<Limits>[] {
  const caseProgress = partOf(progress, 1 / periods.flatMap(({ cases }) => cases).length);
  let figuresKept = 0;
  return periods.map(({ dates, cases }) => ({
    dates,
    cases: cases.map((study) => {
      const limits = namingCase(
        study.name,
        () => new Limits(study, caseProgress, { earlierFigures: figuresKept }),
      );
      figuresKept = limits.figuresKept;
      return limits;
    }),
  }));
}

/** Firm capacity runs on, so it must fit every later case too. Flexible capacity lasts one period. */
async function studyPeriods(
  periods: Period<Limits>[],
  progress: Progress,
): Promise<PeriodOutcome[]> {
  const periodProgress = partOf(progress, 1 / periods.length);
  const outcomes: PeriodOutcome[] = [];
  for (const [place, period] of periods.entries()) {
    const { cases } = period;
    const { requestMw, plan } = cases[0].study;
    const onward = periods.slice(place).flatMap((it) => it.cases);
    const earlier = outcomes.at(-1)?.firm;
    const allocator = allocatorFor(cases);
    // If only cases that still lie ahead held the earlier date back, this one can add nothing.
    const isUnchanged =
      earlier?.warnings.length === 0 &&
      earlier.binding.every(({ limits }) => onward.includes(limits)) &&
      periods[place - 1].cases.every(({ study }) => study.committed.flexibleMw.size === 0);
    const firm = isUnchanged
      ? earlier
      : await firmCapacity(
          onward,
          allocator,
          earlier?.mw ?? new Float64Array(requestMw.length),
          periodProgress,
        );

    const hasSameRows = !plan && onward.length === cases.length;
    const flexible = await flexibleCapacity(
      cases,
      hasSameRows ? allocator : allocatorFor(cases),
      firm.mw,
      periodProgress,
    );
    const checks = cases.map((limits, i) => {
      const claim = {
        firmMw: firm.mw,
        totalMw: flexible.mw,
        level: flexible.level,
        interruptions: flexible.interruptions[i],
      };
      const onFraction = periodProgress('Independent check', 1 / cases.length);
      return namingCase(limits.study.name, () => checkIndependently(limits, claim, onFraction));
    });
    outcomes.push({ ...period, firm, flexible, checks });
  }
  return outcomes;
}
