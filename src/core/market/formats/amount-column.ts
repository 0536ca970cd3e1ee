import type { ColumnSpec } from '../../files/tables/headings';

/** What a bid's amount may be headed, in any format's table of bids. */
export const AMOUNT: ColumnSpec = {
  names: ['amount', 'bid', 'bid amount', 'my bid', 'your bid', 'new bid'],
  otherwise: /^(?:bid )?price$/,
};
