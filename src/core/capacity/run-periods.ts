import type { Allocator } from './allocation/allocator';
import { checkIndependently } from './check/independent-check';
import { namingCase, type Period } from './inputs/periods';
import { Limits, type LimitsProgress } from './limits/limits';
import { partOf, type Progress } from './progress';
import type { PeriodOutcome } from './report/result';
import { allocatorFor, firmCapacity, flexibleCapacity, type FirmCapacity } from './study-period';

/** Gives the firm capacity of the period at `place`, which must fit all these cases. */
type FirmStep = (
  cases: Limits[],
  allocator: Allocator,
  floorMw: Float64Array,
  progress: Progress,
  place: number,
) => Promise<FirmCapacity>;

export function limitsOf(periods: Period[], progress: LimitsProgress): Period<Limits>[] {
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
export async function studyPeriods(
  periods: Period<Limits>[],
  progress: Progress,
  firmOf: FirmStep = firmCapacity,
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
      : await firmOf(
          onward,
          allocator,
          earlier?.mw ?? new Float64Array(requestMw.length),
          periodProgress,
          place,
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
