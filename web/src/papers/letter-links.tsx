import type { AnyOutcome } from '@headroom/client-sdk';
import { Group } from '@mantine/core';
import { FileSignature } from 'lucide-react';
import { auctionPath, useAuction } from '../auction/live-auction';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';

/** A bidder gets the way to its own letter, and the operator and auditors to every winner's. */
export function LetterLinks({ outcome }: { outcome: AnyOutcome }) {
  const auction = useAuction();
  const { me } = auction;
  const winners = outcome.bidders.filter(
    ({ bidder, awards }) => awards.length > 0 && (!me || me.number === bidder),
  );
  if (winners.length === 0) return null;
  return (
    <div className="no-print">
      <Panel title={me ? 'Your award letter' : 'Award letters'} hint="To print and sign.">
        <Group gap="xs">
          {winners.map(({ bidder, name }) => (
            <LinkButton
              key={bidder}
              variant={me ? 'filled' : 'default'}
              maw="100%"
              leftSection={<FileSignature size={15} />}
              aria-label={`Award letter for ${name}`}
              to={auctionPath(auction, `letters/${bidder}`)}
            >
              {name}
            </LinkButton>
          ))}
        </Group>
      </Panel>
    </div>
  );
}
