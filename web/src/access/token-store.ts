import { useSyncExternalStore } from 'react';
import { browserStore, tabStore } from '../ui/storage';
import { tokenIn } from './address';

// The token lives in session storage, which is each tab's own, so tabs can hold different roles.
// Only on request is it also kept in local storage, for new tabs to start with.
const KEY = 'headroom:token';

let token = tabStore.read<string>(KEY) ?? browserStore.read<string>(KEY);
tabStore.write(KEY, token);
const listeners = new Set<() => void>();

function setToken(next: string | null): void {
  token = next;
  tabStore.write(KEY, next);
  for (const listener of listeners) listener();
}

export function isRemembered(): boolean {
  return token !== null && browserStore.read(KEY) === token;
}

export function setRemembered(isWanted: boolean): void {
  if (isWanted || isRemembered()) browserStore.write(KEY, isWanted ? token : null);
}

/** For the same party's new token: its drafts stay. */
export function replaceToken(next: string): void {
  const wasRemembered = isRemembered();
  setToken(next);
  setRemembered(wasRemembered);
}

/** Takes a sign-in link or a bare token. Nothing of the party before is left in the tab. */
export function signIn(linkOrToken: string): void {
  const next = tokenIn(linkOrToken) ?? linkOrToken.trim();
  if (next !== token) tabStore.clear();
  setToken(next);
}

export function signOut(): void {
  setRemembered(false);
  tabStore.clear();
  history.replaceState(null, '', '/');
  setToken(null);
}

export function takeTokenFromAddress(): void {
  const { hash, pathname, search } = location;
  if (tokenIn(hash) === null) return;
  history.replaceState(null, '', pathname + search);
  signIn(hash);
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useToken(): string | null {
  return useSyncExternalStore(subscribe, () => token);
}
