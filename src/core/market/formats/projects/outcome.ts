import {
  formatMoney,
  parseMoney,
  sumAmounts,
  toMw,
  type Money,
  type ProjectAward,
  type ProjectOutcome,
} from '@headroom/client-sdk';
import { seatedBidders } from '../../lifecycle/state';
import type { AwardedCapacity } from '../format';
import { ownRows } from '../own-rows';
import { kwOf, optionKw, type ProjectAuction } from './book';

/** Winners pay their bids. */
export function outcome(state: ProjectAuction): ProjectOutcome {
  const { envelope, projects, winners } = state.book;
  const sum = (amounts: Money[]) => formatMoney(sumAmounts(amounts.map(parseMoney)));
  const bidders = seatedBidders(state).map(({ number: bidder, name }) => {
    const own = ownRows(projects, bidder);
    const awards = ownRows(winners, bidder).map(({ project, option, amount }): ProjectAward => {
      const { name, options } = own[project - 1];
      return { project, name, option, parts: options[option - 1].parts, price: amount };
    });
    const payment = sum(awards.map(({ price }) => price));
    const awardedMw = toMw(awards.reduce((kw, award) => kw + optionKw(award, envelope.offers), 0));
    return { bidder, name, awards, awardedMw, payment, withdrawalCharges: [], totalDue: payment };
  });
  const sold = new Set(
    bidders.flatMap(({ awards }) => awards.flatMap(({ parts }) => parts.map(({ offer }) => offer))),
  );
  return {
    bidders,
    unsold: envelope.offers.map((_, place) => place + 1).filter((offer) => !sold.has(offer)),
    revenue: sum(winners.map(({ amount }) => amount)),
  };
}

export function awardedCapacity(state: ProjectAuction): AwardedCapacity[] {
  return outcome(state).bidders.flatMap(({ bidder, awards }) =>
    awards.flatMap(({ name, option, parts, price }) => {
      // Shares are differences of a running total, so that they add up to the price exactly.
      const priceOfFirst = (count: number) =>
        (parseMoney(price) * BigInt(kwOf(parts.slice(0, count)))) / BigInt(kwOf(parts));
      return parts.map(({ offer, mw }, place) => {
        const share = formatMoney(priceOfFirst(place + 1) - priceOfFirst(place));
        return {
          bidder,
          title: `${name}, option ${option}`,
          risk: 0,
          ...state.book.envelope.offers[offer - 1],
          mw,
          price: share,
        };
      });
    }),
  );
}
