const TOKEN_BYTES = 32;

/** A random token, such as `HeadroomClient.claim` takes. */
export function newToken(): string {
  const base64 = btoa(String.fromCharCode(...crypto.getRandomValues(new Uint8Array(TOKEN_BYTES))));
  return `hr_${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}
