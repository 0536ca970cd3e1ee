import { Button, Group, Stack } from '@mantine/core';
import { readNumber } from '../../../wording/typed-figures';
import { fieldsOf, NumberField } from '../../../ui/fields';
import type { RulesForm } from './rules-form';

interface StageFieldsProps {
  value: RulesForm['stages'];
  onChange: (stages: RulesForm['stages']) => void;
}

export function StageFields({ value: stages, onChange }: StageFieldsProps) {
  return (
    <Stack gap="xs">
      {stages.map((stage, index) => {
        const field = fieldsOf(stage, (changed) => onChange(stages.with(index, changed)));
        const before = (name: keyof typeof stage) =>
          index > 0 ? (readNumber(stages[index - 1][name]).value ?? 0) : 0;
        return (
          <Group key={index} align="flex-start" gap="lg">
            <NumberField
              label={`Stage ${index + 1} starts in round`}
              isWhole
              min={before('fromRound') + 1}
              disabled={index === 0}
              {...field('fromRound')}
            />
            <NumberField
              label={`Activity required in stage ${index + 1}`}
              unit="%"
              above={0}
              min={before('share')}
              max={100}
              {...field('share')}
            />
          </Group>
        );
      })}
      <Group gap="xs">
        <Button
          variant="default"
          size="xs"
          onClick={() => onChange([...stages, { fromRound: '', share: '' }])}
        >
          Add a stage
        </Button>
        {stages.length > 1 && (
          <Button variant="default" size="xs" onClick={() => onChange(stages.slice(0, -1))}>
            Remove stage {stages.length}
          </Button>
        )}
      </Group>
    </Stack>
  );
}
