import type { Product } from '@headroom/client-sdk';
import { MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { sum } from '../../grid/figures';
import type { Period } from '../inputs/periods';
import type { Limits } from '../limits/limits';
import { outlooks } from './outlook';

const KW_PER_MW = 1_000;
/** So that a solver's 49.9999999 is sold as 50. */
export const WHOLE_MW = 1e-6;
/** What was sold before was rounded down, which leaves crumbs of room that are not worth a product. */
const LEAST_KW_BESIDE_COMMITMENTS = 10;

/** The capacity in force at each site in one period. */
export interface Awards extends Period<Limits> {
  firmMw: Float64Array;
  /** Firm and flexible together. */
  totalMw: Float64Array;
}

export function wholeKw(mw: number): number {
  return Math.floor(mw * KW_PER_MW + WHOLE_MW * KW_PER_MW);
}

/** For each date, the firm products in request order and then the flexible ones: rounded down, and cut into lots. */
export function productsOf(periods: Awards[]): Product[] {
  const { lotMw, commitments } = periods[0].cases[0].study.spec;
  const leastKw = commitments?.length ? LEAST_KW_BESIDE_COMMITMENTS : 1;
  const blocks = periods
    .flatMap((awards, place) => blocksOf(awards, place > 0 ? periods[place - 1].firmMw : null))
    .filter(({ kw }) => kw >= leastKw)
    .map((block) => ({ ...block, lotKw: lotMw === null ? block.kw : wholeKw(lotMw) }));
  const count = sum(blocks.map(({ kw, lotKw }) => Math.ceil(kw / lotKw)));
  if (count > MAX_PRODUCTS) {
    const cause =
      lotMw === null ? 'spec.cases: the sites and dates' : `spec.lotMw: lots of ${lotMw} MW`;
    throw invalid(`${cause} make ${count} products, and an auction takes at most ${MAX_PRODUCTS}`);
  }

  const products: Product[] = [];
  for (const { kw, lotKw, productOf } of blocks) {
    for (let leftKw = kw; leftKw > 0; leftKw -= lotKw) {
      products.push({
        number: products.length + 1,
        ...productOf(Math.min(leftKw, lotKw) / KW_PER_MW),
      });
    }
  }
  return products;
}

function blocksOf({ dates, cases, firmMw, totalMw }: Awards, earlierFirmMw: Float64Array | null) {
  const { grid, siteBuses, committed } = cases[0].study;
  const outlookAt = outlooks(cases, firmMw, totalMw);
  const places = siteBuses.map((bus) => {
    const { number, name } = grid.buses[bus];
    return { bus: number, ...(name ? { busName: name } : {}) };
  });
  const block = (kw: number, productOf: (mw: number) => Omit<Product, 'number'>) => ({
    kw,
    productOf,
  });
  return [
    ...places.map((place, site) =>
      block(wholeKw(firmMw[site]) - wholeKw(earlierFirmMw?.[site] ?? 0), (mw) => ({
        ...place,
        kind: 'firm',
        mw,
        risk: 0,
        ...(dates && { from: dates.from }),
      })),
    ),
    ...places.map((place, site) =>
      block(wholeKw(totalMw[site] - firmMw[site]), (mw) => ({
        ...place,
        kind: 'flexible',
        mw,
        risk: committed.risk,
        interruption: outlookAt[site](mw),
        ...dates,
      })),
    ),
  ];
}
