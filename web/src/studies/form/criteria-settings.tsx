import type { ListKind } from '@headroom/client-sdk';
import { Group, Stack } from '@mantine/core';
import { useIdentity } from '../../access/identity';
import { count } from '../../wording/figures';
import { FileChoice } from '../../networks/file-choice';
import { LIST_NAMES } from '../../networks/file-options';
import { ListReading } from '../../networks/list-reading';
import { useFiles } from '../../networks/queries';
import { Choice, fieldsOf, NumberField, TextField } from '../../ui/fields';
import { UploadButton } from '../../ui/file-buttons';
import { Fields } from '../../ui/layout';
import { outagesFault } from './outages';
import { type FormProps, type StudyForm, withList } from './study-form';

const RATINGS = { A: 'Rating A', B: 'Rating B', C: 'Rating C' };
const LISTS = {
  contingencies: { field: 'contingencyListId', ending: '.con' },
  monitor: { field: 'monitorListId', ending: '.mon' },
} as const;

export function outageOptions({ kept }: StudyForm) {
  return {
    none: 'None: intact network',
    all: 'Any branch (N-1)',
    listed: 'Those I list',
    file: 'Events in a .con file',
    ...(kept.contingencies && {
      kept: `The ${count(kept.contingencies.length, 'event')} of the earlier study`,
    }),
  } as Record<StudyForm['contingencies'], string>;
}

export function monitoringOptions({ kept }: StudyForm) {
  return {
    all: 'Every branch',
    file: 'Those in a .mon file',
    ...(kept.monitor && { kept: 'Those of the earlier study' }),
  } as Record<StudyForm['monitoring'], string>;
}

function ListField({ kind, form, onChange }: FormProps & { kind: ListKind }) {
  const { client } = useIdentity();
  const lists = useFiles('lists');
  const { field, ending } = LISTS[kind];
  const { networkId, [field]: listId } = form;
  async function upload(file: File) {
    const list = await client.lists.upload(file, { networkId, kind });
    await lists.refetch();
    onChange(withList(form, list));
  }
  return (
    <Stack gap="xs">
      <Group align="flex-end" gap="xs">
        <FileChoice
          kind="lists"
          listKind={kind}
          label={LIST_NAMES[kind]}
          required
          withAsterisk={false}
          w="20rem"
          {...fieldsOf(form, onChange)(field)}
        />
        <UploadButton onFile={upload}>Upload a {ending} file</UploadButton>
      </Group>
      {listId !== '' && <ListReading listId={listId} networkId={networkId} />}
    </Stack>
  );
}

export function CriteriaSettings({ form, onChange }: FormProps) {
  const field = fieldsOf(form, onChange);
  return (
    <Stack>
      <Fields>
        <Choice
          label="Outages to withstand"
          description="One at a time, on emergency ratings."
          options={outageOptions(form)}
          {...field('contingencies')}
        />
        {form.contingencies === 'listed' && (
          <TextField
            label="Branches to take out"
            description="By number or by their buses, with /2 for a second circuit."
            placeholder="12, 101-102, 115-121/2"
            fault={outagesFault(form.outages)}
            {...field('outages')}
          />
        )}
        <Choice
          label="Normal rating"
          description="For the intact network."
          options={RATINGS}
          {...field('normalRating')}
        />
        <Choice
          label="Emergency rating"
          description="Where it is 0, the letter before stands in."
          options={RATINGS}
          {...field('emergencyRating')}
        />
      </Fields>
      {form.contingencies === 'file' && (
        <ListField kind="contingencies" form={form} onChange={onChange} />
      )}
      <Fields>
        <Choice
          label="Branches to watch"
          description="A .mon file can also define interfaces."
          options={monitoringOptions(form)}
          {...field('monitoring')}
        />
        <NumberField
          label="Least voltage watched"
          description={
            form.monitoring === 'all'
              ? 'A branch with an end below it is no limit.'
              : 'Branches at or above it are watched as well as those listed.'
          }
          placeholder="Any"
          unit="kV"
          isOptional
          {...field('minKv')}
        />
      </Fields>
      {form.monitoring === 'file' && <ListField kind="monitor" form={form} onChange={onChange} />}
    </Stack>
  );
}
