import { readNumber } from '../../../wording/typed-figures';
import { fieldsOf, NumberField } from '../../../ui/fields';
import { Fields } from '../../../ui/layout';
import type { PercentForm } from './rules-form';

interface PercentFieldsProps {
  value: PercentForm;
  onChange: (form: PercentForm) => void;
}

export function PercentFields({ value, onChange }: PercentFieldsProps) {
  const field = fieldsOf(value, onChange);
  return (
    <Fields>
      <NumberField label="Smallest rise" unit="%" above={0} {...field('floor')} />
      <NumberField
        label="Largest rise"
        unit="%"
        above={0}
        min={readNumber(value.floor).value ?? undefined}
        {...field('ceiling')}
      />
      <NumberField
        label="Weight of the latest round"
        description="How fast the rise follows the number of bidders."
        unit="%"
        max={100}
        {...field('smoothing')}
      />
    </Fields>
  );
}
