import type { Outcome } from '@headroom/client-sdk';
import { Button, Group } from '@mantine/core';
import { Printer } from 'lucide-react';
import { useLoad } from '../api/use-load';
import { useAuction, useLiveAuction } from '../auction/live-auction';
import { PhaseNote } from '../auction/phase-note';
import { CsvDownloads } from '../evidence/csv-downloads';
import { count, figure, moneyIn, mw, sum } from '../format/figures';
import { dateTime } from '../format/times';
import { RulesInWords } from '../rules/rules-in-words';
import { Fact, Facts, Hash, Stat, Stats } from '../ui/facts';
import { Panel } from '../ui/panel';
import { Empty, Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { EquilibriumReport } from './equilibrium-report';
import { AwardsPanel, PaymentsPanel } from './outcome-tables';

/** Ties a printed result to the one record that it came from. The session checks its signature. */
function Seal() {
  const { session } = useLiveAuction();
  const query = useLoad(['final-checkpoint', session.auctionId], () => session.finalCheckpoint(), {
    staleTime: Infinity,
  });
  return (
    <Panel title="The record’s seal">
      <Loaded query={query} waitingText="Waiting for the record to be sealed…">
        {(seal) => (
          <Facts>
            <Fact label="Auction">
              <Hash>{seal.auctionId}</Hash>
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
        )}
      </Loaded>
    </Panel>
  );
}

function Result({ outcome: { bidders, unsold, revenue } }: { outcome: Outcome }) {
  const auction = useAuction();
  const { products, round, me, currency } = auction;
  const own = bidders.find(({ bidder }) => bidder === me?.number);
  const sold = products.filter(({ number }) => !unsold.includes(number));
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
          You owe {moneyIn(currency, own.totalDue)}.
        </Note>
      )}
      <Stats>
        <Stat label="Revenue">{moneyIn(currency, revenue)}</Stat>
        <Stat label="Capacity sold" hint={`of ${mw(sum(products.map((product) => product.mw)))}`}>
          {mw(sum(sold.map((product) => product.mw)))}
        </Stat>
        <Stat label="Products sold">
          {figure(sold.length)} of {figure(products.length)}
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
