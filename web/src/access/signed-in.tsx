import { hasCode, HeadroomClient, type Party } from '@headroom/client-sdk';
import { useQuery } from '@tanstack/react-query';
import type { PropsWithChildren } from 'react';
import { IDENTITY_KEY } from '../api/query-client';
import { Loaded } from '../ui/states';
import { tabStore } from '../ui/storage';
import { IdentityContext } from './identity';
import { SignIn } from './sign-in';
import { PENDING_CLAIM_KEY, replaceToken } from './token-store';

/** If the answer to a claim was lost, the old token is refused and the new one works. */
async function finishClaim(client: HeadroomClient, error: unknown): Promise<Party> {
  const claimed = tabStore.read<string>(PENDING_CLAIM_KEY);
  if (claimed === null || !hasCode(error, 'unauthenticated')) throw error;
  replaceToken(await client.claim(claimed));
  return client.me();
}

/** Shows its children for as long as the server accepts the token. */
export function SignedIn({ token, children }: PropsWithChildren<{ token: string }>) {
  const query = useQuery({
    queryKey: IDENTITY_KEY,
    queryFn: async () => {
      const client = new HeadroomClient({ url: location.origin, token, retryForMs: 4000 });
      return { client, party: await client.me().catch((error) => finishClaim(client, error)) };
    },
    staleTime: Infinity,
    refetchInterval: ({ state }) => !state.data && !hasCode(state.error, 'unauthenticated') && 3000,
  });
  if (hasCode(query.error, 'unauthenticated')) return <SignIn isRefused />;
  return (
    <Loaded query={query} waitingText="Signing in…">
      {(identity) => <IdentityContext value={identity}>{children}</IdentityContext>}
    </Loaded>
  );
}
