import { Divider, Stack } from '@mantine/core';
import { OptionalRule, Presets, RoundFields } from '../../../rules/rule-fields';
import { fieldsOf, MoneyField, NumberField } from '../../../ui/fields';
import { Fields } from '../../../ui/layout';
import { type ProjectRulesForm, SIMPLE_PROJECT_RULES, STRICT_PROJECT_RULES } from './rules-form';

const PRESETS = [
  {
    name: 'Simple ascending',
    hint: 'Named bidders, and rounds that you close.',
    rules: SIMPLE_PROJECT_RULES,
  },
  {
    name: 'FCC-style',
    hint: 'Timed and anonymous, with bid menus and an activity rule.',
    rules: STRICT_PROJECT_RULES,
  },
];

export function ProjectRulesEditor({
  value,
  onChange,
}: {
  value: ProjectRulesForm;
  onChange: (form: ProjectRulesForm) => void;
}) {
  const field = fieldsOf(value, onChange);
  const { reservePerMw, incrementPerMw } = value;
  return (
    <Stack>
      <Presets
        presets={PRESETS}
        kept={{ reservePerMw, incrementPerMw }}
        value={value}
        onChange={onChange}
      />
      <Divider />
      <Fields>
        <MoneyField
          label="Reserve per MW"
          description="An option’s first bid is at least this, times its MW."
          {...field('reservePerMw')}
        />
        <MoneyField
          label="Increment per MW"
          description="Each raise is at least this, times the project’s largest option."
          {...field('incrementPerMw')}
        />
      </Fields>
      <Divider />
      <Fields>
        <RoundFields value={value} onChange={onChange} />
      </Fields>
      <OptionalRule
        label="Activity rule"
        hint="A losing project must bid in each round, or spend a waiver."
        {...field('hasActivity')}
      >
        <Fields>
          <NumberField
            label="Waivers for each project"
            description="With none left, a project that sits a round out can bid no more."
            isWhole
            {...field('waivers')}
          />
        </Fields>
      </OptionalRule>
    </Stack>
  );
}
