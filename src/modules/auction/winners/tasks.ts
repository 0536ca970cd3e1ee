import { amountsToWin, formatOf, type AuctionState, type Bidding } from '../../../core/market';

/** The work on an auction's bids that takes a solver. */
export const tasks = {
  searchWinners: (state: AuctionState, bidding: Bidding) =>
    formatOf(state).searchWinners!(state, bidding),
  amountsToWin,
};
