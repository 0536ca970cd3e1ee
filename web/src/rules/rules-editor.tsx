import { Checkbox, Divider, Group, Radio, Stack } from '@mantine/core';
import type { PropsWithChildren } from 'react';
import { Choice, fieldsOf, MoneyField, NumberField } from '../ui/fields';
import { Fields } from '../ui/layout';
import { PercentFields } from './percent-fields';
import { FCC_STYLE_RULES, type RulesForm, SIMPLE_RULES } from './rules-form';
import { StageFields } from './stage-fields';

const PRESETS = [
  {
    name: 'Simple ascending',
    hint: 'Named bidders, a fixed increment, and rounds that you close.',
    rules: SIMPLE_RULES,
  },
  {
    name: 'FCC-style',
    hint: 'Timed and anonymous, with bid menus, an activity rule and withdrawals.',
    rules: FCC_STYLE_RULES,
  },
];

interface RulesEditorProps {
  value: RulesForm;
  onChange: (form: RulesForm) => void;
}

/** The increment depends on the currency and on what is sold, so no preset touches it. */
function Presets({ value, onChange }: RulesEditorProps) {
  const rulesOf = ({ rules }: (typeof PRESETS)[number]) => ({
    ...rules,
    increment: value.increment,
  });
  const inUse = PRESETS.find((preset) => JSON.stringify(rulesOf(preset)) === JSON.stringify(value));
  return (
    <Group role="radiogroup" aria-label="Start from" gap="xl" align="flex-start">
      {PRESETS.map((preset) => (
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

function OptionalRule({ label, hint, value, onChange, children }: OptionalRuleProps) {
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

export function RulesEditor({ value, onChange }: RulesEditorProps) {
  const field = fieldsOf(value, onChange);
  return (
    <Stack>
      <Presets value={value} onChange={onChange} />
      <Divider />
      <Fields>
        <MoneyField
          label="Increment"
          description="The least by which a bid must beat the standing price."
          {...field('increment')}
        />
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
          options={{ full: 'Who bid what', anonymous: 'Prices only, until the end' }}
          {...field('disclosure')}
        />
        <Choice
          label="Ties are broken"
          options={{ rotating: 'In turn', random: 'By a verifiable draw' }}
          {...field('tieBreak')}
        />
      </Fields>
      <OptionalRule
        label="Percentage increments"
        hint="Minimum bids rise faster on products that many bidders want."
        {...field('hasPercent')}
      >
        <PercentFields {...field('percent')} />
      </OptionalRule>
      <OptionalRule
        label="Activity rule"
        hint="A bidder must hold or bid on a share of its eligibility in each round, or lose some."
        {...field('hasActivity')}
      >
        <StageFields {...field('stages')} />
        <Fields>
          <NumberField
            label="Waivers for each bidder"
            description="A waiver keeps eligibility through one short round."
            isWhole
            {...field('waivers')}
          />
        </Fields>
      </OptionalRule>
      <OptionalRule
        label="Withdrawals"
        hint="A bidder may give up a standing bid, and owes the shortfall if it sells for less."
        {...field('hasWithdrawals')}
      >
        <Fields>
          <NumberField
            label="Rounds in which a bidder may withdraw"
            isWhole
            min={1}
            {...field('withdrawalRounds')}
          />
          <NumberField
            label="Share owed if it stays unsold"
            unit="%"
            max={100}
            {...field('unsoldShare')}
          />
        </Fields>
      </OptionalRule>
    </Stack>
  );
}
