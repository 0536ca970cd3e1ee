import type { StudyResult } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { toCsv } from '../../files/csv-writer';
import { rounded } from '../../grid/figures';
import { plansOf } from './plan-report';

const COLUMNS = [
  ...['Generator', 'Bus', 'Unit', 'Base (MW)', 'Firm rise (MW)', 'Flexible rise (MW)'],
  ...['At firm draw (MW)', 'At full draw (MW)'],
];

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
