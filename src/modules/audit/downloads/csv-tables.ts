import type { Outcome, Round } from '@headroom/client-sdk';
import type { CsvCell } from '../../../core/files/csv-writer';

export type CsvRow = Record<string, CsvCell> & {
  round: number;
  bidder: number | null;
  product?: number;
};

/** A table is made from what its reader may see: each closed round, or else the outcome. */
export type CsvTable = { columns: string[] } & (
  | { roundRows: (round: Round) => CsvRow[] }
  | { outcomeRows: (outcome: Outcome, lastRound: number) => CsvRow[] }
);

const BIDDER = ['bidder', 'name'];
const PRODUCT = ['product', 'bus', 'kind', 'mw'];

export const CSV_TABLES = new Map<string, CsvTable>([
  [
    'bids',
    {
      columns: ['round', ...BIDDER, ...PRODUCT, 'action', 'amount', 'isWinning'],
      roundRows: ({ round, bids, withdrawals, standing }) => [
        ...bids.map((bid) => {
          const { holder, price } = standing[bid.product - 1];
          const isWinning = holder === bid.bidder && price === bid.amount;
          return { round, ...bid, action: 'bid', isWinning };
        }),
        ...withdrawals.map((bid) => ({ round, ...bid, action: 'withdrawal' })),
      ],
    },
  ],
  [
    'standing',
    {
      columns: ['round', ...PRODUCT, ...BIDDER, 'price', 'minimumBid', 'bidCount'],
      roundRows: ({ round, standing, bidCounts }) =>
        standing.map(({ holder, ...prices }, place) => ({
          round,
          bidder: holder,
          ...prices,
          bidCount: bidCounts[place],
        })),
    },
  ],
  [
    'eligibility',
    {
      columns: ['round', ...BIDDER, 'activityMw', 'eligibilityMw', 'waiversLeft', 'waiver'],
      roundRows: ({ round, eligibility }) => eligibility.map((result) => ({ round, ...result })),
    },
  ],
  [
    'awards',
    {
      columns: ['round', ...BIDDER, ...PRODUCT, 'item', 'amount'],
      outcomeRows: (outcome, lastRound) =>
        outcome.bidders.flatMap(({ bidder, awards, withdrawalCharges }) => [
          ...awards.map(({ product, price }) => {
            return { round: lastRound, bidder, product, item: 'award', amount: price };
          }),
          ...withdrawalCharges.map(({ round, product, charge }) => {
            return { round, bidder, product, item: 'withdrawal charge', amount: charge };
          }),
        ]),
    },
  ],
]);
