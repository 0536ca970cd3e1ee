import type { Invitation } from '@headroom/client-sdk';
import { tabStore } from '../ui/storage';
import { useStored } from '../ui/use-stored';

const keyOf = (scope: string) => `headroom:invitations:${scope}`;

export function storeInvitations(scope: string, invitations: Invitation[]): void {
  tabStore.write(keyOf(scope), invitations);
}

/** The server shows a token only once, so this tab keeps it until the operator has passed it on. */
export function useInvitations(scope: string) {
  const [list, setList] = useStored<Invitation[]>(keyOf(scope), []);
  // Read afresh, since a list of bidders adds many between two renders.
  const without = (partyId: string) =>
    (tabStore.read<Invitation[]>(keyOf(scope)) ?? list).filter(({ id }) => id !== partyId);
  return {
    list,
    add: (invitation: Invitation) => setList([...without(invitation.id), invitation]),
    remove: (partyId: string) => setList(without(partyId)),
    clear: () => setList(null),
  };
}

export type Invitations = ReturnType<typeof useInvitations>;
