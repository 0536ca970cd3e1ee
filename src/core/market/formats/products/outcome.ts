import {
  formatMoney,
  parseMoney,
  shareOf,
  sumAmounts,
  toMw,
  type BidderOutcome,
  type MarketEvent,
  type Outcome,
  type WithdrawalCharge,
} from '@headroom/client-sdk';
import { greater } from './minimum-bid';
import { bundlesByHolder } from './standing';
import { type AuctionState, seatedBidders } from '../../lifecycle/state';

/** A seed is revealed only if the auction published its hash. */
export function revealedSeed(state: AuctionState, seed: string | null): string | null {
  return state.tieSeedHash === null ? null : seed;
}

/** The final round moves no standing bid, so this is the same before and after its close. */
export function auctionEnded(state: AuctionState, at: string, seed: string | null): MarketEvent {
  return {
    type: 'auction-ended',
    at,
    outcome: outcomeOf(state),
    tieSeed: revealedSeed(state, seed),
  };
}

function outcomeOf(state: AuctionState): Outcome {
  const bundles = bundlesByHolder(state.standing);
  const charges = withdrawalChargesByBidder(state);
  const bidders = seatedBidders(state).map(({ number, name }): BidderOutcome => {
    const { kw, amount } = state.holdings.get(number) ?? { kw: 0, amount: 0n };
    const withdrawalCharges = charges[number - 1];
    const charged = sumAmounts(withdrawalCharges.map(({ charge }) => parseMoney(charge)));
    return {
      bidder: number,
      name,
      awards: (bundles.get(number) ?? []).map((product) => ({
        product,
        price: state.standing[product - 1].price,
      })),
      awardedMw: toMw(kw),
      payment: formatMoney(amount),
      withdrawalCharges,
      totalDue: formatMoney(amount + charged),
    };
  });
  return {
    bidders,
    unsold: state.standing.filter(({ holder }) => holder === null).map(({ product }) => product),
    revenue: formatMoney(sumAmounts(bidders.map(({ totalDue }) => parseMoney(totalDue)))),
  };
}

/** A withdrawer makes good the fall from its bid to the final price, or to a later withdrawn bid. */
function withdrawalChargesByBidder(state: AuctionState): WithdrawalCharge[][] {
  const charges = state.bidders.map((): WithdrawalCharge[] => []);
  const unsoldShare = state.rules.withdrawals?.unsoldShare ?? 0;
  const highestLater = state.quotes.map(({ price }) => price);
  for (const { bidder, product, round, amount } of state.withdrawals.toReversed()) {
    const withdrawn = parseMoney(amount);
    const charge =
      state.quotes[product - 1].holder === null
        ? shareOf(withdrawn, unsoldShare)
        : greater(0n, withdrawn - highestLater[product - 1]);
    highestLater[product - 1] = greater(highestLater[product - 1], withdrawn);
    charges[bidder - 1].push({ product, round, withdrawnBid: amount, charge: formatMoney(charge) });
  }
  return charges.map((latestFirst) => latestFirst.reverse());
}
