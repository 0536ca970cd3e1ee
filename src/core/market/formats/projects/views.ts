import type { ProjectFormat, ProjectStanding } from '@headroom/client-sdk';
import type { FormatViews, Sight } from '../format';
import { ownRows } from '../own-rows';
import type { ProjectBook } from './book';

/** No view holds the envelope's limits, and a bidder gets no part of a round's report. */
export const views: FormatViews<ProjectFormat, ProjectBook> = {
  showsBiddersAll: false,

  snapshot: ({ book }, sight) => ({
    offers: book.envelope.offers,
    projects: projectsFor(book.projects, sight),
    bidCount: book.bidCount,
    products: [],
    standing: [],
    bidCounts: [],
  }),

  round(round, { bidder, seesRivals }) {
    if (bidder === null) return round;
    const shown = <Row extends { bidder: number }>(rows: Row[]) =>
      seesRivals ? rows : ownRows(rows, bidder);
    return {
      round: round.round,
      bids: shown(round.bids),
      winners: shown(round.winners),
      projects: shown(round.projects),
      bidCount: round.bidCount,
      endsAuction: round.endsAuction,
    };
  },

  // Round 1 brings the projects, so that no session starts bidding on an earlier declaration.
  pricesWith({ book, round }, { type }) {
    const statesPrices = type === 'rules-changed' || (type === 'round-opened' && round === 1);
    return statesPrices ? { projects: book.projects } : null;
  },

  prices: ({ projects }, sight) => ({ projects: projectsFor(projects, sight) }),

  winningBidders: ({ book }) => [...new Set(book.winners.map(({ bidder }) => bidder))],
};

/** While projects can still be declared, no bidder sees a rival's. */
function projectsFor(
  projects: ProjectStanding[],
  { bidder, seesRivals, round }: Sight,
): ProjectStanding[] {
  return bidder === null || (seesRivals && round > 0) ? projects : ownRows(projects, bidder);
}
