import { dispatcher, statedLoads } from '../../grid/dispatch';
import { inBatches } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import { ptdfsOf } from '../../grid/ptdfs';
import { dispatchRuleOf, type StudyCase } from '../inputs/study-case';
import { ceilingOf, meterOf, signOf, termsOf, type Row } from '../limits/row';
import type { OnFraction } from '../progress';
import { describeDispatch, dispatchWarnings } from '../report/dispatch-notes';
import { percent } from '../report/wording';
import { Deviations, quantilesOf } from './deviations';
import { worstCase, type Background, type Loading } from './loading';
import { Scenarios } from './scenarios';

/** Each load varies by itself within a band around the file's figure, and generation stays fixed. */
export function sampledBackground(
  powerFlow: PowerFlow,
  study: StudyCase,
  onFraction: OnFraction,
): Background {
  const { grid, spec } = study;
  const rule = dispatchRuleOf(study);
  const { band, sigma, scenarios: count, seed } = spec.uncertainty;
  const loadMw = statedLoads(grid);
  const loadBuses = new Int32Array(loadMw.length)
    .map((_, bus) => bus)
    .filter((bus) => loadMw[bus] !== 0);
  const rangeMw = loadMw.map((mw) => band * Math.abs(mw));
  const nominal = dispatcher(grid, rule)(loadMw);
  const [nominalMw] = powerFlow.readingsAt([nominal]);
  const swingMw = powerFlow.worstDeviations(rangeMw, onFraction);
  const nominalBySide = new Float64Array(2 * nominalMw.length).map(
    (_, side) => signOf(side) * nominalMw[meterOf(side)],
  );
  const peakMw = nominalBySide.map((mw, side) => mw + swingMw[meterOf(side)]);

  const peaksOf = (rows: Row[]) => {
    const peaksMw = rows.map((row) => ceilingOf(row, nominalBySide));
    inBatches(rows, (batch, first) => {
      ptdfsOf(powerFlow, batch.map(termsOf), loadBuses).forEach((factors, lane) => {
        let rowSwingMw = 0;
        for (let i = 0; i < factors.length; i++)
          rowSwingMw += Math.abs(factors[i]) * rangeMw[loadBuses[i]];
        peaksMw[first + lane] += rowSwingMw;
      });
    });
    return peaksMw;
  };

  const worstCases = (rows: Row[]) =>
    ptdfsOf(powerFlow, rows.map(termsOf), loadBuses).map((factors) => {
      const withdrawalMw = nominal.withdrawalMw.slice();
      for (let i = 0; i < factors.length; i++) {
        withdrawalMw[loadBuses[i]] += Math.sign(factors[i]) * rangeMw[loadBuses[i]];
      }
      return { withdrawalMw, outputMw: nominal.outputMw.slice() };
    });

  const follow = (meters: number[], onFollowed: OnFraction): Loading => {
    const quantiles = quantilesOf(spec.uncertainty);
    const [fitting, counting] = [0, 1].map((stream) => {
      const deviations = new Deviations(quantiles, seed, stream);
      const byMeter = powerFlow.solveCases(meters, count, (first) => {
        onFollowed((stream + first / count) / 2);
        powerFlow.busLanes.fill(0);
        deviations.fill(powerFlow.busLanes, loadBuses, loadMw);
        return [];
      });
      return new Scenarios(count, byMeter, nominalMw, peakMw);
    });
    const assumptions = [
      describeDispatch(grid, rule, nominal),
      study.siteBuses.length === 0
        ? `Each load varies by itself, and never by more than ${percent(band)}.`
        : `Each load varies by itself, with a deviation of ${percent(sigma)} and never by more than ` +
          `${percent(band)}. Room comes from ${count} scenarios of seed ${seed}, and interruptions ` +
          `are counted on ${count} others.`,
    ];
    const warnings = dispatchWarnings(grid, rule, nominal);
    return {
      worst: worstCase(peakMw, peaksOf),
      fitting,
      counting,
      worstCases,
      assumptions,
      warnings,
    };
  };
  return { peakMw, caseCount: 2 * count, follow };
}
