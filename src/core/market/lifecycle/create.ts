import {
  formatMoney,
  parseMoney,
  toKw,
  toMw,
  type AuctionInput,
  type MoneyInput,
  type Product,
  type ProductInput,
  type StudyOrigin,
} from '@headroom/client-sdk';
import { MAX_PRODUCT_MW, MAX_PRODUCTS } from '../../common/limits';
import { invalid } from '../../common/refusal';
import { sha256Hex } from '../../common/hashing';
import type { AuctionCreated } from './commands';
import { completeRules } from './rules';

interface AuctionPlan extends Pick<AuctionInput, 'name' | 'currency' | 'reserves' | 'rules'> {
  auctionId: string;
  products: readonly ProductInput[];
  study: StudyOrigin | null;
  rehearsalOf: string | null;
  /** Needed with random ties, and otherwise unused. */
  tieSeed: string | null;
  at: string;
  by: string | null;
}

export function createAuction(plan: AuctionPlan): AuctionCreated {
  const { auctionId, name, study, rehearsalOf, at, by } = plan;
  const rules = completeRules(plan.rules);
  return {
    type: 'auction-created',
    at,
    by,
    reason: null,
    auctionId,
    name,
    currency: plan.currency ?? null,
    products: numberedProducts(plan),
    rules,
    study,
    rehearsalOf,
    tieSeedHash: rules.tieBreak === 'random' ? seedHash(plan.tieSeed) : null,
  };
}

function seedHash(seed: string | null): string {
  if (seed === null) throw new Error('Random ties need a seed');
  return sha256Hex(seed);
}

export function numberedProducts({
  products,
  reserves = [],
}: Pick<AuctionPlan, 'products' | 'reserves'>): Product[] {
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
  return products.map((product, index) => normalProduct(product, index, amounts[index]));
}

function normalProduct(input: ProductInput, index: number, reserve?: MoneyInput): Product {
  const { number = index + 1, bus, kind, mw, risk = 0, busName, interruption } = input;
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
    ...(interruption && { interruption }),
    ...(reserve !== undefined && { reserve: formatMoney(parseMoney(reserve)) }),
  };
}
