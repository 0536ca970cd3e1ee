import { Stack, Text, ThemeIcon, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { useLoad } from '../api/use-load';
import { useNetworks } from '../networks/queries';
import { UploadNetwork } from '../networks/upload-network';
import { Fields } from '../ui/layout';
import { LinkButton } from '../ui/links';
import { TryExample } from './try-example';

const STEPS: { title: string; text: string; action?: ReactNode }[] = [
  {
    title: 'Upload a network',
    text: 'A MATPOWER case or a PSS/E RAW or RAWX file. You see what was read, and any warnings.',
    action: (
      <>
        <UploadNetwork />
        <TryExample />
      </>
    ),
  },
  {
    title: 'Study its sites',
    text: 'Say where new load wants to connect. The study finds the firm and flexible capacity.',
    action: <LinkButton to="/studies/new">New study</LinkButton>,
  },
  {
    title: 'Set up the auction',
    text: 'Choose the rules and any reserve prices, then send each bidder its link.',
    action: <LinkButton to="/auctions/new">Set up an auction</LinkButton>,
  },
  { title: 'Run the rounds', text: 'Prices rise until a round brings no new bid.' },
];

/** The way to a first auction, with a button on the step that comes next. */
export function FirstSteps() {
  const networks = useNetworks().data;
  const studies = useLoad(['studies', 'latest'], (client) => client.studies.list()).data?.items;
  const next = studies?.some(({ status }) => status === 'done')
    ? 2
    : Math.min(1, networks?.length ?? 0);
  return (
    <Stack p="lg">
      <Text>No auctions yet. This is the way to your first:</Text>
      <Fields>
        {STEPS.map(({ title, text, action }, index) => (
          <Stack key={title} gap="xs" align="flex-start">
            <ThemeIcon radius="xl" variant={index <= next ? 'filled' : 'default'}>
              {index < next ? '✓' : index + 1}
            </ThemeIcon>
            <Title order={3}>{title}</Title>
            <Text c="dimmed">{text}</Text>
            {index === next && action}
          </Stack>
        ))}
      </Fields>
    </Stack>
  );
}
