import { Checkbox, Divider, Group, Radio, Stack } from '@mantine/core';
import type { PropsWithChildren } from 'react';
import { Choice, fieldsOf, NumberField } from '../ui/fields';
import type { RoundRulesForm } from './round-rules';

interface FormProps<Form> {
  value: Form;
  onChange: (form: Form) => void;
}

interface PresetsProps<Form> extends FormProps<Form> {
  presets: { name: string; hint: string; rules: Form }[];
  /** What stays as typed, whichever preset is chosen. */
  kept: Partial<Form>;
}

export function Presets<Form>({ presets, kept, value, onChange }: PresetsProps<Form>) {
  const rulesOf = ({ rules }: { rules: Form }) => ({ ...rules, ...kept });
  const inUse = presets.find((preset) => JSON.stringify(rulesOf(preset)) === JSON.stringify(value));
  return (
    <Group role="radiogroup" aria-label="Start from" gap="xl" align="flex-start">
      {presets.map((preset) => (
        <Radio
          key={preset.name}
          name="preset"
          label={preset.name}
          description={preset.hint}
          checked={preset === inUse}
          onChange={() => onChange(rulesOf(preset))}
        />
      ))}
      {!inUse && (
        <Radio name="preset" label="Your own" description="As set below." checked readOnly />
      )}
    </Group>
  );
}

interface OptionalRuleProps extends PropsWithChildren {
  label: string;
  hint: string;
  value: boolean;
  onChange: (isOn: boolean) => void;
}

export function OptionalRule({ label, hint, value, onChange, children }: OptionalRuleProps) {
  return (
    <>
      <Divider />
      <Checkbox
        label={label}
        description={hint}
        checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {value && <Stack pl="xl">{children}</Stack>}
    </>
  );
}

export function RoundFields<Form extends RoundRulesForm>({ value, onChange }: FormProps<Form>) {
  const field = fieldsOf<RoundRulesForm>(value, (changed) => onChange({ ...value, ...changed }));
  return (
    <>
      <NumberField
        label="Round length"
        description="Bids after the deadline are refused."
        placeholder="No deadline"
        unit="min"
        above={0}
        isOptional
        {...field('roundMinutes')}
      />
      <Choice
        label="Rounds advance"
        description="By itself, a round closes at its deadline or once all have answered."
        options={{ manual: 'When I close and open them', auto: 'By themselves' }}
        {...field('advance')}
      />
      <NumberField
        label="Shortest round"
        description="If rounds advance by themselves: time to step in for a proxy."
        placeholder="No minimum"
        unit="min"
        above={0}
        isOptional
        {...field('leastMinutes')}
      />
      <Choice
        label="Bid amounts"
        description="Set amounts stop signalling through the last digits."
        options={{
          any: 'Any, from the minimum up',
          menu: 'A menu of nine amounts',
          minimum: 'The minimum only',
        }}
        {...field('bidAmounts')}
      />
      <Choice
        label="Bidders see"
        options={{ full: 'Who bid what', anonymous: 'No names, until the end' }}
        {...field('disclosure')}
      />
    </>
  );
}
