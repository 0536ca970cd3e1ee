import { Button, Group, Text } from '@mantine/core';
import classes from './table.module.css';

interface PagerProps {
  label: string;
  place: string;
  onPrevious: (() => void) | null;
  onNext: (() => void) | null;
}

export function Pager({ label, place, onPrevious, onNext }: PagerProps) {
  if (!onPrevious && !onNext) return null;
  const step = (text: string, onClick: (() => void) | null) => (
    <Button variant="default" size="xs" disabled={!onClick} onClick={onClick ?? undefined}>
      {text}
    </Button>
  );
  return (
    <Group className={classes.pager} gap="xs" role="group" aria-label={`Pages of ${label}`}>
      <Text c="dimmed" mr="auto" aria-live="polite">
        {place}
      </Text>
      {step('Previous', onPrevious)}
      {step('Next', onNext)}
    </Group>
  );
}
