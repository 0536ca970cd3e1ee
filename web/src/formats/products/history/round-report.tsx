import type { EligibilityResult, PlacedBid, ProductFormat, Round } from '@headroom/client-sdk';
import { useAuction } from '../../../auction/live-auction';
import { count, figure, limit, NONE, sum } from '../../../wording/figures';
import { capitalised } from '../../../wording/names';
import { bidderColumn } from '../../../history/bidder-column';
import { type Columns, DataTable } from '../../../ui/data-table';
import { Panel } from '../../../ui/panel';
import { Empty } from '../../../ui/states';
import { StandingTable } from '../standing-table';
import { bidColumns, resultColumn } from './bid-columns';

const ELIGIBILITY_COLUMNS: Columns<EligibilityResult> = [
  { header: 'Activity (MW)', isFigure: true, cell: ({ activityMw }) => figure(activityMw) },
  {
    header: 'Next eligibility (MW)',
    isFigure: true,
    cell: ({ eligibilityMw }) => limit(eligibilityMw, figure),
  },
  { header: 'Waiver', cell: ({ waiver }) => (waiver ? capitalised(waiver) : NONE) },
  { header: 'Waivers left', isFigure: true, cell: ({ waiversLeft }) => waiversLeft },
];

export function RoundReport({ result }: { result: Round }) {
  const auction = useAuction<ProductFormat>();
  const { round, bids, standing, bidCounts, withdrawals, eligibility, endsAuction } = result;
  const stood = ({ product, bidder }: PlacedBid) => standing[product - 1].holder === bidder;
  const seesAll = auction.bidders !== undefined;
  return (
    <>
      <Panel
        title={`${seesAll ? 'Bids' : 'Your bids'} in round ${round}`}
        hint={`${count(sum(bidCounts), 'new bid')} in all.${endsAuction ? ' This round ended the auction.' : ''}`}
        isFlush
      >
        <DataTable
          label="Bids"
          rows={bids}
          pageSize={15}
          hasCards
          columns={[...bidColumns(auction), resultColumn(stood)]}
          empty={<Empty title="No bids" />}
        />
      </Panel>
      {withdrawals.length > 0 && (
        <Panel title="Withdrawals" isFlush>
          <DataTable
            label="Withdrawals"
            rows={withdrawals}
            hasCards
            columns={bidColumns(auction)}
          />
        </Panel>
      )}
      <Panel title={`Standing bids after round ${round}`} isFlush>
        <StandingTable standing={standing} bidCounts={bidCounts} />
      </Panel>
      {eligibility.length > 0 && (
        <Panel title="Activity and eligibility" isFlush>
          <DataTable
            label="Activity and eligibility"
            rows={eligibility}
            pageSize={15}
            hasCards
            columns={[bidderColumn(auction), ...ELIGIBILITY_COLUMNS]}
          />
        </Panel>
      )}
    </>
  );
}
