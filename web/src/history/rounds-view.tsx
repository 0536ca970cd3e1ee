import { useClosedRound, useFormat, useLiveAuction } from '../auction/live-auction';
import { CsvDownloads } from '../evidence/csv-downloads';
import { Loaded } from '../ui/states';
import { RoundStepper } from './round-stepper';

function ClosedRound({ round }: { round: number }) {
  const { RoundReport } = useFormat();
  const query = useClosedRound(round, { keepsPrevious: true });
  return <Loaded query={query}>{(result) => <RoundReport result={result} />}</Loaded>;
}

export function RoundsView() {
  const { auction, format } = useLiveAuction();
  return (
    <RoundStepper actions={<CsvDownloads tables={format.roundTables(auction)} />}>
      {(round) => <ClosedRound round={round} />}
    </RoundStepper>
  );
}
