import {
  formatMoney,
  parseMoney,
  shareOf,
  sumAmounts,
  toMw,
  type BidderOutcome,
  type Outcome,
  type WithdrawalCharge,
} from '@headroom/client-sdk';
import { greater } from './minimum-bid';
import { bundlesByHolder } from './standing';
import { seatedBidders } from '../../lifecycle/state';
import type { ProductAuction } from './book';
import type { AwardedCapacity } from '../format';

export function outcome(state: ProductAuction): Outcome {
  const bundles = bundlesByHolder(state.book.standing);
  const charges = withdrawalChargesByBidder(state);
  const bidders = seatedBidders(state).map(({ number, name }): BidderOutcome => {
    const { kw, amount } = state.book.holdings.get(number) ?? { kw: 0, amount: 0n };
    const withdrawalCharges = charges[number - 1];
    const charged = sumAmounts(withdrawalCharges.map(({ charge }) => parseMoney(charge)));
    return {
      bidder: number,
      name,
      awards: (bundles.get(number) ?? []).map((product) => ({
        product,
        price: state.book.standing[product - 1].price,
      })),
      awardedMw: toMw(kw),
      payment: formatMoney(amount),
      withdrawalCharges,
      totalDue: formatMoney(amount + charged),
    };
  });
  return {
    bidders,
    unsold: state.book.standing
      .filter(({ holder }) => holder === null)
      .map(({ product }) => product),
    revenue: formatMoney(sumAmounts(bidders.map(({ totalDue }) => parseMoney(totalDue)))),
  };
}

/** A withdrawer makes good the fall from its bid to the final price, or to a later withdrawn bid. */
function withdrawalChargesByBidder(state: ProductAuction): WithdrawalCharge[][] {
  const charges = state.bidders.map((): WithdrawalCharge[] => []);
  const unsoldShare = state.rules.withdrawals?.unsoldShare ?? 0;
  const highestLater = state.book.quotes.map(({ price }) => price);
  for (const { bidder, product, round, amount } of state.book.withdrawals.toReversed()) {
    const withdrawn = parseMoney(amount);
    const charge =
      state.book.quotes[product - 1].holder === null
        ? shareOf(withdrawn, unsoldShare)
        : greater(0n, withdrawn - highestLater[product - 1]);
    highestLater[product - 1] = greater(highestLater[product - 1], withdrawn);
    charges[bidder - 1].push({ product, round, withdrawnBid: amount, charge: formatMoney(charge) });
  }
  return charges.map((latestFirst) => latestFirst.reverse());
}

export function awardedCapacity({ book }: ProductAuction): AwardedCapacity[] {
  return book.standing.flatMap(({ product, holder, price }) => {
    const { number, reserve, ...capacity } = book.products[product - 1];
    return holder === null
      ? []
      : { bidder: holder, title: `Product ${product}`, ...capacity, price };
  });
}
