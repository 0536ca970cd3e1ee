import type { Outcome } from '@headroom/client-sdk';
import { Button, Group } from '@mantine/core';
import { Printer } from 'lucide-react';
import { LARGEST_PAGE, useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';
import { PhaseNote } from '../auction/phase-note';
import { CsvDownloads } from '../evidence/csv-downloads';
import { count, figure, money, mw, sum } from '../format/figures';
import { dateTime } from '../format/times';
import { RulesInWords } from '../rules/rules-in-words';
import { Fact, Facts, Hash, Stat, Stats } from '../ui/facts';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { EquilibriumReport } from './equilibrium-report';
import { AwardsPanel, PaymentsPanel } from './outcome-tables';

const POLL_MS = 1000;

/** Ties a printed result to the one record that it came from. */
function Seal() {
  const { id } = useAuction();
  const query = useLoad(
    ['final-checkpoint', id],
    async (client) =>
      (await client.history.checkpoints(id, LARGEST_PAGE).all()).find(({ isFinal }) => isFinal) ??
      null,
    { staleTime: Infinity, refetchInterval: ({ state }) => state.data === null && POLL_MS },
  );
  return (
    <Panel title="The record’s seal">
      <Loaded query={query}>
        {(seal) =>
          seal ? (
            <Facts>
              <Fact label="Auction">
                <Hash>{id}</Hash>
              </Fact>
              <Fact label="Sealed">
                {dateTime(seal.at)}, with {count(seal.size, 'entry', 'entries')}
              </Fact>
              <Fact label="Root hash">
                <Hash>{seal.rootHash}</Hash>
              </Fact>
              <Fact label="Signing key">
                <Hash>{seal.keyId}</Hash>
              </Fact>
              <Fact label="Signature">
                <Hash>{seal.signature}</Hash>
              </Fact>
            </Facts>
          ) : (
            'The record is sealed once its last equilibrium check is stored.'
          )
        }
      </Loaded>
    </Panel>
  );
}

function Result({ outcome: { bidders, unsold, revenue } }: { outcome: Outcome }) {
  const auction = useAuction();
  const { products, round, me } = auction;
  const own = bidders.find(({ bidder }) => bidder === me?.number);
  return (
    <>
      <Group gap="xs" justify="flex-end" className="no-print">
        <CsvDownloads tables={['awards']} />
        <Button size="xs" leftSection={<Printer size={15} />} onClick={() => print()}>
          Print the result
        </Button>
      </Group>
      {own && (
        <Note
          tone={own.awards.length > 0 ? 'good' : 'neutral'}
          title={
            own.awards.length > 0
              ? `You won ${count(own.awards.length, 'product')}, ${mw(own.awardedMw)} in all`
              : 'You won no product'
          }
        >
          You owe {money(own.totalDue)}.
        </Note>
      )}
      <Stats>
        <Stat label="Revenue">{money(revenue)}</Stat>
        <Stat label="Capacity sold" hint={`of ${mw(sum(products.map((product) => product.mw)))}`}>
          {mw(sum(bidders.map(({ awardedMw }) => awardedMw)))}
        </Stat>
        <Stat label="Products sold">
          {figure(products.length - unsold.length)} of {figure(products.length)}
        </Stat>
        <Stat label="Rounds">{figure(round)}</Stat>
      </Stats>
      <PaymentsPanel bidders={bidders} />
      <AwardsPanel bidders={bidders} />
      <EquilibriumReport round={round} />
      <Seal />
      <div className="print-only">
        <Panel title="Rules">
          <RulesInWords auction={auction} />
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
