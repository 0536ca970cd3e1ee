/** The console is being used on the very computer that serves it. */
export const IS_ON_LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(location.hostname);

/** Browsers send the fragment to no server, so it stays out of logs and referrers. */
export function signInLink(token: string): string {
  return `${location.origin}/#token=${encodeURIComponent(token)}`;
}

/** The token in a sign-in link, or null if the text is no such link. */
export function tokenIn(link: string): string | null {
  const encoded = /#token=([^&\s]+)/.exec(link)?.[1] ?? null;
  try {
    return encoded && decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}
