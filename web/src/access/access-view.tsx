import type { Claims } from '@headroom/client-sdk';
import { useLoad } from '../api/use-load';
import { useAuction } from '../auction/live-auction';
import { Loaded } from '../ui/states';
import { Note } from '../ui/tones';
import { AccessLogPanel } from './access-log-panel';
import { useIdentity } from './identity';
import { OwnLinks } from './own-links';

const CLAIMS_POLL_MS = 5000;
const MAX_NAMES_SHOWN = 20;

function ClaimsNote({ claims: { unclaimed, isEverySeatClaimed } }: { claims: Claims }) {
  const isAnonymous = useAuction().bidders === undefined;
  if (isEverySeatClaimed) return <Note tone="good">No bidder’s seat is unclaimed.</Note>;
  const names = unclaimed.slice(0, MAX_NAMES_SHOWN).map(({ name }) => name);
  const more = unclaimed.length - names.length;
  return (
    <Note tone="neutral" title="Not every seat is claimed">
      The operator has seen the link of an unclaimed seat.{' '}
      {names.length > 0 && `Unclaimed: ${names.join(', ')}${more > 0 ? ` and ${more} more` : ''}. `}
      {isAnonymous && 'Other bidders are not named in an anonymous auction.'}
    </Note>
  );
}

export function AccessView() {
  const { role } = useIdentity().party;
  const { id } = useAuction();
  const claims = useLoad(['claims', id], ({ access }) => access.claims(id), {
    refetchInterval: CLAIMS_POLL_MS,
  });
  return (
    <>
      <Loaded query={claims}>{(loaded) => <ClaimsNote claims={loaded} />}</Loaded>
      {role !== 'operator' && <OwnLinks />}
      <AccessLogPanel auctionId={id} />
      {role === 'auditor' && <AccessLogPanel auctionId={null} />}
    </>
  );
}
