import type { AnyOutcome } from '@headroom/client-sdk';
import { Group } from '@mantine/core';
import { FileSignature } from 'lucide-react';
import { useIdentity } from '../access/identity';
import { auctionPath, useAuction } from '../auction/live-auction';
import { LinkButton } from '../ui/links';
import { Panel } from '../ui/panel';
import { RegisterLink } from './register-link';

/** A bidder gets the way to its own letter, and the operator and auditors to every winner's. */
export function LetterLinks({ outcome }: { outcome: AnyOutcome }) {
  const auction = useAuction();
  const { me, studyId, rehearsalOf } = auction;
  const isRegistered = useIdentity().party.role === 'operator' && studyId !== null && !rehearsalOf;
  const winners = outcome.bidders.filter(
    ({ bidder, awards }) => awards.length > 0 && (!me || me.number === bidder),
  );
  if (winners.length === 0) return null;
  return (
    <div className="no-print">
      <Panel
        title={me ? 'Your award letter' : 'Award letters'}
        hint="To print and sign."
        actions={isRegistered && <RegisterLink studyId={studyId} />}
      >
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
