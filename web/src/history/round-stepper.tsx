import { lastClosedRound } from '@headroom/client-sdk';
import { ActionIcon, Group, Text } from '@mantine/core';
import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  type LucideIcon,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { useAuction } from '../auction/live-auction';
import { figure } from '../wording/figures';
import { Empty } from '../ui/states';
import { useAddressNumber } from './address-state';
import { RoundField } from './round-field';

interface RoundStepperProps {
  actions?: ReactNode;
  children: (round: number) => ReactNode;
}

/** Shows one closed round. Until one is chosen, it follows the latest. */
export function RoundStepper({ actions, children }: RoundStepperProps) {
  const last = lastClosedRound(useAuction());
  const [chosen, choose] = useAddressNumber('round');
  if (last === 0)
    return <Empty title="No round has closed yet">Bids are sealed until their round closes.</Empty>;

  const round = Math.min(chosen ?? last, last);
  const step = (label: string, Icon: LucideIcon, to: number | undefined, isAtEnd: boolean) => (
    <ActionIcon
      variant="default"
      size="input-sm"
      aria-label={label}
      // Not `disabled`, which would drop the focus at the first or last round.
      aria-disabled={isAtEnd}
      data-disabled={isAtEnd || undefined}
      onClick={() => isAtEnd || choose(to)}
    >
      <Icon size={16} />
    </ActionIcon>
  );
  return (
    <>
      <Group gap={6}>
        {step('First round', ChevronFirst, 1, round === 1)}
        {step('Previous round', ChevronLeft, round - 1, round === 1)}
        <RoundField
          aria-label="Round"
          w="4.5rem"
          styles={{ input: { textAlign: 'center' } }}
          value={round}
          onChange={choose}
        />
        {step('Next round', ChevronRight, round + 1, round === last)}
        {step('Latest round', ChevronLast, undefined, round === last)}
        <Text c="dimmed" ml={6} mr="auto">
          Round {figure(round)} of {figure(last)}
        </Text>
        {actions}
      </Group>
      {children(round)}
    </>
  );
}
