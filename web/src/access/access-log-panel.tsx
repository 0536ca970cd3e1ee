import { type AccessLogEntry, describeAccess } from '@headroom/client-sdk';
import { PagedTable } from '../api/paged-table';
import { NONE } from '../wording/figures';
import { dateTime } from '../wording/times';
import type { Columns } from '../ui/data-table';
import { DownloadButton } from '../ui/file-buttons';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { useIdentity } from './identity';

const COLUMNS: Columns<AccessLogEntry> = [
  { header: 'What', isWide: true, cell: describeAccess },
  { header: 'When', width: '14rem', isWide: true, cell: ({ at }) => dateTime(at) },
  { header: 'Reason', cell: ({ reason }) => reason ?? NONE },
];

/** The log of an auction or, with null, of the operators. */
export function AccessLogPanel({ auctionId }: { auctionId: string | null }) {
  const { client, party } = useIdentity();
  const title = auctionId === null ? 'Log of the operators’ access' : 'Log of access';
  const scope = party.role === 'bidder' ? 'What touches your data' : 'Every change of access';
  return (
    <Panel
      title={title}
      hint={`${scope}, newest first. Each entry is signed; check a copy with “headroom verify-access”.`}
      isFlush
      actions={
        <DownloadButton
          fileName={`access-${auctionId ?? 'operators'}.jsonl`}
          content={() => client.access.exportLog(auctionId)}
        >
          {auctionId === null ? 'Save the operators’ log' : 'Save the log'}
        </DownloadButton>
      }
    >
      <PagedTable
        label={title}
        queryKey={['access-log', auctionId]}
        load={({ access }, page) => access.log(auctionId, page)}
        isChanging={() => true}
        columns={COLUMNS}
        hasCards
        empty={<Empty title="Nothing has been logged yet" />}
      />
    </Panel>
  );
}
