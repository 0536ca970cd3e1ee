import { invert } from '../../grid/dense-inverse';
import { sum } from '../../grid/figures';
import { worstImbalanceMw } from '../../grid/kirchhoff';
import { inBatches } from '../../grid/lanes/lane-machine';
import type { OperatingPoint } from '../../grid/meters';
import type { PowerFlow } from '../../grid/power-flow';
import { dot } from '../../solver/program';
import type { Contingency } from '../inputs/contingencies';
import type { Limits } from '../limits/limits';
import { INTACT, meterOf, signOf, type Row } from '../limits/row';

export interface Stressed {
  flowMw: number;
  /** How far the power flow that gave it is from Kirchhoff's current law, with the lost branches open. */
  imbalanceMw: number;
}

/**
 * For each of up to `LANES` rows, a whole power flow of the case that is hardest on it: its worst load,
 * its contingency, and the given draw. It uses none of the row's shifts.
 */
export function stressTest(
  { study, powerFlow, loading, draws, metering }: Limits,
  cases: { row: Row; drawMw: Float64Array }[],
): Stressed[] {
  const points = loading.worstCases(cases.map(({ row }) => row));
  const lost = cases.map(({ row }) =>
    row.contingency === INTACT ? null : study.contingencies[row.contingency],
  );
  points.forEach((point, lane) => {
    draws.addTo(point, cases[lane].drawMw);
    if (lost[lane]) loseInjections(powerFlow, point, lost[lane]);
  });
  const readingsMw = powerFlow.readingsAt(points);
  const transfers = transferFlows(
    powerFlow,
    lost.flatMap((it) => it?.branches ?? []),
  );

  return cases.map(({ row: { side } }, lane) => {
    const flowsMw = readingsMw[lane];
    if (lost[lane]) openBranches(flowsMw, lost[lane], transfers);
    const other = metering.otherMeter(meterOf(side));
    const members =
      other?.kind === 'interface' ? other.members : [{ meter: meterOf(side), multiple: 1 }];
    return {
      flowMw: signOf(side) * sum(members.map(({ meter, multiple }) => multiple * flowsMw[meter])),
      imbalanceMw: worstImbalanceMw(powerFlow, points[lane].withdrawalMw, flowsMw),
    };
  });
}

/** Takes out the lost generators and loads. The rest of the supply then makes up each island's total. */
function loseInjections(
  { grid, generatorShare }: PowerFlow,
  { withdrawalMw, outputMw }: OperatingPoint,
  { generators, buses }: Contingency,
): void {
  if (generators.length + buses.length === 0) return;
  for (const generator of generators)
    withdrawalMw[grid.generators[generator].bus] += outputMw[generator];
  for (const bus of buses) withdrawalMw[bus] = 0;
  for (const island of grid.islands) {
    const left = island.generators.filter(({ index }) => !generators.includes(index));
    const totalShare = sum(left.map(({ index }) => generatorShare[index]));
    const shortfallMw = sum(island.buses.map((bus) => withdrawalMw[bus]));
    for (const { bus, index } of totalShare > 0 ? left : []) {
      const takenUpMw = (shortfallMw * generatorShare[index]) / totalShare;
      withdrawalMw[bus] -= takenUpMw;
      outputMw[index] += takenUpMw;
    }
  }
}

/** For each of these branches, every branch's flow when 1 MW is sent between its ends. */
function transferFlows(powerFlow: PowerFlow, branches: number[]): Map<number, Float64Array> {
  const flows = new Map<number, Float64Array>();
  inBatches([...new Set(branches)], (batch) => {
    powerFlow.busLanes.fill(0);
    batch.forEach((branch, lane) => powerFlow.addTransfer(branch, lane, 1));
    powerFlow.solve();
    batch.forEach((branch, lane) => {
      flows.set(
        branch,
        powerFlow.addLane(new Float64Array(powerFlow.grid.branches.length), lane, 1),
      );
    });
  });
  return flows;
}

/** A transfer between a branch's ends that it alone carries in full is the same as opening it. */
function openBranches(
  flowsMw: Float64Array,
  { branches, ties }: Contingency,
  transfers: Map<number, Float64Array>,
): void {
  const responses = branches.map((branch) => transfers.get(branch)!);
  const inverse = invert(
    branches.map((branch, i) =>
      Float64Array.from(responses, (flows, j) => Number(i === j) - flows[branch]),
    ),
  );
  const beforeMw = Float64Array.from(branches, (branch) => flowsMw[branch]);
  responses.forEach((flows, j) => {
    const transferMw = inverse ? dot(inverse[j], beforeMw) : NaN;
    for (let branch = 0; branch < flows.length; branch++)
      flowsMw[branch] += transferMw * flows[branch];
  });
  for (const branch of [...branches, ...ties]) flowsMw[branch] = 0;
}
