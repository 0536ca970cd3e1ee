import type { StudyResult } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { toCsv } from '../../files/csv-writer';
import { rounded } from '../../grid/figures';

const COLUMNS = [
  ...['Generator', 'Bus', 'Unit', 'Base (MW)', 'Firm rise (MW)', 'Flexible rise (MW)'],
  ...['At firm draw (MW)', 'At full draw (MW)'],
];

/** Every plan of a result: period by period, and within one in the order of the spec. */
export function plansOf({ plan, periods }: Pick<StudyResult, 'plan' | 'periods'>) {
  const cases = periods?.flatMap((it) => it.cases) ?? [{ name: undefined, plan }];
  return cases.flatMap(({ name, plan }) => (plan ? { name, plan } : []));
}

/** Each generator's set-point with no new load, at firm draw and at full draw: three cases for an AC tool. */
export function planCsv(result: Pick<StudyResult, 'plan' | 'periods'>): string {
  const plans = plansOf(result);
  if (plans.length === 0) throw invalid('The study has no plan: only a secure dispatch makes one');
  const rows = plans.flatMap(({ name, plan }) =>
    plan.generators.map(({ generator, bus, unit, baseMw, firmRiseMw, flexibleRiseMw }) => [
      ...(result.periods ? [name] : []),
      ...[generator, bus, unit, baseMw, firmRiseMw, flexibleRiseMw],
      rounded(baseMw + firmRiseMw, 6),
      rounded(baseMw + firmRiseMw + flexibleRiseMw, 6),
    ]),
  );
  return toCsv(result.periods ? ['Case', ...COLUMNS] : COLUMNS, rows);
}
