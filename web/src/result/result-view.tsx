import type { AnyOutcome } from '@headroom/client-sdk';
import { Button, Group } from '@mantine/core';
import { Printer } from 'lucide-react';
import { useLoad } from '../api/use-load';
import { useAuction, useLiveAuction } from '../auction/live-auction';
import { PhaseNote } from '../auction/phase-note';
import { CsvDownloads } from '../evidence/csv-downloads';
import { LetterLinks } from '../papers/letter-links';
import { SealFacts } from '../papers/seal-facts';
import { RulesInWords } from '../rules/rules-in-words';
import { FoldedPanel, Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { EquilibriumReport } from './equilibrium-report';

/** Ties a printed result to the one record that it came from. The session checks its signature. */
function Seal() {
  const { session } = useLiveAuction();
  const query = useLoad(['final-checkpoint', session.auctionId], () => session.finalCheckpoint(), {
    staleTime: Infinity,
  });
  return (
    <Panel title="The record’s seal">
      <Loaded query={query} waitingText="Waiting for the record to be sealed…">
        {(seal) => <SealFacts seal={seal} />}
      </Loaded>
    </Panel>
  );
}

function Result({ outcome }: { outcome: AnyOutcome }) {
  const { auction, format } = useLiveAuction();
  return (
    <>
      <Group gap="xs" justify="flex-end" className="no-print">
        <CsvDownloads tables={['awards']} />
        <Button size="xs" leftSection={<Printer size={15} />} onClick={() => print()}>
          Print the result
        </Button>
      </Group>
      <format.Awards outcome={outcome} />
      <LetterLinks outcome={outcome} />
      {auction.me ? (
        <div className="no-print">
          <FoldedPanel title="Check against your values" hint="It is not printed.">
            <EquilibriumReport round={auction.round} />
          </FoldedPanel>
        </div>
      ) : (
        <EquilibriumReport round={auction.round} />
      )}
      <Seal />
      <div className="print-only">
        <Panel title="Rules">
          <RulesInWords />
        </Panel>
      </div>
    </>
  );
}

export function ResultView() {
  const { outcome, status } = useAuction();
  if (outcome) return <Result outcome={outcome} />;
  if (status === 'cancelled') return <PhaseNote />;
  return (
    <Empty title="No result yet">
      The auction ends with the first round that brings no new bid.
    </Empty>
  );
}
