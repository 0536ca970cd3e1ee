import { Box, Button, Group, Loader, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { PropsWithChildren, ReactNode } from 'react';
import { Note } from './tones';

export function Loading({ children = 'Loading…' }: { children?: string }) {
  return (
    <Group justify="center" gap="sm" p="xl" role="status">
      <Loader size="xs" />
      <Text c="dimmed">{children}</Text>
    </Group>
  );
}

type EmptyProps = PropsWithChildren<{ title: string; action?: ReactNode }>;

export function Empty({ title, action, children }: EmptyProps) {
  return (
    <Stack align="center" gap={4} px="md" py="xl" ta="center">
      <Text fw={600}>{title}</Text>
      {children && (
        <Text c="dimmed" maw="32rem">
          {children}
        </Text>
      )}
      {action && <Box mt="sm">{action}</Box>}
    </Stack>
  );
}

interface FailureProps {
  error: { message: string } | null;
  title?: string;
  onRetry?: () => void;
}

export function Failure({ error, title, onRetry }: FailureProps) {
  if (!error) return null;
  const retry = onRetry && (
    <Button variant="default" size="xs" onClick={onRetry}>
      Try again
    </Button>
  );
  return (
    <Note tone="bad" title={title} action={retry}>
      {error.message}
    </Note>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  waitingText?: string;
  children: (data: Data) => ReactNode;
}

/** Gives a query its loading and error states. What was loaded stays up if a refresh fails. */
export function Loaded<Data>({ query, waitingText, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading>{waitingText}</Loading>;
  return (
    <Box p="md">
      <Failure
        title="This could not be loaded"
        error={query.error}
        onRetry={() => void query.refetch()}
      />
    </Box>
  );
}
