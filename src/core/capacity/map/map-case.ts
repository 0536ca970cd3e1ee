import { inBatches } from '../../grid/lanes/lane-machine';
import { ptdfsOf } from '../../grid/ptdfs';
import { dot } from '../../solver/program';
import { tailOf, worstCaseOf } from '../allocation/problem';
import type { StudyCase } from '../inputs/study-case';
import { leastCounted } from '../limits/draw-factors';
import { Limits } from '../limits/limits';
import { addedBySide, ceilingOf, keyOf, termsOf, type Row } from '../limits/row';
import type { OnFraction, Progress } from '../progress';
import { BusCapacities, type Reach } from './bus-capacities';

/** Each stage's rough share of a large map's time, in order. */
export const MAP_STAGES = {
  'Worst-case flows': 20,
  'Intact network': 30,
  'Screening limits': 10,
  Scenarios: 5,
  Contingencies: 35,
};

/**
 * Each round takes the contingencies that shift at least this share of the most that any shifts onto
 * a side. The worst go first, as they shrink the bounds that then clear nearly all the rest.
 */
const ROUNDS = [0.9, 0.3, 0];
/** Rows of several sides wait to be solved together, so that few lanes stay empty. */
const ROWS_AT_ONCE = 256;

/**
 * What each of these buses could take alone in one case. A bus's figure is the least of room over PTDF
 * on any row. The intact rows give a first figure, and the study's own screen finds which others can
 * lower one.
 */
export function mapCase(
  study: StudyCase,
  buses: number[],
  maxMw: number,
  progress: Progress<keyof typeof MAP_STAGES>,
): { limits: Limits; capacities: BusCapacities } {
  const capacities = new BusCapacities(buses, maxMw);
  const { contingencies, committed } = study;
  const isIntactEnough =
    contingencies.length + committed.firmMw.size + committed.flexibleMw.size === 0;
  let reach: Reach | undefined;
  const limits = new Limits(study, progress, {
    otherReach(powerFlow, peakMw) {
      const onFraction = progress('Intact network');
      capacities.applyIntact(study, powerFlow, peakMw, (done) =>
        onFraction(isIntactEnough ? done : done / 2),
      );
      if (!isIntactEnough)
        reach = capacities.reach(powerFlow, (done) => onFraction((1 + done) / 2));
      return reach?.mw;
    },
  });
  const applied = new Set<number>();
  for (const [round, leastShare] of isIntactEnough ? [] : ROUNDS.entries()) {
    const onFraction = progress('Contingencies', 1 / ROUNDS.length);
    if (round > 0) reach = capacities.reach(limits.powerFlow, (done) => onFraction(done / 2));
    applySuspects(limits, capacities, reach!, { leastShare, applied }, (done) =>
      onFraction((1 + done) / 2),
    );
    if (contingencies.length === 0) break;
  }
  return { limits, capacities };
}

function applySuspects(
  limits: Limits,
  capacities: BusCapacities,
  reach: Reach,
  { leastShare, applied }: { leastShare: number; applied: Set<number> },
  onFraction: OnFraction,
): void {
  const { study, draws, loading, screen, preExisting, powerFlow, metering } = limits;
  const noSites = new Float64Array(0);
  const committedReachMw = limits.factors.reach(draws.all(noSites, noSites));
  const heldMw = addedBySide(loading.worst.ceilingMw, committedReachMw);
  const reachMw = addedBySide(reach.mw, committedReachMw);
  const leastOn = (row: Row) => leastCounted(study.spec.impactCutoff, preExisting.has(row));
  const places = capacities.open();
  const buses = Int32Array.from(places, (place) => capacities.buses[place]);

  const apply = (rows: Row[]) =>
    inBatches(rows, (batch) => {
      const near = ptdfsOf(powerFlow, batch.map(termsOf), buses)
        .map((ptdfs, lane) => ({ row: batch[lane], ptdfs }))
        .filter(({ row, ptdfs }) => {
          const addedMw = capacities.greatestFlowMw(places, ptdfs, leastOn(row));
          return addedMw > 0 && ceilingOf(row, heldMw) + addedMw > metering.ratingOf(row);
        });
      roomsOf(
        limits,
        near.map(({ row }) => row),
      ).forEach((roomMw, i) => {
        const { row, ptdfs } = near[i];
        capacities.apply(places, ptdfs, leastOn(row), roomMw, {
          row,
          isPreExisting: preExisting.has(row),
        });
      });
    });
  let waiting: Row[] = [];
  const add = (rows: Row[]) => {
    for (const row of rows) {
      if (ceilingOf(row, reach.ptdf) < leastOn(row) || applied.has(keyOf(row))) continue;
      if (leastShare > 0) applied.add(keyOf(row));
      waiting.push(row);
    }
  };

  // Without commitments the intact rows are applied already.
  if (draws.columns.length > 0) add(screen.intact(reachMw, loading.worst));
  for (const { side, rows } of screen.postContingency(reachMw, loading.worst, { leastShare })) {
    add(rows);
    if (waiting.length < ROWS_AT_ONCE) continue;
    onFraction(side / reachMw.length);
    apply(waiting);
    waiting = [];
  }
  apply(waiting);
}

/** As a study has it: in the worst case beside committed firm capacity, and in the tail beside all of it. */
function roomsOf(limits: Limits, rows: Row[]): number[] {
  const { committed } = limits.study;
  const conditions = [worstCaseOf(limits)];
  if (committed.flexibleMw.size > 0) conditions.push(tailOf(limits, committed.risk));
  const roomsMw = rows.map(() => Infinity);
  for (const condition of conditions) {
    const drawMw = condition.drawOf(new Float64Array(0));
    condition.existing.of(rows).forEach((existingMw, i) => {
      const committedMw = drawMw.length > 0 ? dot(limits.factorsOn(rows[i]), drawMw) : 0;
      const roomMw = limits.metering.ratingOf(rows[i]) - existingMw - committedMw;
      roomsMw[i] = Math.min(roomsMw[i], Math.max(0, roomMw));
    });
  }
  return roomsMw;
}
