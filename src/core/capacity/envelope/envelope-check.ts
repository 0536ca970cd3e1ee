import type { Envelope } from '@headroom/client-sdk';
import { inBatches } from '../../grid/lanes/lane-machine';
import { Polytope } from '../../solver/polytope';
import { interruptionsAllowed } from '../allocation/risk-search';
import {
  checkPowerFlow,
  confirmByPowerFlows,
  failure,
  refuseBeyondTolerance,
  TOLERANCE_MW,
} from '../check/independent-check';
import { loadedBy } from '../check/near-limits';
import { namingCase } from '../inputs/periods';
import type { Limits } from '../limits/limits';
import { ceilingOf } from '../limits/row';
import { meanOfFirst, sortedTail } from '../loading/tails';
import type { OnFraction } from '../progress';
import { interruptedByCommitments, markInterrupted } from './flexible-share';
import type { Offers } from './offers';

/** A limit that some allocation brings this close to its worst-case room gets a power flow of its own. */
const TIGHT_MW = 0.01;

/**
 * Confirms that every allocation within an envelope, as it is written, is safe in every case. It finds
 * each limit afresh, as the study's check does, and bounds what any allocation can put on it.
 */
export async function checkEnvelope(
  offers: Offers,
  envelope: Envelope,
  onFraction: OnFraction,
): Promise<void> {
  const capsMw = Float64Array.from(envelope.offers, ({ mw }) => mw);
  const cases = offers.periods.flatMap((it, period) =>
    it.cases.map((limits) => ({ limits, period })),
  );
  await Polytope.using(capsMw, (polytope) => {
    for (const { factors, roomMw } of envelope.limits)
      polytope.add({ factors: Float64Array.from(factors), most: roomMw });
    for (const { name, factors, most } of offers.requestRows()) {
      if (polytope.bound(factors, most) > most + TOLERANCE_MW)
        throw failure(`the envelope passes this: ${name()}`);
    }
    cases.forEach(({ limits, period }, place) => {
      const onCase = (done: number) => onFraction((place + done) / cases.length);
      namingCase(limits.study.name, () => checkCase(offers, limits, period, polytope, onCase));
    });
  });
}

function checkCase(
  offers: Offers,
  limits: Limits,
  period: number,
  polytope: Polytope,
  onFraction: OnFraction,
): void {
  const { metering, loading, study } = limits;
  const { fitting, worst } = loading;
  const { risk } = study.committed;
  const drawMw = offers.greatestDraw(limits, period, polytope.caps);
  checkPowerFlow(limits, drawMw);
  const loadings = [{ drawMw, existingMw: worst.ceilingMw, marginMw: 0 }];
  const [loaded] = loadedBy(limits, loadings, (done) => onFraction(done / 4)).loaded;
  const already = interruptedByCommitments(limits);
  const interrupted = new Set(already);

  // Rows of one side are alike, so taking them together lets one proof serve many.
  const near = loaded
    .sort((one, other) => one.row.side - other.row.side)
    .map((it) => ({ ...it, ...offers.on(limits, period, it.factors()) }))
    .filter(({ row, allFactors, committedMw }, place) => {
      onFraction(1 / 4 + place / loaded.length / 4);
      const safeMw = Math.max(
        0,
        metering.ratingOf(row) - ceilingOf(row, worst.ceilingMw) - committedMw,
      );
      return polytope.quickBound(allFactors, safeMw) > safeMw;
    });
  inBatches(near, (batch, first) => {
    onFraction((1 + first / near.length) / 2);
    const existingMw = worst.of(batch.map(({ row }) => row));
    const tight = batch.filter((it, lane) => {
      const { row, committedMw, committedFirmMw } = it;
      const roomMw = metering.ratingOf(row) - existingMw[lane];
      const safeMw = Math.max(0, roomMw - committedMw - TIGHT_MW);
      const reachMw = polytope.bound(it.allFactors, safeMw);
      if (reachMw <= safeMw) return false;
      const firmRoomMw = Math.max(0, roomMw - committedFirmMw);
      const firmMw = reachMw <= firmRoomMw ? reachMw : polytope.bound(it.firmFactors(), firmRoomMw);
      refuseBeyondTolerance(
        limits,
        row,
        firmMw - firmRoomMw,
        "the envelope's firm offers would overload",
      );
      const tailMw = meanOfFirst(risk * fitting.count, sortedTail(fitting.flowsOn(row), risk));
      const excessMw = reachMw - Math.max(0, metering.ratingOf(row) - tailMw - committedMw);
      refuseBeyondTolerance(limits, row, excessMw, 'the envelope would pass the risk level on');
      markInterrupted(limits, it, reachMw, interrupted, TOLERANCE_MW);
      return true;
    });
    confirmByPowerFlows(limits, drawMw, tight);
  });
  const allowed = Math.max(interruptionsAllowed(limits), already.size);
  if (interrupted.size > allowed) {
    throw failure(
      `allocations within the envelope are interrupted in ${interrupted.size} scenarios, and ${Math.floor(allowed)} are allowed`,
    );
  }
}
