import type { HistoryQuery, HistoryTable } from '@headroom/client-sdk';
import { useIdentity } from '../access/identity';
import { useAuction } from '../auction/live-auction';
import { DownloadButton } from '../ui/file-buttons';

const LABELS: Record<HistoryTable, string> = {
  bids: 'Bids',
  standing: 'Standing bids',
  eligibility: 'Eligibility',
  awards: 'Awards',
};

export function CsvDownloads({
  tables,
  filter,
}: {
  tables: HistoryTable[];
  filter?: HistoryQuery;
}) {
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
