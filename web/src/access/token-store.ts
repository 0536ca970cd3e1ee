import { useSyncExternalStore } from 'react';
import { browserStore, tabStore } from '../ui/storage';
import { tokenIn } from './address';
import { OtherTabs } from './other-tabs';

// The token lives in session storage, which is each tab's own, so tabs can hold different roles.
// Only on request is it also kept in local storage, where it outlasts the last tab.
const KEY = 'headroom:token';
/** The new token of a claim that was sent, until the server's answer has come. */
export const PENDING_CLAIM_KEY = 'headroom:claiming';

let token = tabStore.read<string>(KEY);
const listeners = new Set<() => void>();
const otherTabs = new OtherTabs(
  () => token,
  (next) => (next === null ? forgetToken() : setToken(next)),
);

function setToken(next: string | null): void {
  token = next;
  tabStore.write(KEY, next);
  for (const listener of listeners) listener();
}

export function rememberedToken(): string | null {
  return browserStore.read<string>(KEY);
}

export function isRemembered(): boolean {
  return token !== null && rememberedToken() === token;
}

export function setRemembered(isWanted: boolean): void {
  if (isWanted || isRemembered()) browserStore.write(KEY, isWanted ? token : null);
}

/** For the same party's new token: its drafts stay. */
export function replaceToken(next: string): void {
  const wasRemembered = isRemembered();
  tabStore.write(PENDING_CLAIM_KEY, null);
  otherTabs.replace(token, next);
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
  otherTabs.replace(token, null);
  forgetToken();
}

function forgetToken(): void {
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

/** A page of the console that was opened in a new tab goes on as the tab that it came from. */
export async function findToken(): Promise<void> {
  takeTokenFromAddress();
  if (token !== null) return;
  const borrowed = location.pathname === '/' ? null : await otherTabs.borrow();
  setToken(token ?? borrowed ?? rememberedToken());
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useToken(): string | null {
  return useSyncExternalStore(subscribe, () => token);
}
