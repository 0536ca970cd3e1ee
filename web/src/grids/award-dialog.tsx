import type { AwardChange, AwardStatus, RegisteredAward } from '@headroom/client-sdk';
import { Modal, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../access/identity';
import { mw } from '../wording/figures';
import { dateTime } from '../wording/times';
import { type Columns, DataTable } from '../ui/data-table';
import { Choice, TextField } from '../ui/fields';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { STATUS_NAMES } from './award-words';
import { useReloadGrids } from './queries';

type NextStatus = Exclude<AwardStatus, 'awarded'>;

const NEXT_STATUSES: Record<AwardStatus, NextStatus[]> = {
  awarded: ['confirmed', 'in-service', 'lapsed'],
  confirmed: ['in-service', 'lapsed'],
  'in-service': ['in-service', 'lapsed'],
  lapsed: [],
};

const EFFECTS: Record<NextStatus, string> = {
  confirmed: 'The holder has signed. Studies go on leaving room for it.',
  'in-service':
    'Files for this day or later are taken to include its load, so their studies leave no more room for it.',
  lapsed: 'Later studies offer its capacity again. This cannot be undone.',
};

const HISTORY_COLUMNS: Columns<AwardChange> = [
  {
    header: 'Status',
    cell: ({ status, inServiceFrom }) =>
      STATUS_NAMES[status] + (inServiceFrom ? ` from ${inServiceFrom}` : ''),
  },
  { header: 'When', cell: ({ at }) => dateTime(at) },
  { header: 'Who', cell: ({ by }) => by ?? 'The server' },
  { header: 'Reason', cell: ({ reason }) => reason },
];

export function titleOf(award: RegisteredAward): string {
  return `${award.holder}: ${mw(award.mw)} ${award.kind} at bus ${award.bus}`;
}

/** An award's history and, unless it has lapsed, its next step. */
export function AwardDialog({ award, onClose }: DialogProps & { award: RegisteredAward }) {
  const { grids } = useIdentity().client;
  const reload = useReloadGrids();
  const choices = NEXT_STATUSES[award.status];
  const [status, setStatus] = useState(choices[0]);
  const [from, setFrom] = useState(award.inServiceFrom ?? '');
  const [typedReason, setReason] = useState('');
  const history = <DataTable label="History" rows={award.history} columns={HISTORY_COLUMNS} />;
  if (choices.length === 0) {
    return (
      <Modal opened size="xl" title={titleOf(award)} onClose={onClose}>
        {history}
      </Modal>
    );
  }

  async function submit() {
    const reason = typedReason.trim();
    if (status === 'confirmed') await grids.confirm(award.id, { reason });
    if (status === 'in-service') await grids.putInService(award.id, { from, reason });
    if (status === 'lapsed') await grids.lapse(award.id, { reason });
    await reload();
  }

  return (
    <FormDialog
      title={titleOf(award)}
      size="xl"
      submitLabel={status === 'lapsed' ? 'Let it lapse' : 'Change the status'}
      isDangerous={status === 'lapsed'}
      onSubmit={submit}
      onClose={onClose}
    >
      {history}
      <Stack gap="xs">
        <Choice<string>
          label="New status"
          options={Object.fromEntries(choices.map((choice) => [choice, STATUS_NAMES[choice]]))}
          value={status}
          onChange={(choice) => setStatus(choice as NextStatus)}
        />
        <Text c="dimmed">{EFFECTS[status]}</Text>
      </Stack>
      {status === 'in-service' && (
        <TextField label="From" type="date" value={from} onChange={setFrom} />
      )}
      <TextField
        label="Reason"
        description="Kept in the award’s history with your name."
        value={typedReason}
        onChange={setReason}
      />
    </FormDialog>
  );
}
