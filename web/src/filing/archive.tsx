import type { Filed } from '@headroom/client-sdk';
import { SegmentedControl } from '@mantine/core';
import { Archive } from 'lucide-react';
import { useAddressText } from '../history/address-state';
import { Note } from '../ui/tones';

/** Whether a page lists the archive, and the switch that chooses. */
export function useArchiveSwitch() {
  const [shown, show] = useAddressText('show');
  const archived = shown === 'archive';
  const control = (
    <SegmentedControl
      aria-label="What to list"
      bg="var(--line)"
      styles={{ label: { color: 'var(--ink)' } }}
      data={[
        { value: 'current', label: 'Current' },
        { value: 'archive', label: 'Archive' },
      ]}
      value={archived ? 'archive' : 'current'}
      onChange={(value) => show(value === 'archive' ? value : '')}
    />
  );
  return [archived, control] as const;
}

export function ArchivedNote({ noun, item }: { noun: string; item: Filed }) {
  if (!item.isArchived) return null;
  return (
    <Note tone="neutral" icon={Archive}>
      This {noun} is in the archive, so lists leave it out.
    </Note>
  );
}
