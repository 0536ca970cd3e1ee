import { Divider, Stack, Text } from '@mantine/core';
import { money } from '../../../format/figures';
import { readAmount } from '../../../format/typed-figures';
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
const EXAMPLE_RAISES = 20n;

/** A project raises its bid only while it is losing, so a raise often takes more than one round. */
function paceOf({ reservePerMw, incrementPerMw }: ProjectRulesForm): string | null {
  const [reserve, increment] = [reservePerMw, incrementPerMw].map(
    (typed) => readAmount(typed).value,
  );
  if (reserve === null || !increment) return null;
  return `At minimum bids, a price of ${money(reserve + EXAMPLE_RAISES * increment)} per MW is ${EXAMPLE_RAISES} raises away: that many rounds or more, since only losing projects bid.`;
}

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
      <Text c="dimmed">{paceOf(value)}</Text>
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
