import type { DispatchPlan, PlannedGenerator, StudyResult } from '@headroom/client-sdk';
import { plansOf } from '../core/capacity';
import { inCase, percent } from '../core/capacity/report/wording';
import { sum } from '../core/grid/figures';
import { mw, wrapped } from './report-parts';
import { table } from './terminal';

const MOST_GENERATORS_SHOWN = 10;

/** For each plan of a secure study: how good it is, and the generators that serve most of the new load. */
export function planSections(result: StudyResult): string[] {
  return plansOf(result).map(({ name, plan }) => {
    const riseOf = (it: PlannedGenerator) => it.firmRiseMw + it.flexibleRiseMw;
    const rising = plan.generators.filter((it) => riseOf(it) > 0);
    const rows = rising
      .sort((one, other) => riseOf(other) - riseOf(one))
      .slice(0, MOST_GENERATORS_SHOWN)
      .map(({ generator, bus, unit, baseMw, firmRiseMw, flexibleRiseMw }) => [
        unit ? `${generator} (unit ${unit})` : generator,
        bus,
        ...[baseMw, firmRiseMw, flexibleRiseMw].map(mw),
      ]);
    const header = ['Generator', 'Bus', 'Base MW', 'Firm rise MW', 'Flexible rise MW'];
    return [
      `Secure dispatch${inCase(name)}`,
      wrapped('', summaryOf(plan)),
      ...(rows.length > 0 ? [table(header, rows)] : []),
      `Generators that rise: ${rising.length} of ${plan.generators.length}. --plan-csv has them all.`,
    ].join('\n');
  });
}

function summaryOf({ awards, boundMw, leastOverloadMw }: DispatchPlan): string {
  const firmMw = sum(awards.map((it) => it.firmMw));
  const bound =
    boundMw < 0.001
      ? 'No plan can give any firm capacity.'
      : `The plan gives ${percent(firmMw / boundMw)} of the ${mw(boundMw)} MW firm that no plan can beat.`;
  return leastOverloadMw > 0
    ? `${bound} Every dispatch leaves overloads of ${mw(leastOverloadMw)} MW or more in all.`
    : `${bound} It passes no limit.`;
}
