import type { Checkpoint } from '@headroom/client-sdk';
import { Group } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { PagedTable } from '../api/paged-table';
import { historyKey, useLiveAuction } from '../auction/live-auction';
import { figure } from '../wording/figures';
import { dateTime } from '../wording/times';
import type { Columns } from '../ui/data-table';
import { Hash } from '../ui/facts';
import { DownloadButton } from '../ui/file-buttons';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { Tag } from '../ui/tones';
import { CsvDownloads } from './csv-downloads';
import { EvidenceDownload } from './evidence-download';
import { VerificationPanel } from './verification-panel';

const CHECKPOINT_COLUMNS: Columns<Checkpoint> = [
  {
    header: 'After round',
    cell: ({ round, isFinal }) => (isFinal ? <Tag tone="good">Final</Tag> : round),
  },
  { header: 'Signed', cell: ({ at }) => dateTime(at) },
  { header: 'Entries', isFigure: true, cell: ({ size }) => figure(size) },
  { header: 'Root hash', cell: ({ rootHash }) => <Hash>{rootHash}</Hash> },
  { header: 'Key', cell: ({ keyId }) => <Hash>{keyId}</Hash> },
];

export function RecordView() {
  const { client, party } = useIdentity();
  const { auction, format } = useLiveAuction();
  const { id, outcome } = auction;
  const isAuditor = party.role === 'auditor';
  return (
    <>
      {isAuditor && <VerificationPanel />}
      <Panel title="Downloads" hint="Nothing that is still sealed is in them.">
        <Group gap="xs">
          {isAuditor && (
            <DownloadButton fileName="record.jsonl" content={() => client.history.export(id)}>
              The whole record
            </DownloadButton>
          )}
          <DownloadButton
            fileName="keys.json"
            content={async () => JSON.stringify(await client.keys(), null, 2)}
          >
            Public keys
          </DownloadButton>
          <CsvDownloads tables={['bids', ...format.roundTables(auction)]} />
          {outcome && <CsvDownloads tables={['awards']} />}
        </Group>
      </Panel>
      <Panel
        title="Checkpoints"
        hint="Every party gets one after each round. History that is rewritten later contradicts them."
        actions={<EvidenceDownload />}
        isFlush
      >
        <PagedTable
          label="Checkpoints"
          queryKey={historyKey(id, 'checkpoints')}
          load={(_, page) => client.history.checkpoints(id, page)}
          columns={CHECKPOINT_COLUMNS}
          empty={<Empty title="No round has closed yet" />}
        />
      </Panel>
    </>
  );
}
