import type { MappedBus } from '@headroom/client-sdk';
import { Button, CloseButton, Stack, Text } from '@mantine/core';
import { count, figure, mw } from '../wording/figures';
import { siteName } from '../wording/names';
import { type Columns, DataTable } from '../ui/data-table';
import { Panel } from '../ui/panel';

interface PickedSitesProps {
  sites: MappedBus[];
  onRemove: (bus: number) => void;
  onStudy: () => void;
}

export function PickedSites({ sites, onRemove, onStudy }: PickedSitesProps) {
  const columns: Columns<MappedBus> = [
    {
      header: 'Site',
      cell: (site) => (
        <>
          <b>{siteName(site)}</b>
          <small>
            {mw(site.firmMw)} alone, at {figure(site.baseKv)} kV
          </small>
        </>
      ),
    },
    {
      header: 'Remove',
      isHeaderHidden: true,
      width: '3rem',
      cell: (site) => (
        <CloseButton aria-label={`Remove ${siteName(site)}`} onClick={() => onRemove(site.bus)} />
      ),
    },
  ];
  return (
    <Panel title="Sites for a study" isFlush>
      <DataTable
        label="Sites for a study"
        rows={sites.toReversed()}
        columns={columns}
        pageSize={5}
      />
      <Stack p="md" gap="xs">
        <Text c="dimmed">
          {sites.length === 0
            ? 'Click a bus in the picture, or tick it in the table below.'
            : 'These figures do not add up. A study finds what the sites can take together.'}
        </Text>
        <Button disabled={sites.length === 0} onClick={onStudy}>
          Study {sites.length === 0 ? 'these sites' : count(sites.length, 'site')}
        </Button>
      </Stack>
    </Panel>
  );
}
