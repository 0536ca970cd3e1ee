import { worstImbalanceMw } from '../../grid/kirchhoff';
import { LANES } from '../../grid/lanes/lane-machine';
import type { Limits } from '../limits/limits';
import { INTACT, meterOf, signOf, type Row } from '../limits/row';

export interface Stressed {
  flowMw: number;
  /** How far the power flow that gave it is from Kirchhoff's current law, with the outaged branch open. */
  imbalanceMw: number;
}

/**
 * For each of up to `LANES` rows, a whole power flow of the case that is hardest on it: its worst load,
 * its outage, and the given draw at each site.
 */
export function stressTest(
  { study, powerFlow, loading }: Limits,
  cases: { row: Row; drawMw: Float64Array }[],
): Stressed[] {
  const withdrawalsMw = loading.worstCases(cases.map(({ row }) => row));
  cases.forEach(({ drawMw }, lane) => {
    study.siteBuses.forEach((bus, site) => (withdrawalsMw[lane][bus] += drawMw[site]));
  });
  const readingsMw = powerFlow.readings(withdrawalsMw);

  const opened = cases
    .map(({ row }, lane) => ({ outage: meterOf(row.outageSide), flowsMw: readingsMw[lane] }))
    .filter((_, lane) => cases[lane].row.outageSide !== INTACT);
  if (opened.length > 0) powerFlow.solveTransfers(opened.map(({ outage }) => outage));
  opened.forEach(({ outage, flowsMw }, lane) => {
    // A transfer between the branch's ends that it alone carries in full is the same as opening it.
    const transferMw = flowsMw[outage] / (1 - powerFlow.meterLanes[outage * LANES + lane]);
    powerFlow.addLane(flowsMw.subarray(0, study.grid.branches.length), lane, transferMw);
    flowsMw[outage] = 0;
  });

  return cases.map(({ row: { side } }, lane) => ({
    flowMw: signOf(side) * readingsMw[lane][meterOf(side)],
    imbalanceMw: worstImbalanceMw(powerFlow, withdrawalsMw[lane], readingsMw[lane]),
  }));
}
