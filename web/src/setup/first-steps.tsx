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
    text: 'A MATPOWER case or a PSS/E RAW or RAWX file. It goes into a grid, which remembers what you sell.',
    action: (
      <>
        <UploadNetwork />
        <TryExample />
      </>
    ),
  },
  {
    title: 'Map it, and study sites',
    text: 'A map shows where there is room. A study of the sites finds their firm and flexible capacity.',
    action: (
      <>
        <LinkButton to="/maps/new">New map</LinkButton>
        <LinkButton variant="default" to="/studies/new">
          New study
        </LinkButton>
      </>
    ),
  },
  {
    title: 'Choose what to sell',
    text: 'Set the lots, terms and rules, then send each bidder its link.',
    action: <LinkButton to="/auctions/new">Set up an auction</LinkButton>,
  },
  {
    title: 'Run it, and award',
    text: 'Prices rise until a round brings no new bid. Each winner gets a letter to sign.',
  },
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
      <Text>There is no current auction. This is the way to one:</Text>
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
