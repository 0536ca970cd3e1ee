import { listOf } from '../../common/list-of';
import { invert } from '../../grid/dense-inverse';
import { LANES } from '../../grid/lanes/lane-machine';
import type { Term } from '../../grid/meters';
import type { PowerFlow } from '../../grid/power-flow';
import type { StudyCase } from '../inputs/study-case';
import type { OnFraction } from '../progress';
import { SUPPLY, type Loss } from './metering';

/**
 * A contingency's LODFs on every meter. That of loss j on meter l is
 * `scale * cells[l * stride + first + j]`. It is NaN on a meter that is itself lost, which has no
 * row, so that every comparison passes it by. The cells are only good during the visit.
 */
export interface Response {
  cells: Float64Array;
  stride: number;
  first: number;
  scale: number;
  /** (I − T)⁻¹, where T[i][j] is the reading of loss i per MW of loss j's transfer. */
  inverse: Float64Array[];
}

/** The interfaces that each branch is part of. */
function interfacesByBranch({ grid, metering }: StudyCase): Map<number, Term[]> {
  const interfaces = new Map<number, Term[]>();
  metering.otherMeters.forEach((it, place) => {
    for (const { meter: branch, multiple } of it.kind === 'interface' ? it.members : []) {
      listOf(interfaces, branch).push({ meter: grid.branches.length + place, multiple });
    }
  });
  return interfaces;
}

/** Solves for the 1 MW transfer of each of up to `LANES` losses. */
function solveTransfers(powerFlow: PowerFlow, losses: Loss[]): void {
  const { busLanes } = powerFlow;
  busLanes.fill(0);
  losses.forEach(({ from, to }, lane) => {
    if (to !== SUPPLY) busLanes[to * LANES + lane] += 1;
    if (from !== SUPPLY) busLanes[from * LANES + lane] -= 1;
  });
  powerFlow.solve();
}

/**
 * Visits each of these contingencies in order, with null if the power flow has no solution after it.
 * Each loss is cancelled by a transfer t equal to its own reading, so t = (I − T)⁻¹ m, where m holds
 * the readings before.
 */
export function forEachResponse(
  study: StudyCase,
  powerFlow: PowerFlow,
  contingencies: number[],
  onFraction: OnFraction,
  visit: (contingency: number, response: Response | null) => void,
): void {
  const { losses } = study.metering;
  const interfaces = interfacesByBranch(study);
  const respond = (contingency: number, cells: Float64Array, stride: number, first: number) => {
    const own = losses[contingency];
    const cellOf = (meter: number, j: number) => meter * stride + first + j;
    const matrix = own.map(({ meter, to }, i) => {
      const entries = new Float64Array(own.length);
      // A lost load is the same whatever else is lost.
      for (let j = 0; j < own.length && to !== SUPPLY; j++) entries[j] = -cells[cellOf(meter, j)];
      entries[i] += 1;
      return entries;
    });
    const inverse = invert(matrix);
    if (!inverse) return visit(contingency, null);
    const { branches, ties } = study.contingencies[contingency];
    // An open branch's transfer stands in for the branch, so it is no part of an interface's flow.
    branches.forEach((branch, j) => {
      for (const { meter, multiple } of interfaces.get(branch) ?? [])
        cells[cellOf(meter, j)] -= multiple;
    });
    const response = { cells, stride, first, scale: own.length === 1 ? inverse[0][0] : 1, inverse };
    if (own.length > 1) multiplyByInverse(response);
    for (let j = 0; j < own.length; j++) {
      for (const { meter } of own) cells[cellOf(meter, j)] = NaN;
      for (const tie of ties) cells[cellOf(tie, j)] = NaN;
    }
    visit(contingency, response);
  };

  for (let next = 0; next < contingencies.length;) {
    onFraction(next / contingencies.length);
    const size = losses[contingencies[next]].length;
    if (size > LANES) {
      respond(contingencies[next], readingsOfMany(powerFlow, losses[contingencies[next]]), size, 0);
      next++;
      continue;
    }
    const batch: { contingency: number; lane: number }[] = [];
    const transfers: Loss[] = [];
    while (
      next < contingencies.length &&
      transfers.length + losses[contingencies[next]].length <= LANES
    ) {
      batch.push({ contingency: contingencies[next], lane: transfers.length });
      transfers.push(...losses[contingencies[next++]]);
    }
    solveTransfers(powerFlow, transfers);
    for (const { contingency, lane } of batch)
      respond(contingency, powerFlow.meterLanes, LANES, lane);
  }
}

function readingsOfMany(powerFlow: PowerFlow, losses: Loss[]): Float64Array {
  const { meterCount, meterLanes } = powerFlow;
  const cells = new Float64Array(meterCount * losses.length);
  for (let first = 0; first < losses.length; first += LANES) {
    const batch = losses.slice(first, first + LANES);
    solveTransfers(powerFlow, batch);
    for (let meter = 0; meter < meterCount; meter++) {
      cells.set(
        meterLanes.subarray(meter * LANES, meter * LANES + batch.length),
        meter * losses.length + first,
      );
    }
  }
  return cells;
}

function multiplyByInverse({ cells, stride, first, inverse }: Response): void {
  const size = inverse.length;
  const lodfs = new Float64Array(size);
  for (let start = first; start < cells.length; start += stride) {
    for (let j = 0; j < size; j++) {
      let lodf = 0;
      for (let i = 0; i < size; i++) lodf += cells[start + i] * inverse[i][j];
      lodfs[j] = lodf;
    }
    for (let j = 0; j < size; j++) cells[start + j] = lodfs[j];
  }
}
