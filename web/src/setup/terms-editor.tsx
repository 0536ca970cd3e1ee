import { curtailmentWarning, type Offer } from '@headroom/client-sdk';
import { CloseButton, Divider, Group, Stack, Text } from '@mantine/core';
import { useIdentity } from '../access/identity';
import { readNumber } from '../wording/typed-figures';
import { OptionalRule } from '../rules/rule-fields';
import { Choice, DateField, fieldsOf, MoneyField, NumberField } from '../ui/fields';
import { UploadButton } from '../ui/file-buttons';
import { Fields } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import type { TermsForm } from './auction-form';

const MAX_DOCUMENTS = 20;
const HOURS_IN_LEAP_YEAR = 8_784;

interface TermsEditorProps {
  onSale: readonly Offer[];
  value: TermsForm;
  /** It takes a function, since an upload may end after more has been typed. */
  onChange: (change: (form: TermsForm) => TermsForm) => void;
}

function Documents({ value: { documents }, onChange }: TermsEditorProps) {
  const { papers } = useIdentity().client;
  const without = (form: TermsForm, sha256: string) =>
    form.documents.filter((document) => document.sha256 !== sha256);
  async function attach(file: File) {
    const added = await papers.uploadDocument(file);
    onChange((form) => ({ ...form, documents: [...without(form, added.sha256), added] }));
  }
  return (
    <Group>
      <UploadButton size="xs" disabled={documents.length >= MAX_DOCUMENTS} onFile={attach}>
        Attach a document
      </UploadButton>
      {documents.map(({ name, sha256 }) => (
        <Group key={sha256} gap={2}>
          <b>{name}</b>
          <CloseButton
            aria-label={`Remove ${name}`}
            onClick={() => onChange((form) => ({ ...form, documents: without(form, sha256) }))}
          />
        </Group>
      ))}
      {documents.length === 0 && (
        <Text c="dimmed">Such as the contract. Every party can download it.</Text>
      )}
    </Group>
  );
}

export function TermsEditor(props: TermsEditorProps) {
  const { onSale, value, onChange } = props;
  const field = fieldsOf(value, (form) => onChange(() => form));
  const warning = curtailmentWarning(onSale, readNumber(value.mostHours).value ?? Infinity);
  return (
    <Panel
      title="Terms"
      hint="They go into the record and the award letters, and cannot be changed."
    >
      <Stack>
        <Fields>
          <DateField
            label="Start"
            description="The first day of the term."
            isOptional
            {...field('from')}
          />
          <DateField
            label="End"
            description="The first day on which no right holds any more."
            fault={value.until <= value.from ? 'Give a day after the start' : null}
            isOptional
            {...field('until')}
          />
          <Choice
            label="A winning bid is paid"
            options={{ once: 'Once', yearly: 'In each year of the term' }}
            {...field('payment')}
          />
          <MoneyField
            label="Deposit per MW"
            description="Each bidder’s deposit then sets how many MW it may bid for."
            placeholder="No deposit"
            isOptional
            {...field('depositPerMw')}
          />
        </Fields>
        <OptionalRule
          label="Limit curtailment"
          hint="Promise holders of flexible capacity notice of a cut, and a cap on its hours."
          {...field('hasCurtailment')}
        >
          <Fields>
            <NumberField label="Least notice" unit="min" isWhole {...field('noticeMinutes')} />
            <NumberField
              label="Most hours a year"
              unit="h"
              max={HOURS_IN_LEAP_YEAR}
              {...field('mostHours')}
            />
          </Fields>
          {warning && <Note tone="warn">{warning}</Note>}
        </OptionalRule>
        <Divider />
        <Documents {...props} />
      </Stack>
    </Panel>
  );
}
