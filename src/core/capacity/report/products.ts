import type { Product } from '@headroom/client-sdk';
import { MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { sum } from '../../grid/figures';
import type { StudyCase } from '../inputs/study-case';
import type { Outlook } from './outlook';

const KW_PER_MW = 1_000;
/** So that a solver's 49.9999999 is sold as 50. */
const ROUNDING_KW = 1e-3;

/** The firm products in request order, then the flexible ones: rounded down, and cut into lots. */
export function productsOf(
  study: StudyCase,
  firmMw: Float64Array,
  totalMw: Float64Array,
  outlooks: Outlook[],
): Product[] {
  const { grid, spec, siteBuses } = study;
  const wholeKw = (mw: number) => Math.floor(mw * KW_PER_MW + ROUNDING_KW);
  const blocks = (['firm', 'flexible'] as const)
    .flatMap((kind) =>
      siteBuses.map((_, site) => {
        const kw = wholeKw(kind === 'firm' ? firmMw[site] : totalMw[site] - firmMw[site]);
        return { kind, site, kw, lotKw: spec.lotMw === null ? kw : wholeKw(spec.lotMw) };
      }),
    )
    .filter(({ kw }) => kw > 0);
  const count = sum(blocks.map(({ kw, lotKw }) => Math.ceil(kw / lotKw)));
  if (count > MAX_PRODUCTS) {
    throw invalid(
      `spec.lotMw: lots of ${spec.lotMw} MW make ${count} products, and an auction takes at most ${MAX_PRODUCTS}`,
    );
  }

  const products: Product[] = [];
  for (const { kind, site, kw, lotKw } of blocks) {
    const { number: bus, name } = grid.buses[siteBuses[site]];
    for (let leftKw = kw; leftKw > 0; leftKw -= lotKw) {
      const mw = Math.min(leftKw, lotKw) / KW_PER_MW;
      products.push({
        number: products.length + 1,
        bus,
        ...(name ? { busName: name } : {}),
        kind,
        mw,
        ...(kind === 'firm' ? { risk: 0 } : { risk: spec.risk, interruption: outlooks[site](mw) }),
      });
    }
  }
  return products;
}
