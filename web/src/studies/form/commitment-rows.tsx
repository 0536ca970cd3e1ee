import { Text } from '@mantine/core';
import { useIdentity } from '../../access/identity';
import type { Column } from '../../ui/data-table';
import { DateField, NumberField } from '../../ui/fields';
import { TABLE_FILES, UploadButton } from '../../ui/file-buttons';
import { type FieldIn, RowsAtBuses } from './bus-rows';
import { type CommitmentRow, type FormProps, toCommitmentRow } from './study-form';

function columnsOf(field: FieldIn<CommitmentRow>): Column<CommitmentRow>[] {
  return [
    {
      header: 'Firm',
      cell: (row) => (
        <NumberField
          unit="MW"
          miw="7rem"
          isOptional={row.flexibleMw.trim() !== ''}
          {...field(row, 'firmMw', 'Firm commitment', true)}
        />
      ),
    },
    {
      header: 'Flexible',
      cell: (row) => (
        <NumberField
          unit="MW"
          miw="7rem"
          isOptional
          {...field(row, 'flexibleMw', 'Flexible commitment')}
        />
      ),
    },
    {
      header: 'Risk it was sold at',
      cell: (row) => (
        <NumberField
          unit="%"
          miw="7rem"
          placeholder="The study’s"
          above={0}
          below={100}
          isOptional
          {...field(row, 'risk', 'Risk sold')}
        />
      ),
    },
    {
      header: 'From',
      cell: (row) => <DateField isOptional {...field(row, 'from', 'Start of the commitment')} />,
    },
    {
      header: 'Until',
      cell: (row) => (
        <DateField
          isOptional
          fault={row.until <= row.from ? 'Must be after the start' : null}
          {...field(row, 'until', 'End of the commitment')}
        />
      ),
    },
  ];
}

export function CommitmentRows({ form, onChange }: FormProps) {
  const { tables } = useIdentity().client;
  const setRows = (commitments: CommitmentRow[]) => onChange({ ...form, commitments });
  return (
    <RowsAtBuses<CommitmentRow>
      label="Commitments"
      networkId={form.networkId}
      searchLabel="Add a commitment"
      blank={{ firmMw: '', flexibleMw: '', risk: '', from: '', until: '' }}
      columns={columnsOf}
      mayRepeatBus
      action={
        // Dropping the rows that are there would sell their capacity again.
        <UploadButton
          accept={TABLE_FILES}
          onFile={async (file) =>
            setRows([...form.commitments, ...(await tables.commitments(file)).map(toCommitmentRow)])
          }
        >
          Add from a table
        </UploadButton>
      }
      empty={
        <Text c="dimmed" px="md" pb="md">
          Capacity that is agreed and not yet in the network file’s load. Leave out what the grid’s
          register holds: it counts already. A table needs the columns Bus, and Firm MW or Flexible
          MW. It may have Risk, From and Until.
        </Text>
      }
      value={form.commitments}
      onChange={setRows}
    />
  );
}
