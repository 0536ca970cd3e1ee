import type { HeadroomClient, Party } from '@headroom/client-sdk';
import { createContext, use } from 'react';

interface Identity {
  client: HeadroomClient;
  party: Party;
}

export const IdentityContext = createContext<Identity | null>(null);

export function useIdentity(): Identity {
  const identity = use(IdentityContext);
  if (!identity) throw new Error('Nobody is signed in');
  return identity;
}
