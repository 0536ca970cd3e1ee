import {
  formatMoney,
  parseMoney,
  toKw,
  toMw,
  type MoneyInput,
  type Product,
  type ProductInput,
} from '@headroom/client-sdk';
import {
  MAX_BIDDERS,
  MAX_BIDS_A_ROUND,
  MAX_PRODUCT_MW,
  MAX_PRODUCTS,
} from '../../../common/limits';
import { invalid, Refusal } from '../../../common/refusal';
import type { Sale, SaleInput } from '../format';
import type { ProductAuction } from './book';

export function sale({ products = [], reserves = [], envelope }: SaleInput): Sale {
  if (envelope)
    throw invalid('An envelope is sold in a project auction: set rules.format to "projects"');
  if (products.length === 0)
    throw invalid('There is nothing to sell: the list of products is empty');
  if (products.length > MAX_PRODUCTS) {
    throw invalid(`An auction takes at most ${MAX_PRODUCTS} products, not ${products.length}`);
  }
  const amounts = products.map(({ reserve }) => reserve);
  reserves.forEach(({ product, amount }, index) => {
    const field = `reserves[${index}].product`;
    if (product > products.length) {
      throw invalid(`${field} is ${product}, but products run from 1 to ${products.length}`);
    }
    if (amounts[product - 1] !== undefined) {
      throw invalid(`${field}: product ${product} has a reserve already`);
    }
    amounts[product - 1] = amount;
  });
  return {
    products: products.map((product, index) => normalProduct(product, index, amounts[index])),
  };
}

function normalProduct(input: ProductInput, index: number, reserve?: MoneyInput): Product {
  const { number = index + 1, bus, kind, mw, risk = 0, busName, interruption, from, until } = input;
  const field = `products[${index}]`;
  if (number !== index + 1) {
    throw invalid(`${field}.number must be ${index + 1}, its place in the list, or be left out`);
  }
  // A study's requests at one bus add up, and can pass what `verify` takes for a product.
  if (mw > MAX_PRODUCT_MW) {
    throw invalid(`${field}.mw must be at most ${MAX_PRODUCT_MW}: cut it into lots with lotMw`);
  }
  if (kind === 'firm' && risk !== 0) throw invalid(`${field}.risk must be 0 for firm capacity`);
  if (kind === 'flexible' && risk === 0) {
    throw invalid(`${field}.risk must be above 0 and below 1 for flexible capacity`);
  }
  return {
    number,
    bus,
    kind,
    mw: toMw(toKw(mw)),
    risk,
    ...(busName !== undefined && { busName }),
    ...(from !== undefined && { from }),
    ...(until !== undefined && { until }),
    ...(interruption && { interruption }),
    ...(reserve !== undefined && { reserve: formatMoney(parseMoney(reserve)) }),
  };
}

export function assertRoomForBidder({ book, bidders }: ProductAuction): void {
  const mostBidders = Math.min(MAX_BIDDERS, Math.floor(MAX_BIDS_A_ROUND / book.products.length));
  if (bidders.length < mostBidders) return;
  const size = `${book.products.length} products`;
  throw new Refusal('too-large', `An auction of ${size} takes at most ${mostBidders} bidders`);
}

/** With no limit a bidder would escape the activity rule, so there it starts with all on offer. */
export function defaultEligibilityMw({ rules, book }: ProductAuction): number | null {
  return rules.activity ? toMw(book.quotes.reduce((sum, { kw }) => sum + kw, 0)) : null;
}
