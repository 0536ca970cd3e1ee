import type { NotStudied } from '@headroom/client-sdk';
import { NONE } from '../wording/figures';
import { capitalised } from '../wording/names';
import { DataTable } from '../ui/data-table';

export function NotStudiedTable({ label, rows }: { label: string; rows: NotStudied[] }) {
  return (
    <DataTable<NotStudied>
      label={label}
      rows={rows}
      pageSize={10}
      columns={[
        rows.some(({ file }) => file) && { header: 'File', cell: ({ file }) => file ?? NONE },
        rows.some(({ line }) => line) && {
          header: 'Line',
          isFigure: true,
          cell: ({ line }) => line ?? NONE,
        },
        { header: 'Event or statement', cell: ({ name }) => <b>{name}</b> },
        { header: 'Why it is not studied', cell: ({ reason }) => capitalised(reason) },
        rows.some((row) => row.case) && { header: 'Case', cell: (row) => row.case ?? NONE },
      ]}
    />
  );
}
