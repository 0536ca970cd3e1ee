import { useSyncExternalStore } from 'react';
import { readStored, writeStored } from '../ui/use-stored';

// The token lives in session storage, which is each tab's own, so tabs can hold different roles.
const KEY = 'headroom:token';
const LINK_FRAGMENT = /#token=([^&\s]+)/;

let token = readStored<string>(sessionStorage, KEY);
const listeners = new Set<() => void>();

/** For the same party's new token: its drafts stay. */
export function replaceToken(next: string | null): void {
  token = next;
  writeStored(sessionStorage, KEY, next);
  for (const listener of listeners) listener();
}

/** Takes a sign-in link or a bare token. */
export function signIn(linkOrToken: string): void {
  const encoded = LINK_FRAGMENT.exec(linkOrToken)?.[1];
  const next = encoded === undefined ? linkOrToken.trim() : decoded(encoded);
  if (next !== token) sessionStorage.clear();
  replaceToken(next);
}

export function signOut(): void {
  sessionStorage.clear();
  history.replaceState(null, '', '/');
  replaceToken(null);
}

/** Browsers send the fragment to no server, so it stays out of logs and referrers. */
export function signInLink(partyToken: string): string {
  return `${location.origin}/#token=${encodeURIComponent(partyToken)}`;
}

export function takeTokenFromAddress(): void {
  const { hash, pathname, search } = location;
  if (!LINK_FRAGMENT.test(hash)) return;
  history.replaceState(null, '', pathname + search);
  signIn(hash);
}

export function useToken(): string | null {
  return useSyncExternalStore(subscribe, () => token);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
