import { Button, Group, Stack, Text } from '@mantine/core';
import type { PropsWithChildren } from 'react';
import { useAction } from '../api/use-action';
import { Failure } from './states';

interface PageFormProps extends PropsWithChildren {
  submitLabel: string;
  /** What happens next, or what is still missing. */
  hint: string;
  isIncomplete?: boolean;
  onSubmit: () => Promise<unknown>;
  onReset: () => void;
}

export function PageForm(props: PageFormProps) {
  const { submitLabel, hint, isIncomplete, onSubmit, onReset, children } = props;
  const action = useAction(onSubmit);
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        action.mutate();
      }}
      // In a long form, Enter in a field is more often a slip than a decision.
      onKeyDown={(event) => {
        if (event.key === 'Enter' && event.target instanceof HTMLInputElement)
          event.preventDefault();
      }}
    >
      <Stack>
        {children}
        <Failure error={action.error} />
        <Group>
          <Button type="submit" loading={action.isPending} disabled={isIncomplete}>
            {submitLabel}
          </Button>
          <Text c="dimmed" flex="1 1 12rem">
            {hint}
          </Text>
          <Button variant="subtle" onClick={onReset}>
            Discard changes
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
