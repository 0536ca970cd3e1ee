import {
  formatMoney,
  parseMoney,
  type Hundredths,
  type Quote,
  type Round,
  type Rules,
  type Standing,
} from '@headroom/client-sdk';
import { greater, minimumBidOf, nextActivityIndex } from './minimum-bid';
import type { ProductAuction, ProductBook, Holding, ProductState } from './book';

type Prices = Pick<ProductBook, 'standing' | 'quotes' | 'holdings'>;

export function standingOf(quotes: readonly Quote[]): Standing[] {
  return quotes.map(({ price, holder, minimumBid }, index) => ({
    product: index + 1,
    price: formatMoney(price),
    holder,
    minimumBid: formatMoney(minimumBid),
  }));
}

/** The same standing bids, with the minimum bids that these rules give. */
export function pricesUnder(
  rules: Rules,
  products: readonly Omit<ProductState, 'minimumBid'>[],
): Prices {
  const quotes = products.map((product) => ({
    ...product,
    minimumBid: minimumBidOf(product, rules),
  }));
  return { quotes, standing: standingOf(quotes), holdings: holdingsOf(quotes) };
}

export function pricesAfter(state: ProductAuction, round: Round): Prices {
  const runnersUp = state.rules.withdrawals ? runnersUpAfter(state, round) : null;
  const quotes = round.standing.map(({ price, holder, minimumBid }, index): ProductState => {
    const { kw, reserve, activityIndex } = state.book.quotes[index];
    return {
      kw,
      reserve,
      price: parseMoney(price),
      holder,
      activityIndex: nextActivityIndex(activityIndex, round.bidCounts[index], state.rules),
      runnerUp: runnersUp?.[index] ?? 0n,
      minimumBid: parseMoney(minimumBid),
    };
  });
  return { quotes, standing: round.standing, holdings: holdingsOf(quotes) };
}

/** A runner-up is a bid that lost in its own round, or stood until it was outbid. */
function runnersUpAfter({ book: { quotes } }: ProductAuction, round: Round): Hundredths[] {
  const withdrawn = new Set(round.withdrawals.map(({ product }) => product));
  const runnersUp = quotes.map(({ price, runnerUp }, index) => {
    const wasOutbid = round.bidCounts[index] > 0 && !withdrawn.has(index + 1);
    return wasOutbid ? greater(runnerUp, price) : runnerUp;
  });
  for (const { bidder, product, amount } of round.bids) {
    if (bidder === round.standing[product - 1].holder) continue;
    runnersUp[product - 1] = greater(runnersUp[product - 1], parseMoney(amount));
  }
  return runnersUp;
}

function holdingsOf(quotes: readonly Quote[]): Map<number, Holding> {
  const holdings = new Map<number, Holding>();
  for (const { holder, kw, price } of quotes) {
    if (holder === null) continue;
    const held = holdings.get(holder) ?? { kw: 0, amount: 0n };
    holdings.set(holder, { kw: held.kw + kw, amount: held.amount + price });
  }
  return holdings;
}

/** The products that each holder has, in order. */
export function bundlesByHolder(standing: readonly Standing[]): Map<number, number[]> {
  const bundles = new Map<number, number[]>();
  for (const { product, holder } of standing) {
    if (holder === null) continue;
    const bundle = bundles.get(holder);
    if (bundle) bundle.push(product);
    else bundles.set(holder, [product]);
  }
  return bundles;
}
