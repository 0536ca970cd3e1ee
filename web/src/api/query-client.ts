import { hasCode } from '@headroom/client-sdk';
import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';

export const IDENTITY_KEY = ['identity'];

export function createQueryClient(): QueryClient {
  /** Asking again who is signed in leads to the sign-in page. */
  function onError(error: Error) {
    const isKnown = hasCode(client.getQueryState(IDENTITY_KEY)?.error, 'unauthenticated');
    if (hasCode(error, 'unauthenticated') && !isKnown) {
      void client.refetchQueries({ queryKey: IDENTITY_KEY });
    }
  }
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError }),
    mutationCache: new MutationCache({ onError }),
    // The SDK repeats what is safe to repeat, and nothing may wait to be sent at some later time.
    defaultOptions: {
      queries: { retry: false, networkMode: 'always', refetchOnWindowFocus: false },
      mutations: { networkMode: 'always' },
    },
  });
  return client;
}
