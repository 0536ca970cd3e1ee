import type { AwardInput } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../access/identity';
import { toNumber, toShare, toWhole } from '../wording/field-values';
import { count, exactMw } from '../wording/figures';
import { type Columns, DataTable } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { Choice, fieldsOf, NumberField, TextField } from '../ui/fields';
import { TABLE_FILES, UploadButton } from '../ui/file-buttons';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { Fields } from '../ui/layout';
import { datesOf, serviceOf } from './award-words';
import { useReloadGrids } from './queries';

type Enter = (awards: AwardInput[], reason: string) => Promise<unknown>;

const KINDS = { firm: 'Firm', flexible: 'Flexible' };
const BLANK = {
  holder: '',
  bus: '',
  kind: 'firm' as AwardInput['kind'],
  mw: '',
  risk: '',
  from: '',
  until: '',
  reason: '',
};

const PREVIEW_COLUMNS: Columns<AwardInput> = [
  { header: 'Holder', cell: ({ holder }) => holder },
  { header: 'Bus', isFigure: true, cell: ({ bus }) => bus },
  { header: 'Service', cell: serviceOf },
  { header: 'MW', isFigure: true, cell: ({ mw }) => exactMw(mw) },
  { header: 'Dates', cell: datesOf },
];

function OneAwardDialog({ onEnter, onClose }: DialogProps & { onEnter: Enter }) {
  const [form, setForm] = useState(BLANK);
  const field = fieldsOf(form, setForm);
  const award = (): AwardInput => ({
    holder: form.holder.trim(),
    bus: toWhole(form.bus),
    kind: form.kind,
    mw: toNumber(form.mw),
    risk: form.kind === 'flexible' ? toShare(form.risk) : undefined,
    from: form.from || undefined,
    until: form.until || undefined,
  });
  return (
    <FormDialog
      title="Enter a connection"
      size="lg"
      submitLabel="Enter it"
      onSubmit={() => onEnter([award()], form.reason.trim())}
      onClose={onClose}
    >
      <Text>For one that was agreed elsewhere, and is not yet in the network files’ load.</Text>
      <TextField label="Holder" data-autofocus {...field('holder')} />
      <Fields>
        <NumberField label="Bus" isWhole min={0} {...field('bus')} />
        <NumberField label="Size" unit="MW" above={0} {...field('mw')} />
        <Choice label="Service" options={KINDS} {...field('kind')} />
        {form.kind === 'flexible' && (
          <NumberField label="Risk" unit="%" above={0} below={100} {...field('risk')} />
        )}
        <TextField label="From (optional)" type="date" isOptional {...field('from')} />
        <TextField label="Until (optional)" type="date" isOptional {...field('until')} />
      </Fields>
      <TextField
        label="Reason"
        description="Such as the agreement’s number."
        {...field('reason')}
      />
    </FormDialog>
  );
}

function TableDialog({
  awards,
  onEnter,
  onClose,
}: DialogProps & { awards: AwardInput[]; onEnter: Enter }) {
  const [reason, setReason] = useState('');
  return (
    <FormDialog
      title={`Enter ${count(awards.length, 'connection')}?`}
      size="xl"
      submitLabel="Enter them"
      onSubmit={() => onEnter(awards, reason.trim())}
      onClose={onClose}
    >
      <DataTable label="What was read" rows={awards} columns={PREVIEW_COLUMNS} pageSize={10} />
      <TextField label="Reason" data-autofocus value={reason} onChange={setReason} />
    </FormDialog>
  );
}

export function EnterAwards({ gridId }: { gridId: string }) {
  const { grids, tables } = useIdentity().client;
  const reload = useReloadGrids();
  const [read, setRead] = useState<AwardInput[] | null>(null);
  const enter: Enter = (awards, reason) => grids.enterAwards(gridId, awards, reason).then(reload);
  return (
    <>
      <DialogButton
        size="xs"
        dialog={(close) => <OneAwardDialog onEnter={enter} onClose={close} />}
      >
        Enter a connection
      </DialogButton>
      <UploadButton
        size="xs"
        accept={TABLE_FILES}
        title="A spreadsheet with the columns Holder, Bus, Kind and MW and, if you wish, Risk, From, Until and Price"
        onFile={(file) => tables.awards(file).then(setRead)}
      >
        Upload connections
      </UploadButton>
      {read && <TableDialog awards={read} onEnter={enter} onClose={() => setRead(null)} />}
    </>
  );
}
