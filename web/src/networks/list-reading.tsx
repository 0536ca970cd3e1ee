import type { ListInspection } from '@headroom/client-sdk';
import { Stack } from '@mantine/core';
import { useLoad } from '../api/use-load';
import { count, shortList } from '../wording/figures';
import { Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { NotStudiedTable } from './not-studied-table';
import { Warnings } from './warnings';

function whatIsTaken({ eventCount = 0, monitored }: ListInspection): string {
  if (!monitored) return `${count(eventCount, 'event')} will be studied.`;
  const { branchCount, interfaces } = monitored;
  const branches = branchCount === null ? 'every branch' : count(branchCount, 'branch', 'branches');
  const others =
    interfaces.length > 0
      ? `, and ${count(interfaces.length, 'interface')}: ${shortList(interfaces)}`
      : '';
  return `It watches ${branches}${others}.`;
}

/** What a .con or .mon list says about one network, and by line what would be left out. */
export function ListReading({ listId, networkId }: { listId: string; networkId: string }) {
  const query = useLoad(
    ['list-reading', listId, networkId],
    (client) => client.lists.inspect(listId, { networkId }),
    {
      staleTime: Infinity,
    },
  );
  return (
    <Loaded query={query} waitingText="Reading the list against the network…">
      {(reading) => {
        const { notStudied, warnings, eventCount } = reading;
        const isWhole = notStudied.length === 0 && eventCount !== 0;
        return (
          <Stack gap="xs">
            <Note tone={isWhole ? 'good' : 'warn'}>
              {whatIsTaken(reading)}{' '}
              {notStudied.length > 0 &&
                `${count(notStudied.length, 'entry', 'entries')} of the list cannot be used on this network:`}
            </Note>
            <NotStudiedTable
              label={eventCount === undefined ? 'Monitoring left out' : 'Events left out'}
              rows={notStudied}
            />
            <Warnings items={warnings} />
          </Stack>
        );
      }}
    </Loaded>
  );
}
