import type { ProductFormat, Standing } from '@headroom/client-sdk';
import type { FormatViews, Sight } from '../format';
import { ownRows } from '../own-rows';
import type { ProductBook } from './book';

export const views: FormatViews<ProductFormat, ProductBook> = {
  showsBiddersAll: true,

  snapshot: ({ book: { products, standing, bidCounts } }, sight) => ({
    products,
    standing: standingFor(standing, sight),
    bidCounts,
  }),

  round(round, sight) {
    if (sight.seesRivals) return round;
    return {
      round: round.round,
      bids: ownRows(round.bids, sight.bidder),
      standing: standingFor(round.standing, sight),
      bidCounts: round.bidCounts,
      withdrawals: ownRows(round.withdrawals, sight.bidder),
      eligibility: ownRows(round.eligibility, sight.bidder),
      endsAuction: round.endsAuction,
    };
  },

  pricesWith: ({ book }, { type }) =>
    type === 'rules-changed' ? { standing: book.standing } : null,

  prices: ({ standing }, sight) => ({ standing: standingFor(standing, sight) }),

  // Most of each bidder's text is products with no holder shown, so those are written only once.
  encoderFor(inFull) {
    let holderless: string[] | undefined;
    return ({ standing, ...rest }) => {
      holderless ??= inFull.standing.map((entry) => JSON.stringify({ ...entry, holder: null }));
      const rows = standing.map((entry, i) =>
        entry.holder === null ? holderless![i] : JSON.stringify(entry),
      );
      return `${JSON.stringify(rest).slice(0, -1)},"standing":[${rows.join(',')}]}`;
    };
  },

  winningBidders: ({ book }) => [...book.holdings.keys()],
};

function standingFor(standing: Standing[], { bidder, seesRivals }: Sight): Standing[] {
  if (seesRivals) return standing;
  return standing.map((entry) => (entry.holder === bidder ? entry : { ...entry, holder: null }));
}
