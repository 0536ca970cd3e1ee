import type { StudyCase } from '../inputs/study-case';
import { isRequestedOn } from './fleet';
import { noPlan } from './moves';
import { ceilingOf, type Row } from '../limits/row';
import type { MovingFlows, Served } from './moving-flows';
import { INCURABLE_MW, TOLERANCE_MW } from './problem';
import type { Excess } from './worst-rows';

/** The limits that the calm dispatch still passes, and what a plan owes them. */
export class Incurable {
  /** One list for each side intact, and one for its contingencies. */
  private readonly families: Row[][] = [];
  private readonly contingenciesBySide = new Map<number, Set<number>>();
  private readonly calmFlowMw: Float64Array;
  private readonly ownFlowMw: Float64Array;

  constructor(
    private readonly flows: MovingFlows,
    calmMw: Float64Array,
    ownMw: Float64Array,
  ) {
    const { swingMw } = flows;
    this.calmFlowMw = flows.at(calmMw);
    this.ownFlowMw = flows.at(ownMw);
    const peakMw = this.calmFlowMw.map((mw, side) => mw + swingMw[side]);
    for (const rows of flows.suspects(peakMw, -INCURABLE_MW)) {
      const fullMw = flows.study.metering.ratingOf(rows[0]) + INCURABLE_MW;
      const roomOf = (row: Row) => fullMw - ceilingOf(row, this.calmFlowMw);
      const isSure = (row: Row) => 2 * swingMw[row.side] - ceilingOf(row, swingMw) > roomOf(row);
      const unsure = rows.filter((row) => !isSure(row));
      const swingsMw = flows.swings(unsure);
      const over = rows.filter(isSure).concat(unsure.filter((row, i) => swingsMw[i] > roomOf(row)));
      if (over.length === 0) continue;
      if (flows.study.metering.isGeneration(over[0].side)) {
        refuseShortage(flows.study, over[0]);
        continue;
      }
      const contingencies = this.contingenciesBySide.get(over[0].side) ?? new Set();
      for (const row of over) contingencies.add(row.contingency);
      this.contingenciesBySide.set(over[0].side, contingencies);
      this.families.push(over);
    }
  }

  has({ side, contingency }: Row): boolean {
    return this.contingenciesBySide.get(side)?.has(contingency) ?? false;
  }

  /** With no new load, a plan leaves a row no worse than the worse of the calm dispatch and the file's own. */
  capOf(row: Row): number {
    return Math.max(ceilingOf(row, this.calmFlowMw), ceilingOf(row, this.ownFlowMw));
  }

  /** The row of each family that these flows take furthest above its cap. */
  worsenedAt(flowMw: Float64Array, toleranceMw = 10 * TOLERANCE_MW): Excess[] {
    const riseMw = flowMw.map((mw, side) => mw - this.calmFlowMw[side]);
    return this.worstBy(toleranceMw, (row, worstMw) =>
      ceilingOf(row, riseMw) <= worstMw ? 0 : ceilingOf(row, flowMw) - this.capOf(row),
    );
  }

  /** The row of each family that draws with too great a factor load most, or the draws' mean does. */
  loadedBy(served: Served, mostFactor: number, isStrict: boolean): Excess[] {
    if (this.families.length === 0) return [];
    const greatest = this.flows.greatestFactors(served);
    return this.worstBy(0, (row) => {
      if (ceilingOf(row, greatest) <= mostFactor) return 0;
      const factors = this.flows.drawFactors(row);
      const room = mostFactor - ceilingOf(row, served.supplyFactor);
      let excessMw = 0;
      for (const { place, mw } of served.drawn) {
        if (!isStrict || factors[place] > room) excessMw += (factors[place] - room) * mw;
      }
      return excessMw;
    });
  }

  private worstBy(leastMw: number, excessOf: (row: Row, worstMw: number) => number): Excess[] {
    return this.families.flatMap((rows) => {
      const worst = { row: rows[0], excessMw: leastMw };
      for (const row of rows) {
        const excessMw = excessOf(row, worst.excessMw);
        if (excessMw > worst.excessMw) Object.assign(worst, { row, excessMw });
      }
      return worst.excessMw > leastMw ? worst : [];
    });
  }
}

function refuseShortage(study: StudyCase, { side, contingency }: Row): void {
  if (!isRequestedOn(study, side)) return;
  throw noPlan(
    `after the event "${study.contingencies[contingency].name}", the generators that are left cannot ` +
      'make up the existing load and its band. With "generationLimit": false, that is not asked of them.',
  );
}
