import type { Offer } from '@headroom/client-sdk';
import { MAX_OFFERS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { dot } from '../../solver/program';
import type { Period } from '../inputs/periods';
import type { Limits } from '../limits/limits';
import { wholeKw } from '../report/products';

/** A row of the envelope, over all the offers. */
export interface OfferRow {
  name: () => string;
  factors: Float64Array;
  most: number;
}

/** For each period, a firm offer at each site and then a flexible one. Firm offers run on. */
export class Offers {
  readonly count: number;
  private readonly siteCount: number;

  constructor(readonly periods: Period<Limits>[]) {
    this.siteCount = periods[0].cases[0].study.siteBuses.length;
    this.count = 2 * this.siteCount * periods.length;
    if (this.count <= MAX_OFFERS) return;
    throw invalid(
      `The sites and dates make ${this.count} offers, and an envelope takes at most ${MAX_OFFERS}`,
    );
  }

  /** By offer. */
  requestsMw(): Float64Array {
    const { requestMw } = this.periods[0].cases[0].study;
    return new Float64Array(this.count).map((_, offer) => requestMw[offer % this.siteCount]);
  }

  /** A site's firm and flexible MW together stay within its request, in each period. */
  requestRows(): OfferRow[] {
    return this.periods.flatMap(({ dates, cases: [{ study }] }, period) =>
      study.siteBuses.map((bus, site) => {
        const own = new Float64Array(this.siteCount);
        own[site] = 1;
        const name = `The request at bus ${study.grid.buses[bus].number}${dates ? `, from ${dates.from}` : ''}`;
        return {
          name: () => name,
          factors: this.spread(period, own, own),
          most: study.requestMw[site],
        };
      }),
    );
  }

  /** What a row of one case means for the offers, given its factors by column of a draw. */
  on(limits: Limits, period: number, drawFactors: Float64Array) {
    const { draws } = limits;
    const firm = draws.ofSites(drawFactors, 'firm');
    const none = new Float64Array(this.siteCount);
    return {
      firmFactors: () => this.spread(period, firm, none),
      allFactors: this.spread(period, firm, draws.ofSites(drawFactors, 'flexible')),
      committedFirmMw: draws.committedFirmOn(drawFactors),
      committedMw:
        draws.columns.length > draws.firstCommitted ? dot(drawFactors, draws.all(none, none)) : 0,
    };
  }

  /** A draw that no allocation within these caps passes in any column. */
  greatestDraw({ draws, study }: Limits, period: number, capsMw: Float64Array): Float64Array {
    const { requestMw, plan } = study;
    const firmMw = requestMw.map((wantedMw, site) => {
      let mw = 0;
      for (let earlier = 0; earlier <= period; earlier++)
        mw += capsMw[2 * earlier * this.siteCount + site];
      return Math.min(mw, wantedMw);
    });
    const totalMw = firmMw.map((mw, site) =>
      Math.min(
        mw + capsMw[(2 * period + 1) * this.siteCount + site],
        plan ? Infinity : requestMw[site],
      ),
    );
    return draws.all(firmMw, totalMw);
  }

  flexibleIn(period: number): number[] {
    return Array.from(
      { length: this.siteCount },
      (_, site) => (2 * period + 1) * this.siteCount + site,
    );
  }

  describe(capsMw: Float64Array): Offer[] {
    return this.periods.flatMap(({ dates, cases: [{ study }] }, period) =>
      (['firm', 'flexible'] as const).flatMap((kind, place) =>
        study.siteBuses.map((bus, site) => {
          const { number, name } = study.grid.buses[bus];
          return {
            bus: number,
            ...(name ? { busName: name } : {}),
            kind,
            mw: wholeKw(capsMw[(2 * period + place) * this.siteCount + site]) / 1_000,
            ...(kind === 'firm'
              ? dates && { from: dates.from }
              : { risk: study.committed.risk, ...dates }),
          };
        }),
      ),
    );
  }

  private spread(period: number, firm: Float64Array, flexible: Float64Array): Float64Array {
    const factors = new Float64Array(this.count);
    for (let earlier = 0; earlier <= period; earlier++)
      factors.set(firm, 2 * earlier * this.siteCount);
    factors.set(flexible, (2 * period + 1) * this.siteCount);
    return factors;
  }
}
