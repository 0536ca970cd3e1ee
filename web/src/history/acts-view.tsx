import type { ActListing } from '@headroom/client-sdk';
import { Group } from '@mantine/core';
import { PagedTable } from '../api/paged-table';
import { historyKey, useAuction } from '../auction/live-auction';
import { NONE } from '../wording/figures';
import { readable } from '../wording/server-text';
import { dateTime } from '../wording/times';
import type { Columns } from '../ui/data-table';
import { Choice } from '../ui/fields';
import { Panel } from '../ui/panel';
import { Empty } from '../ui/states';
import { useAddressNumber, useAddressText } from './address-state';
import { RoundField } from './round-field';

const KINDS = {
  '': 'All',
  'auction-created': 'Creation',
  'bidder-registered': 'Bidders added',
  'bidder-removed': 'Bidders removed',
  'access-changed': 'Links made or revoked',
  'round-scheduled': 'Schedules',
  'round-opened': 'Openings',
  'round-extended': 'Extensions',
  'round-closed': 'Closes',
  'submission-accepted': 'Bids entered for a bidder',
  'auction-paused': 'Pauses',
  'auction-resumed': 'Resumptions',
  'rules-changed': 'Rule changes',
  'announcement-made': 'Announcements',
  'auction-cancelled': 'Cancellation',
} satisfies Partial<Record<ActListing['type'] | '', string>>;

const COLUMNS: Columns<ActListing> = [
  { header: 'When', width: '14rem', cell: ({ at }) => dateTime(at) },
  { header: 'Round', cell: ({ round }) => round || NONE },
  { header: 'Who', cell: ({ by }) => by ?? 'The server' },
  // The other kinds hold names and announcements, which stay as they were written.
  {
    header: 'What',
    cell: ({ type, summary }) => (/^round|resumed|rules/.test(type) ? readable(summary) : summary),
  },
  { header: 'Reason', cell: ({ reason }) => reason ?? NONE },
];

export function ActsView() {
  const { id } = useAuction();
  const [round, setRound] = useAddressNumber('round');
  const [type, setType] = useAddressText('type');
  const filter = { round, type: type || undefined };
  return (
    <Panel
      title="Operator acts"
      hint="All that operators and the round clock did, oldest first."
      isFlush
    >
      <Group p="md" gap="sm">
        <Choice<string> label="Kind" options={KINDS} value={type} onChange={setType} />
        <RoundField label="Round" placeholder="All" w="6rem" value={round} onChange={setRound} />
      </Group>
      <PagedTable
        label="Acts"
        queryKey={historyKey(id, 'acts', filter)}
        load={(client, page) => client.history.acts(id, { ...filter, ...page })}
        columns={COLUMNS}
        empty={<Empty title="No act matches" />}
      />
    </Panel>
  );
}
