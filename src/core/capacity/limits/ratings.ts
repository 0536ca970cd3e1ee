import type { Limit } from '@headroom/client-sdk';
import type { StudyCase } from '../inputs/study-case';
import { INTACT, meterOf, signOf, type Row } from './row';

/** The limit on each side of each meter. Infinity is no limit. */
export class Ratings {
  readonly normalMw: Float64Array;
  /** After an outage. A withdrawal limit has none, since no outage changes a withdrawal. */
  readonly emergencyMw: Float64Array;
  private readonly meteredBuses: number[];

  constructor(private readonly study: StudyCase) {
    const { branches } = study.grid;
    this.meteredBuses = [...study.withdrawalLimitsMw.keys()];
    this.normalMw = new Float64Array(2 * (branches.length + this.meteredBuses.length)).fill(
      Infinity,
    );
    this.emergencyMw = this.normalMw.slice();
    const orElse = (ratingMw: number, fallbackMw: number) => (ratingMw > 0 ? ratingMw : fallbackMw);
    branches.forEach(({ stated: { rateAMw, rateBMw, rateCMw } }, branch) => {
      const normalMw = orElse(rateAMw, Infinity);
      const emergencyMw = orElse(rateCMw, orElse(rateBMw, normalMw));
      this.normalMw[2 * branch] = this.normalMw[2 * branch + 1] = normalMw;
      this.emergencyMw[2 * branch] = this.emergencyMw[2 * branch + 1] = emergencyMw;
    });
    [...study.withdrawalLimitsMw.values()].forEach((limitMw, place) => {
      this.normalMw[2 * (branches.length + place)] = limitMw;
    });
  }

  of({ side, outageSide }: Row): number {
    return (outageSide === INTACT ? this.normalMw : this.emergencyMw)[side];
  }

  /** A row as users know it. */
  describe(row: Row): Limit {
    const { buses, branches } = this.study.grid;
    const meter = meterOf(row.side);
    const ratingMw = this.of(row);
    if (meter >= branches.length) {
      const bus = buses[this.meteredBuses[meter - branches.length]].number;
      return { kind: 'withdrawal', bus, ratingMw };
    }
    return {
      kind: 'branch',
      branch: branches[meter].ref,
      direction: signOf(row.side) > 0 ? 'forward' : 'reverse',
      outage: row.outageSide === INTACT ? null : branches[meterOf(row.outageSide)].ref,
      ratingMw,
    };
  }
}
