import { type BidderInput, parseMoney } from '@headroom/client-sdk';
import { Text } from '@mantine/core';
import { useState } from 'react';
import { useIdentity } from '../access/identity';
import { useLiveAuction } from '../auction/live-auction';
import { toAmount, toNumber, unlessBlank } from '../wording/field-values';
import { count, figure, limit, money, NONE, shortList } from '../wording/figures';
import { type Columns, DataTable } from '../ui/data-table';
import { DialogButton } from '../ui/dialog-button';
import { fieldsOf, MoneyField, NumberField, TextField } from '../ui/fields';
import { TABLE_FILES, UploadButton } from '../ui/file-buttons';
import { type DialogProps, FormDialog } from '../ui/form-dialog';
import { Note } from '../ui/tones';
import { Namesakes } from './namesakes';

interface AddProps {
  onAdd: (bidder: BidderInput) => Promise<unknown>;
}

function BidderDialog({ onAdd, onClose }: AddProps & DialogProps) {
  const { auction, format } = useLiveAuction();
  const [form, setForm] = useState({ name: '', eligibilityMw: '', budget: '', deposit: '' });
  const field = fieldsOf(form, setForm);
  const rate = auction.terms?.depositPerMw;
  const inWords = format.eligibilityInWords(auction.rules);
  const placeholder = rate ? 'All that the deposit covers' : inWords.placeholder;
  const add = () =>
    onAdd({
      name: form.name.trim(),
      eligibilityMw: unlessBlank(form.eligibilityMw, toNumber),
      budget: unlessBlank(form.budget, toAmount),
      deposit: unlessBlank(form.deposit, toAmount),
    });
  return (
    <FormDialog title="Add a bidder" submitLabel="Make a link" onSubmit={add} onClose={onClose}>
      <TextField label="Name" data-autofocus {...field('name')} />
      <Namesakes names={[form.name]} />
      {rate && (
        <MoneyField
          label="Deposit"
          description={`What it has paid in. Each ${money(rate)} makes it eligible for 1 MW.`}
          {...field('deposit')}
        />
      )}
      <NumberField
        label={placeholder ? 'Eligibility (optional)' : 'Eligibility'}
        description={inWords.description}
        placeholder={placeholder ?? undefined}
        unit="MW"
        isOptional={placeholder !== null}
        {...field('eligibilityMw')}
      />
      <MoneyField
        label="Budget (optional)"
        description="The most that its bids may add up to. Neither limit can be changed later."
        placeholder="No limit"
        isOptional
        {...field('budget')}
      />
    </FormDialog>
  );
}

const listColumns = (hasDeposits: boolean): Columns<BidderInput> => [
  { header: 'Bidder', cell: ({ name }) => <b>{name}</b> },
  hasDeposits && {
    header: 'Deposit',
    isFigure: true,
    cell: ({ deposit }) => (deposit == null ? NONE : money(parseMoney(deposit))),
  },
  {
    header: 'Eligibility (MW)',
    isFigure: true,
    cell: ({ eligibilityMw }) =>
      eligibilityMw == null && hasDeposits ? 'By deposit' : limit(eligibilityMw, figure),
  },
  {
    header: 'Budget',
    isFigure: true,
    cell: ({ budget }) => limit(budget, (amount) => money(parseMoney(amount))),
  },
];

function ListDialog({
  bidders,
  onAdd,
  onClose,
}: AddProps & DialogProps & { bidders: BidderInput[] }) {
  const [addedCount, setAddedCount] = useState(0);
  const { auction, format } = useLiveAuction();
  const left = bidders.slice(addedCount);
  const hasDeposits = !!auction.terms?.depositPerMw;
  const misfits = left.filter(({ deposit }) => (deposit != null) !== hasDeposits);
  const isEligibilityAsked =
    !hasDeposits && format.eligibilityInWords(auction.rules).placeholder === null;
  const lacking = left.filter(({ eligibilityMw }) => eligibilityMw == null).map(({ name }) => name);
  // One at a time, so that bidders are numbered in the list's order and a retry skips those done.
  async function addRest() {
    for (const bidder of left) {
      await onAdd(bidder);
      setAddedCount((added) => added + 1);
    }
  }
  return (
    <FormDialog
      title="Add these bidders?"
      submitLabel={`Add ${count(left.length, 'bidder')}`}
      size="xl"
      isBlocked={misfits.length > 0}
      onSubmit={addRest}
      onClose={onClose}
    >
      {addedCount > 0 && <Text role="status">{count(addedCount, 'bidder')} added so far.</Text>}
      <Namesakes names={left.map(({ name }) => name)} />
      {isEligibilityAsked && lacking.length > 0 && (
        <Note tone="warn" title={`No eligibility is given for ${shortList(lacking)}`}>
          Under the activity rule such a bidder starts with all the MW on offer, and spends a waiver
          unless it bids on most of them. Give the list a column Eligibility (MW).
        </Note>
      )}
      {misfits.length > 0 && (
        <Note
          tone="bad"
          title={hasDeposits ? 'The terms ask for a deposit' : 'The terms ask for no deposit'}
        >
          The list’s Deposit column gives {hasDeposits ? 'none' : 'one'} for{' '}
          {shortList(misfits.map(({ name }) => name))}.
        </Note>
      )}
      <DataTable
        label="Bidders in the list"
        rows={left}
        columns={listColumns(hasDeposits)}
        pageSize={10}
      />
    </FormDialog>
  );
}

export function AddBidders({ onAdd }: AddProps) {
  const { tables } = useIdentity().client;
  const [listed, setListed] = useState<BidderInput[] | null>(null);
  return (
    <>
      <UploadButton
        size="xs"
        accept={TABLE_FILES}
        onFile={(file) => tables.bidders(file).then(setListed)}
      >
        Upload a list
      </UploadButton>
      <DialogButton
        size="xs"
        variant="filled"
        dialog={(close) => <BidderDialog onAdd={onAdd} onClose={close} />}
      >
        Add a bidder
      </DialogButton>
      {listed && <ListDialog bidders={listed} onAdd={onAdd} onClose={() => setListed(null)} />}
    </>
  );
}
