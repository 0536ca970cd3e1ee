import { MAX_ENVELOPE_FACTORS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { inBatches } from '../../grid/lanes/lane-machine';
import type { Polytope } from '../../solver/polytope';
import { dot } from '../../solver/program';
import type { Limits } from '../limits/limits';
import { ceilingOf, keyOf, type Row } from '../limits/row';
import type { OnFraction } from '../progress';
import type { Offers } from './offers';

/** A row that others pass by no more than this counts as implied by them. */
export const IMPLIED_MW = 1e-5;
/** Rows that are kept on the way can be implied by later ones, so the search may hold more than the end. */
const MAX_FACTORS_HELD = 5 * MAX_ENVELOPE_FACTORS;
/** As on the map, each side's worst contingencies go first, since they imply most of the others. */
const ROUNDS = [0.9, 0.3, 0];

/** A row of one case that some allocation could take beyond its worst-case room. */
export interface ExposedRow extends ReturnType<Offers['on']> {
  limits: Limits;
  row: Row;
  /** The rating less existing load, before commitments. Either may be below zero. */
  worstRoomMw: number;
  tailRoomMw: number;
  /** No allocation puts more on it. */
  reachMw: number;
}

/** The most that new firm capacity may put on a row. */
export function firmRoomOf({ worstRoomMw, committedFirmMw }: ExposedRow): number {
  return Math.max(0, worstRoomMw - committedFirmMw);
}

/** The most that all new capacity may, at this share of the way from the worst case to the tail. */
export function flexibleRoomOf(
  { worstRoomMw, tailRoomMw, committedMw }: ExposedRow,
  share: number,
): number {
  return Math.max(0, worstRoomMw + share * (tailRoomMw - worstRoomMw) - committedMw);
}

/**
 * Goes through every row that the screen cannot clear, and builds up in `polytope` the widest envelope:
 * the one with each flexible room at its tail. Returns the exposed rows of each period. No narrower
 * envelope needs any other row, and no other can interrupt anybody.
 */
export function exposedRows(
  offers: Offers,
  polytope: Polytope,
  onFraction: OnFraction,
): ExposedRow[][] {
  for (const row of offers.requestRows()) polytope.add(row);
  const searches = offers.periods.flatMap(({ cases }, period) =>
    cases.map((limits) => ({ limits, period, seen: new Set<number>(), found: [] as ExposedRow[] })),
  );
  const kept = new Set<ExposedRow>();
  const steps = [null, ...ROUNDS].flatMap((leastShare) =>
    searches.map((search) => ({ ...search, leastShare })),
  );

  steps.forEach(({ limits, period, seen, found, leastShare }, step) => {
    const { screen, factors, loading, preExisting } = limits;
    const drawMw = offers.greatestDraw(limits, period, polytope.caps);
    const reachMw = factors.reach(drawMw);
    const consider = (rows: Row[]) => {
      const fresh = rows.filter((row) => !seen.has(keyOf(row)));
      if (leastShare !== 0) for (const row of fresh) seen.add(keyOf(row));
      for (const exposed of tightestFirst(offers, limits, period, fresh, polytope)) {
        onFraction(
          (step + (leastShare === null ? 0 : exposed.row.side / reachMw.length)) /
            (steps.length + 1),
        );
        exposed.reachMw = polytope.bound(
          exposed.allFactors,
          flexibleRoomOf(exposed, 0) + IMPLIED_MW,
        );
        if (exposed.reachMw <= flexibleRoomOf(exposed, 0) + IMPLIED_MW) continue;
        found.push(exposed);
        if (narrow(polytope, exposed)) kept.add(exposed);
        if (polytope.rowCount * offers.count > MAX_FACTORS_HELD) throw tooLarge();
      }
    };
    if (leastShare === null) return consider(screen.intact(reachMw, loading.worst));
    const ignoredFor = (side: number) => preExisting.untouchedBy(drawMw, side);
    for (const { rows } of screen.postContingency(reachMw, loading.worst, {
      leastShare,
      ignoredFor,
    })) {
      consider(rows);
    }
  });

  // Rows that came later have lowered what the earlier ones can be made to carry.
  return offers.periods.map((_, period) =>
    searches
      .flatMap((search) => (search.period === period ? search.found : []))
      .filter((exposed) => {
        onFraction(steps.length / (steps.length + 1));
        const safeMw = flexibleRoomOf(exposed, 0) + IMPLIED_MW;
        exposed.reachMw = Math.min(exposed.reachMw, polytope.bound(exposed.allFactors, safeMw));
        return kept.has(exposed) || exposed.reachMw > safeMw;
      }),
  );
}

export function tooLarge(): Error {
  return invalid(
    `The envelope would have more than ${MAX_ENVELOPE_FACTORS} factors: study fewer sites or dates, smaller requests, or fewer branches`,
  );
}

/** Those of these rows that cheap bounds do not clear, by how little of the greatest draw each has room for. */
function tightestFirst(
  offers: Offers,
  limits: Limits,
  period: number,
  rows: Row[],
  polytope: Polytope,
): ExposedRow[] {
  const { metering, loading, worst, study } = limits;
  const near = rows.flatMap((row) => {
    const terms = offers.on(limits, period, limits.factorsOn(row));
    const sureMw = limits.preExisting.has(row)
      ? 0
      : metering.ratingOf(row) - ceilingOf(row, loading.worst.ceilingMw);
    const safeMw = Math.max(0, sureMw - terms.committedMw) + IMPLIED_MW;
    return polytope.quickBound(terms.allFactors, safeMw) > safeMw ? { row, ...terms } : [];
  });
  const exposed: ExposedRow[] = [];
  inBatches(near, (batch) => {
    const batchRows = batch.map(({ row }) => row);
    const tailsMw = limits.tailAt(study.committed.risk).of(batchRows);
    worst.of(batchRows).forEach((worstMw, i) => {
      const ratingMw = metering.ratingOf(batchRows[i]);
      exposed.push({
        ...batch[i],
        limits,
        worstRoomMw: ratingMw - worstMw,
        tailRoomMw: ratingMw - tailsMw[i],
        reachMw: Infinity,
      });
    });
  });
  return exposed
    .map((it) => ({
      it,
      share: flexibleRoomOf(it, 1) / (dot(it.allFactors, polytope.caps) || IMPLIED_MW),
    }))
    .sort((one, other) => one.share - other.share)
    .map(({ it }) => it);
}

/** Adds whichever of a row's two limits the polytope does not imply, and says whether it added any. */
function narrow(polytope: Polytope, exposed: ExposedRow): boolean {
  const before = polytope.rowCount;
  const flexible = { factors: exposed.allFactors, most: flexibleRoomOf(exposed, 1) };
  if (exposed.reachMw > flexible.most + IMPLIED_MW) polytope.add(flexible);
  const firm = { factors: exposed.firmFactors(), most: firmRoomOf(exposed) };
  const firmMw = firm.most + IMPLIED_MW;
  if (exposed.reachMw > firmMw && polytope.bound(firm.factors, firmMw) > firmMw) polytope.add(firm);
  return polytope.rowCount > before;
}
