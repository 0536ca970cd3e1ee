import type { StudySpec } from '@headroom/client-sdk';
import { dispatcher } from '../../grid/dispatch';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import type { HourlyLoads } from '../inputs/hourly-loads';
import type { Row } from '../limits/row';
import type { OnFraction } from '../progress';
import { describeDispatch, hourlyDispatchWarnings } from '../report/dispatch-notes';
import { worstCase, type Background, type Loading } from './loading';
import { placeOfHighest, Scenarios } from './scenarios';

/** Each hour of a profile is a scenario with its own dispatch, and the worst case is the worst hour. */
export function hourlyBackground(
  powerFlow: PowerFlow,
  spec: StudySpec,
  hourly: HourlyLoads,
  onFraction: OnFraction,
): Background {
  const { grid, meterCount, shifterMw } = powerFlow;
  const dispatch = dispatcher(grid, spec.dispatch);
  const dispatchAt = (hour: number) => dispatch(hourly.loadsAt(hour));
  const hours = [...hourly.hours.keys()];
  const peakMw = new Float64Array(2 * meterCount).fill(-Infinity);
  let unbalancedHours = 0;
  inBatches(hours, (batch, first) => {
    onFraction(first / hours.length);
    const dispatched = batch.map(dispatchAt);
    unbalancedHours += dispatched.filter(({ isBalanced }) => !isBalanced).length;
    for (const flowMw of powerFlow.readings(dispatched.map(({ withdrawalMw }) => withdrawalMw))) {
      for (let meter = 0; meter < meterCount; meter++) {
        if (flowMw[meter] > peakMw[2 * meter]) peakMw[2 * meter] = flowMw[meter];
        if (-flowMw[meter] > peakMw[2 * meter + 1]) peakMw[2 * meter + 1] = -flowMw[meter];
      }
    }
  });

  const follow = (meters: number[], onFollowed: OnFraction): Loading => {
    const byMeter = powerFlow.solveCases(meters, hours.length, (first) => {
      onFollowed(first / hours.length);
      powerFlow.load(
        hours.slice(first, first + LANES).map((hour) => dispatchAt(hour).withdrawalMw),
      );
    });
    const scenarios = new Scenarios(hours.length, byMeter, shifterMw, peakMw);
    const worstHour = (row: Row) => placeOfHighest(scenarios.flowsOn(row));
    return {
      worst: worstCase(peakMw, (rows) => scenarios.highest().of(rows)),
      fitting: scenarios,
      counting: scenarios,
      worstCases: (rows) => rows.map((row) => dispatchAt(worstHour(row)).withdrawalMw),
      assumptions: [
        describeDispatch(grid, spec.dispatch),
        `Each of the profile's ${hours.length} hours is a scenario, and firm capacity holds in all of them.`,
      ],
      warnings: [...hourly.warnings, ...hourlyDispatchWarnings(spec.dispatch, unbalancedHours)],
    };
  };
  return { peakMw, caseCount: hours.length, follow };
}
