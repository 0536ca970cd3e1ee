import { Text } from '@mantine/core';
import { count, figure } from '../wording/figures';
import { readAmount } from '../wording/typed-figures';
import { MoneyField } from '../ui/fields';
import { SideBySide } from '../ui/layout';
import { Panel } from '../ui/panel';
import { Note } from '../ui/tones';
import { type Climb, MOST_ROUNDS_COUNTED, roundsToReach } from './pace';

const TIRING_ROUNDS = 60;

interface PacePanelProps {
  /** One for each product, or one for all projects. The slowest sets the pace. */
  climbs: Climb[];
  value: string;
  onChange: (expectedPerMw: string) => void;
}

export function PacePanel({ climbs, value, onChange }: PacePanelProps) {
  const expected = Number(readAmount(value).value ?? 0n) / 100;
  const rounds = Math.max(0, ...climbs.map((climb) => roundsToReach(expected, climb)));
  const isTiring = rounds > TIRING_ROUNDS;
  return (
    <Panel title="How long it may take">
      <SideBySide>
        <MoneyField
          label="Price per MW that you expect"
          description="Only for this estimate. It is not saved with the auction."
          isOptional
          value={value}
          onChange={onChange}
        />
        {expected > 0 && rounds > 0 && (
          <Note
            tone={isTiring ? 'warn' : 'info'}
            title={
              rounds < MOST_ROUNDS_COUNTED
                ? `About ${count(rounds, 'round')}`
                : `${figure(rounds)} rounds or more`
            }
          >
            <Text>
              That is one minimum raise in each round. It takes longer if bidders move between
              sites.
              {isTiring && ' A higher reserve or increment shortens it.'}
            </Text>
          </Note>
        )}
      </SideBySide>
    </Panel>
  );
}
