import { Box, Group, Text, Title } from '@mantine/core';
import { type ReactNode, useId, useState } from 'react';
import classes from './ui.module.css';

interface PanelProps {
  title: string;
  hint?: ReactNode;
  actions?: ReactNode;
  /** For a table, which runs to the panel's edges. */
  isFlush?: boolean;
  children: ReactNode;
}

export function Panel({ title, hint, actions, isFlush, children }: PanelProps) {
  const titleId = useId();
  return (
    <section className={classes.panel} aria-labelledby={titleId}>
      <div className={classes.panelHead}>
        <div className={classes.panelTitle}>
          <Title order={2} id={titleId}>
            {title}
          </Title>
          {hint && <Text c="dimmed">{hint}</Text>}
        </div>
        {actions && (
          <Group gap="xs" className="no-print">
            {actions}
          </Group>
        )}
      </div>
      <Box p={isFlush ? 0 : 'md'}>{children}</Box>
    </section>
  );
}

/** A panel that starts folded, and unfolds by itself if a field in it is refused. */
export function FoldedPanel(props: Omit<PanelProps, 'actions'> & { startsOpen?: boolean }) {
  const { title, hint, isFlush, children } = props;
  const [startsOpen] = useState(props.startsOpen);
  return (
    <details
      open={startsOpen}
      className={`${classes.panel} ${classes.disclosure}`}
      onInvalidCapture={(event) => (event.currentTarget.open = true)}
    >
      <summary>
        <strong>{title}</strong> <span>{hint}</span>
      </summary>
      <Box p={isFlush ? 0 : 'md'}>{children}</Box>
    </details>
  );
}
