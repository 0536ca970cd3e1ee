import { Divider, Stack } from '@mantine/core';
import { OptionalRule, Presets, RoundFields } from '../../../rules/rule-fields';
import { Choice, fieldsOf, MoneyField, NumberField } from '../../../ui/fields';
import { Fields } from '../../../ui/layout';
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

export function RulesEditor({ value, onChange }: RulesEditorProps) {
  const field = fieldsOf(value, onChange);
  return (
    <Stack>
      {/* The increment depends on the currency and on what is sold, so no preset touches it. */}
      <Presets
        presets={PRESETS}
        kept={{ incrementPerMw: value.incrementPerMw, increment: value.increment }}
        value={value}
        onChange={onChange}
      />
      <Divider />
      <Fields>
        <MoneyField
          label="Increment per MW"
          description="A bid must beat the standing price by this, times the product’s MW."
          placeholder="None"
          isOptional
          {...field('incrementPerMw')}
        />
        <MoneyField
          label="Least increment"
          description="For a whole product, whatever its size."
          {...field('increment')}
        />
        <RoundFields value={value} onChange={onChange} />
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
