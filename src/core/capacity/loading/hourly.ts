import { intervalAt } from '../../files/tables/load-profile';
import { dispatcher } from '../../grid/dispatch';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import type { HourlyLoads } from '../inputs/hourly-loads';
import { dispatchRuleOf, type StudyCase } from '../inputs/study-case';
import type { Row } from '../limits/row';
import { describeTotal } from '../profile/sizes';
import type { OnFraction } from '../progress';
import { describeDispatch, hourlyDispatchWarnings } from '../report/dispatch-notes';
import { worstCase, type Background, type Loading } from './loading';
import { placeOfHighest, Scenarios } from './scenarios';

/** Each interval of a profile is a scenario with its own dispatch, and the worst case is the worst interval. */
export function hourlyBackground(
  powerFlow: PowerFlow,
  study: StudyCase,
  hourly: HourlyLoads,
  onFraction: OnFraction,
): Background {
  const { grid, meterCount, shifterMw } = powerFlow;
  const rule = dispatchRuleOf(study);
  const dispatch = dispatcher(grid, rule);
  const dispatchAt = (interval: number) => dispatch(hourly.loadsAt(interval));
  const { timeline, report } = hourly;
  const intervals = [...timeline.lines.keys()];
  const noun = timeline.stepMinutes === 60 ? 'hours' : `${timeline.stepMinutes}-minute intervals`;
  const peakMw = new Float64Array(2 * meterCount).fill(-Infinity);
  let unbalancedCount = 0;
  inBatches(intervals, (batch, first) => {
    onFraction(first / intervals.length);
    const dispatched = batch.map(dispatchAt);
    unbalancedCount += dispatched.filter(({ isBalanced }) => !isBalanced).length;
    for (const flowMw of powerFlow.readingsAt(dispatched)) {
      for (let meter = 0; meter < meterCount; meter++) {
        if (flowMw[meter] > peakMw[2 * meter]) peakMw[2 * meter] = flowMw[meter];
        if (-flowMw[meter] > peakMw[2 * meter + 1]) peakMw[2 * meter + 1] = -flowMw[meter];
      }
    }
  });

  const follow = (meters: number[], onFollowed: OnFraction): Loading => {
    const byMeter = powerFlow.solveCases(meters, intervals.length, (first) => {
      onFollowed(first / intervals.length);
      const dispatched = intervals.slice(first, first + LANES).map(dispatchAt);
      powerFlow.load(dispatched.map(({ withdrawalMw }) => withdrawalMw));
      return dispatched.map(({ outputMw }) => outputMw);
    });
    const scenarios = new Scenarios(intervals.length, byMeter, shifterMw, peakMw);
    const worstOn = (row: Row) => placeOfHighest(scenarios.flowsOn(row));
    return {
      worst: worstCase(peakMw, (rows) => scenarios.highest().of(rows)),
      fitting: scenarios,
      counting: scenarios,
      worstCases: (rows) => rows.map((row) => dispatchAt(worstOn(row))),
      worstInterval: (row) => intervalAt(timeline, worstOn(row)),
      assumptions: [
        describeDispatch(grid, rule),
        `Each of the profile's ${intervals.length} ${noun} is a scenario, and firm capacity holds in all of them.`,
        ...describeTotal(report),
      ],
      warnings: [...hourly.warnings, ...hourlyDispatchWarnings(rule, unbalancedCount, noun)],
    };
  };
  return { peakMw, caseCount: intervals.length, follow };
}
