import type { EligibilityResult, PlacedBid, Round } from '@headroom/client-sdk';
import { useAuction, useClosedRound } from '../auction/live-auction';
import { StandingTable } from '../auction/standing-table';
import { CsvDownloads } from '../evidence/csv-downloads';
import { count, figure, limit, NONE, sum } from '../format/figures';
import { capitalised } from '../format/names';
import { type Columns, DataTable } from '../ui/data-table';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { bidColumns, bidderColumn, resultColumn } from './bid-columns';
import { RoundStepper } from './round-stepper';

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

function RoundReport({ result }: { result: Round }) {
  const auction = useAuction();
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

function ClosedRound({ round }: { round: number }) {
  const query = useClosedRound(round, { keepsPrevious: true });
  return <Loaded query={query}>{(result) => <RoundReport result={result} />}</Loaded>;
}

export function RoundsView() {
  return (
    <RoundStepper actions={<CsvDownloads tables={['standing', 'eligibility']} />}>
      {(round) => <ClosedRound round={round} />}
    </RoundStepper>
  );
}
