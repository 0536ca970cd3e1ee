import { Radio, Text } from '@mantine/core';
import { SideBySide } from '../../ui/layout';
import classes from './preset.module.css';
import { dispatchOf, type FormProps, hasProfile } from './study-form';

const PLANNING =
  'Generators are redispatched within their limits, as an operator would, and the result comes with that plan.';
const NOT_WITH_PROFILE =
  'Not with a load profile, which would need a plan for each hour. Use a case for each season in its place.';
const PAPER =
  'Generators keep the file’s set-points, scaled to the load. It is quicker and takes a load profile, but often finds less.';

export function PresetChoice({ form, onChange }: FormProps) {
  const isProfiled = hasProfile(form);
  const card = (value: string, title: string, text: string, disabled = false) => (
    <Radio.Card className={classes.preset} value={value} disabled={disabled}>
      <Radio.Indicator disabled={disabled} />
      <span>
        <b>{title}</b>
        <Text component="span" display="block" c="dimmed">
          {text}
        </Text>
      </span>
    </Radio.Card>
  );
  return (
    <Radio.Group
      label="Kind of study"
      value={dispatchOf(form) === 'secure' ? 'secure' : 'fixed'}
      onChange={(preset) =>
        onChange({
          ...form,
          dispatch: preset === 'secure' ? 'secure' : 'balance',
          supply: 'reference',
        })
      }
    >
      <SideBySide>
        {card('secure', 'Planning', isProfiled ? NOT_WITH_PROFILE : PLANNING, isProfiled)}
        {card('fixed', 'As in the paper', PAPER)}
      </SideBySide>
    </Radio.Group>
  );
}
