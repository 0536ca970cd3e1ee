import { Button, CloseButton, Group, Text } from '@mantine/core';
import { Plus } from 'lucide-react';
import { FileChoice } from '../../networks/file-choice';
import { type Columns, DataTable } from '../../ui/data-table';
import { DateField, TextField } from '../../ui/fields';
import type { CaseRow, FormProps } from './study-form';

export function CaseRows({ form, onChange }: FormProps) {
  const { cases } = form;
  const setCases = (rows: CaseRow[]) => onChange({ ...form, cases: rows });
  const numberOf = (row: CaseRow) => cases.indexOf(row) + 1;
  const field = (
    row: CaseRow,
    name: 'name' | 'from' | 'networkId' | 'profileId',
    label: string,
  ) => ({
    'aria-label': `${label} of case ${numberOf(row)}`,
    size: 'xs',
    miw: '9rem',
    value: row[name],
    onChange: (value: string) =>
      setCases(cases.with(cases.indexOf(row), { ...row, [name]: value })),
  });
  const nameFault = (row: CaseRow) =>
    cases.find(({ name }) => name.trim() === row.name.trim()) === row
      ? null
      : 'Another case has this name';

  function add() {
    const year = Number(cases.at(-1)?.from.slice(0, 4)) || new Date().getFullYear();
    setCases([
      ...cases,
      { name: String(year + 1), from: `${year + 1}-01-01`, networkId: '', profileId: '' },
    ]);
  }

  const columns: Columns<CaseRow> = [
    {
      header: 'Name',
      cell: (row) => <TextField fault={nameFault(row)} {...field(row, 'name', 'Name')} />,
    },
    {
      header: 'From',
      width: '11rem',
      cell: (row) => <DateField {...field(row, 'from', 'Start')} />,
    },
    {
      header: 'Network',
      cell: (row) => (
        <FileChoice
          kind="networks"
          noneLabel="The one chosen above"
          {...field(row, 'networkId', 'Network')}
        />
      ),
    },
    {
      header: 'Load profile',
      cell: (row) => (
        <FileChoice
          kind="profiles"
          noneLabel={form.profileId ? 'The one chosen above' : 'None'}
          {...field(row, 'profileId', 'Profile')}
        />
      ),
    },
    {
      header: 'Remove',
      isHeaderHidden: true,
      width: '3rem',
      cell: (row) => (
        <CloseButton
          aria-label={`Remove case ${numberOf(row)}`}
          onClick={() => setCases(cases.filter((other) => other !== row))}
        />
      ),
    },
  ];
  return (
    <>
      <Group p="md" justify="space-between">
        <Text c="dimmed" flex="1 1 20rem">
          Each case holds from its date until the next one. Cases with the same date are seasons,
          and all must hold. Firm capacity runs on; flexible capacity lasts until the next date.
        </Text>
        <Button variant="default" leftSection={<Plus size={15} />} onClick={add}>
          Add a case
        </Button>
      </Group>
      <DataTable label="Dated cases" rows={cases} columns={columns} pageSize={Infinity} />
    </>
  );
}
