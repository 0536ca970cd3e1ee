import { dispatcher } from '../../grid/dispatch';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import type { HourlyLoads } from '../inputs/hourly-loads';
import { dispatchRuleOf, type StudyCase } from '../inputs/study-case';
import type { Row } from '../limits/row';
import type { OnFraction } from '../progress';
import { describeDispatch, hourlyDispatchWarnings } from '../report/dispatch-notes';
import { worstCase, type Background, type Loading } from './loading';
import { placeOfHighest, Scenarios } from './scenarios';

/** Each hour of a profile is a scenario with its own dispatch, and the worst case is the worst hour. */
export function hourlyBackground(
  powerFlow: PowerFlow,
  study: StudyCase,
  hourly: HourlyLoads,
  onFraction: OnFraction,
): Background {
  const { grid, meterCount, shifterMw } = powerFlow;
  const rule = dispatchRuleOf(study);
  const dispatch = dispatcher(grid, rule);
  const dispatchAt = (hour: number) => dispatch(hourly.loadsAt(hour));
  const hours = [...hourly.hours.keys()];
  const peakMw = new Float64Array(2 * meterCount).fill(-Infinity);
  let unbalancedHours = 0;
  inBatches(hours, (batch, first) => {
    onFraction(first / hours.length);
    const dispatched = batch.map(dispatchAt);
    unbalancedHours += dispatched.filter(({ isBalanced }) => !isBalanced).length;
    for (const flowMw of powerFlow.readingsAt(dispatched)) {
      for (let meter = 0; meter < meterCount; meter++) {
        if (flowMw[meter] > peakMw[2 * meter]) peakMw[2 * meter] = flowMw[meter];
        if (-flowMw[meter] > peakMw[2 * meter + 1]) peakMw[2 * meter + 1] = -flowMw[meter];
      }
    }
  });

  const follow = (meters: number[], onFollowed: OnFraction): Loading => {
    const byMeter = powerFlow.solveCases(meters, hours.length, (first) => {
      onFollowed(first / hours.length);
      const dispatched = hours.slice(first, first + LANES).map(dispatchAt);
      powerFlow.load(dispatched.map(({ withdrawalMw }) => withdrawalMw));
      return dispatched.map(({ outputMw }) => outputMw);
    });
    const scenarios = new Scenarios(hours.length, byMeter, shifterMw, peakMw);
    const worstHour = (row: Row) => placeOfHighest(scenarios.flowsOn(row));
    return {
      worst: worstCase(peakMw, (rows) => scenarios.highest().of(rows)),
      fitting: scenarios,
      counting: scenarios,
      worstCases: (rows) => rows.map((row) => dispatchAt(worstHour(row))),
      assumptions: [
        describeDispatch(grid, rule),
        `Each of the profile's ${hours.length} hours is a scenario, and firm capacity holds in all of them.`,
      ],
      warnings: [...hourly.warnings, ...hourlyDispatchWarnings(rule, unbalancedHours)],
    };
  };
  return { peakMw, caseCount: hours.length, follow };
}
