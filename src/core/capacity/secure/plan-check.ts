import { rounded, sum } from '../../grid/figures';
import { failure } from '../check/independent-check';
import { nearLimits } from '../check/near-limits';
import type { StudyCase } from '../inputs/study-case';
import type { Limits } from '../limits/limits';
import { preExistingAmong } from '../limits/pre-existing';
import { ceilingOf, type Row } from '../limits/row';
import { describeLimit } from '../report/wording';
import { fleetOf, isRequestedOn, type Fleet } from './fleet';
import { INCURABLE_MW } from './problem';

/** What rounding a few thousand set-points to six decimals can come to. */
const ROUNDING_MW = 2e-4;
const ROUNDING_SHARE = 1e-9;

/**
 * Confirms a plan with no new load, and with none of the search's rows: that it is a dispatch at all,
 * and that it passes no limit but the incurable ones, which it leaves no worse than allowed. The
 * independent check then covers what the awards add.
 */
export function checkPlan(limits: Limits): void {
  const { study, loading, metering, standing } = limits;
  const fleet = fleetOf(study);
  checkGenerators(study, fleet);

  const { rows } = nearLimits(limits, loading.worst.ceilingMw, 0, () => {});
  const incurable = new Set(preExistingAmong(rows, standing, study));
  const refuseOver = (row: Row, overMw: number, toleranceMw: number, fault: string) => {
    if (overMw <= toleranceMw) return;
    const limit = describeLimit(metering.describe(row));
    throw failure(`with no new load, the plan ${fault} ${limit}, by ${rounded(overMw)} MW`);
  };
  const held = rows.filter(
    (row) =>
      !incurable.has(row) && (!metering.isGeneration(row.side) || isRequestedOn(study, row.side)),
  );
  loading.worst.of(held).forEach((flowMw, i) => {
    refuseOver(
      held[i],
      flowMw - metering.ratingOf(held[i]),
      INCURABLE_MW + ROUNDING_MW,
      'overloads',
    );
  });

  if (incurable.size === 0) return;
  const [toCalmMw, toOwnMw] = [study.plan!.calmMw, fleet.ownMw].map((it) => limits.shiftTo(it));
  for (const row of incurable) {
    const worseMw = -Math.max(ceilingOf(row, toCalmMw), ceilingOf(row, toOwnMw));
    refuseOver(row, worseMw, ROUNDING_MW, 'worsens the overload of');
  }
}

function checkGenerators({ grid, plan }: StudyCase, { lowMw, highMw, islands }: Fleet): void {
  const { baseMw, calmMw, firmShare, flexibleShare } = plan!;
  for (const { index, number } of grid.generators) {
    const isInRange = (mw: number) =>
      mw >= lowMw[index] - ROUNDING_MW && mw <= highMw[index] + ROUNDING_MW;
    if (!isInRange(baseMw[index]) || !isInRange(calmMw[index])) {
      throw failure(`the plan runs generator ${number} outside its range, less its reserve`);
    }
    if (!(firmShare[index] >= 0 && flexibleShare[index] >= 0)) {
      throw failure(`the plan has generator ${number} fall as new load rises`);
    }
  }
  islands.forEach(({ generators, loadMw, fault }, island) => {
    const { reference } = grid.islands[island];
    if (reference === null || generators.length === 0) return;
    const place = `on the island of bus ${grid.buses[reference].number}`;
    const missOf = (figures: Float64Array, total: number) =>
      Math.abs(sum(generators.map((generator) => figures[generator])) - total);
    if (!fault && !(Math.max(missOf(baseMw, loadMw), missOf(calmMw, loadMw)) <= ROUNDING_MW)) {
      throw failure(`${place}, the plan's generation does not equal the load`);
    }
    if (!(Math.max(missOf(firmShare, 1), missOf(flexibleShare, 1)) <= ROUNDING_SHARE)) {
      throw failure(`${place}, the plan's shares do not add up to 1`);
    }
  });
}
