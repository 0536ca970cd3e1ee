import {
  formatMoney,
  MAX_AMOUNT,
  parseMoney,
  toKw,
  type Hundredths,
  type Product,
  type Rules,
  type Valuation,
} from '@headroom/client-sdk';
import { seededFraction } from '../../../../common/hashing';
import { minimumBidOf } from '../minimum-bid';

const LEAST_RAISES = 4;
const MOST_RAISES = 24;
const FLEXIBLE_DISCOUNT = 0.6;

/**
 * A made-up valuation for a rehearsal's bot. Values are counted in minimum raises, so the rehearsal
 * takes a few dozen rounds whatever the reserves and increments. Larger and firmer is worth more.
 */
export function rehearsalValuation(
  products: readonly Product[],
  rules: Rules,
  bidder: number,
  seed: string,
): Valuation {
  const largestMw = products.reduce((most, { mw }) => Math.max(most, mw), 0);
  const values = products.map((product) => {
    const size =
      Math.sqrt(product.mw / largestMw) * (product.kind === 'firm' ? 1 : FLEXIBLE_DISCOUNT);
    const taste = 0.5 + 0.5 * seededFraction(`${seed}:${bidder}:${product.number}`);
    const raises = LEAST_RAISES + Math.round((MOST_RAISES - LEAST_RAISES) * size * taste);
    return formatMoney(priceAfter(raises, product, rules));
  });
  if (bidder % 2 === 1) return { class: 'additive', values };
  return { class: 'k-demand', k: Math.ceil(products.length / 2), values };
}

function priceAfter(raises: number, product: Product, rules: Rules): Hundredths {
  const quiet = {
    kw: toKw(product.mw),
    reserve: parseMoney(product.reserve ?? 0),
    activityIndex: 0n,
    runnerUp: 0n,
  };
  let price = minimumBidOf({ ...quiet, holder: null, price: 0n }, rules);
  for (let raise = 0; raise < raises; raise++) {
    price = minimumBidOf({ ...quiet, holder: 1, price }, rules);
  }
  return price < MAX_AMOUNT ? price : MAX_AMOUNT;
}
