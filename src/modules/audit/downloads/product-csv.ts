import type { Product, ProductFormat } from '@headroom/client-sdk';
import type { ProductAuction } from '../../../core/market';
import type { CsvTable, CsvTables } from './csv-table';

const BIDDER = ['bidder', 'name'];
const PRODUCT = ['product', 'bus', 'kind', 'mw'];

const TABLES = new Map<string, CsvTable<ProductFormat>>([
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

export function productTables({ book }: ProductAuction): CsvTables {
  return {
    byName: TABLES,
    describe({ product }) {
      const { bus, kind, mw }: Partial<Product> = product ? book.products[product - 1] : {};
      return { bus, kind, mw };
    },
  };
}
