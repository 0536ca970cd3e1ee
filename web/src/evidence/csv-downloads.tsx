import type { HistoryQuery } from '@headroom/client-sdk';
import { useIdentity } from '../access/identity';
import type { CsvTable } from '../auction/format-views';
import { useAuction } from '../auction/live-auction';
import { DownloadButton } from '../ui/file-buttons';

const LABELS: Record<CsvTable, string> = {
  bids: 'Bids',
  standing: 'Standing bids',
  eligibility: 'Eligibility',
  awards: 'Awards',
  projects: 'Projects',
  winners: 'Winners',
  demand: 'Demand',
  totals: 'Totals',
};

export function CsvDownloads({ tables, filter }: { tables: CsvTable[]; filter?: HistoryQuery }) {
  const { history } = useIdentity().client;
  const { id } = useAuction();
  return tables.map((table) => (
    <DownloadButton
      key={table}
      fileName={`${table}.csv`}
      content={() => history.csv(id, table, filter)}
    >
      {LABELS[table]} (CSV)
    </DownloadButton>
  ));
}
