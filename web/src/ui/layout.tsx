import { Anchor, Group, Stack, Text, Title } from '@mantine/core';
import type { PropsWithChildren, ReactNode } from 'react';
import { Link } from 'react-router';
import classes from './ui.module.css';

interface PageProps extends PropsWithChildren {
  title: string;
  hint?: ReactNode;
  parent?: { to: string; label: string };
  actions?: ReactNode;
}

export function Page({ title, hint, parent, actions, children }: PageProps) {
  return (
    <Stack>
      <title>{`${title} · Headroom`}</title>
      <Group justify="space-between" align="flex-end">
        <Stack gap={2} miw={0} flex="1 1 20rem">
          {parent && (
            <Anchor component={Link} to={parent.to} underline="hover" w="fit-content">
              ‹ {parent.label}
            </Anchor>
          )}
          <Title>{title}</Title>
          {hint && <Text c="dimmed">{hint}</Text>}
        </Stack>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

export function SideBySide({ children }: PropsWithChildren) {
  return <div className={classes.sideBySide}>{children}</div>;
}

export function WithAside({
  aside,
  isSticky,
  children,
}: PropsWithChildren<{ aside: ReactNode; isSticky?: boolean }>) {
  return (
    <div className={classes.withAside}>
      <Stack>{children}</Stack>
      <Stack pos={isSticky ? 'sticky' : undefined} top="1rem">
        {aside}
      </Stack>
    </div>
  );
}

export function Fields({ children }: PropsWithChildren) {
  return <div className={classes.fields}>{children}</div>;
}
