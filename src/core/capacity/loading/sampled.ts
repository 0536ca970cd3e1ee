import type { StudySpec } from '@headroom/client-sdk';
import { dispatcher, statedLoads } from '../../grid/dispatch';
import { inBatches, LANES } from '../../grid/lanes/lane-machine';
import type { PowerFlow } from '../../grid/power-flow';
import { ceilingOf, meterOf, signOf, type Row } from '../limits/row';
import type { OnFraction } from '../progress';
import { describeDispatch, dispatchWarnings } from '../report/dispatch-notes';
import { percent } from '../report/wording';
import { Deviations, quantilesOf } from './deviations';
import { worstCase, type Background, type Loading } from './loading';
import { Scenarios } from './scenarios';

/** Each load varies by itself within a band around the file's figure, and generation stays fixed. */
export function sampledBackground(
  powerFlow: PowerFlow,
  spec: StudySpec,
  onFraction: OnFraction,
): Background {
  const { grid } = powerFlow;
  const { band, sigma, scenarios: count, seed } = spec.uncertainty;
  const loadMw = statedLoads(grid);
  const loadBuses = new Int32Array(loadMw.length)
    .map((_, bus) => bus)
    .filter((bus) => loadMw[bus] !== 0);
  const rangeMw = loadMw.map((mw) => band * Math.abs(mw));
  const nominal = dispatcher(grid, spec.dispatch)(loadMw);
  const [nominalMw] = powerFlow.readings([nominal.withdrawalMw]);
  const swingMw = powerFlow.worstDeviations(rangeMw, onFraction);
  const nominalBySide = new Float64Array(2 * nominalMw.length).map(
    (_, side) => signOf(side) * nominalMw[meterOf(side)],
  );
  const peakMw = nominalBySide.map((mw, side) => mw + swingMw[meterOf(side)]);

  const peaksOf = (rows: Row[]) => {
    const peaksMw = rows.map((row) => ceilingOf(row, nominalBySide));
    inBatches(rows, (batch, first) => {
      loadFactors(powerFlow, batch, loadBuses).forEach((factors, lane) => {
        let rowSwingMw = 0;
        for (let i = 0; i < factors.length; i++)
          rowSwingMw += Math.abs(factors[i]) * rangeMw[loadBuses[i]];
        peaksMw[first + lane] += rowSwingMw;
      });
    });
    return peaksMw;
  };

  const worstCases = (rows: Row[]) =>
    loadFactors(powerFlow, rows, loadBuses).map((factors) => {
      const withdrawalMw = nominal.withdrawalMw.slice();
      for (let i = 0; i < factors.length; i++) {
        withdrawalMw[loadBuses[i]] += Math.sign(factors[i]) * rangeMw[loadBuses[i]];
      }
      return withdrawalMw;
    });

  const follow = (meters: number[], onFollowed: OnFraction): Loading => {
    const quantiles = quantilesOf(spec.uncertainty);
    const [fitting, counting] = [0, 1].map((stream) => {
      const deviations = new Deviations(quantiles, seed, stream);
      const byMeter = powerFlow.solveCases(meters, count, (first) => {
        onFollowed((stream + first / count) / 2);
        powerFlow.busLanes.fill(0);
        deviations.fill(powerFlow.busLanes, loadBuses, loadMw);
      });
      return new Scenarios(count, byMeter, nominalMw, peakMw);
    });
    const assumptions = [
      describeDispatch(grid, spec.dispatch, nominal),
      `Each load varies by itself, with a deviation of ${percent(sigma)} and never by more than ` +
        `${percent(band)}. Room comes from ${count} scenarios of seed ${seed}, and interruptions ` +
        `are counted on ${count} others.`,
    ];
    const warnings = dispatchWarnings(grid, spec.dispatch, nominal);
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

/**
 * The shift factors of these buses on each of up to `LANES` rows. B is symmetric, so a branch's
 * factors are the angles that a transfer of b between its ends causes, less the supply's own factor.
 */
function loadFactors(powerFlow: PowerFlow, rows: Row[], buses: Int32Array): Float64Array[] {
  const { grid, busLanes, supplyPtdf, meteredBuses } = powerFlow;
  const { branches, islandOf } = grid;
  busLanes.fill(0);
  const offsets = rows.map(({ side, outageSide, weight }, lane) => {
    const addSide = (added: number, multiple: number) => {
      const branch = meterOf(added);
      if (multiple === 0 || branch >= branches.length) return 0;
      powerFlow.addTransfer(
        branch,
        lane,
        multiple * signOf(added) * branches[branch].susceptancePu,
      );
      return multiple * signOf(added) * supplyPtdf[branch];
    };
    return addSide(side, 1) + addSide(outageSide, weight);
  });
  powerFlow.solve();
  return rows.map(({ side }, lane) => {
    const factors = new Float64Array(buses.length);
    const meter = meterOf(side);
    if (meter >= branches.length) {
      return factors.map((_, i) => Number(buses[i] === meteredBuses[meter - branches.length]));
    }
    const island = islandOf[branches[meter].from];
    const offset = offsets[lane];
    for (let i = 0; i < buses.length; i++) {
      if (islandOf[buses[i]] === island) factors[i] = busLanes[buses[i] * LANES + lane] - offset;
    }
    return factors;
  });
}
