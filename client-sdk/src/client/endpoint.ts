import { HeadroomError } from './error';

export interface ClientOptions {
  /** The server's address. With several servers on one database, the next is tried on a failure. */
  url: string | string[];
  token: string;
  /** How long to wait for the answer to one HTTP request: 60 s unless given. */
  timeoutMs?: number;
  /** How long to keep trying a request that is safe to repeat, or a first `join`: 10 s. */
  retryForMs?: number;
}

/** Where to call, as whom, and with how much patience. */
export class Endpoint {
  token: string;
  /** Settles once a claim that is under way has replaced the token, or has failed to. */
  claiming: Promise<unknown> = Promise.resolve();
  readonly timeoutMs: number;
  readonly retryForMs: number;
  private readonly urls: string[];
  private place = 0;

  constructor({ url, token, timeoutMs = 60_000, retryForMs = 10_000 }: ClientOptions) {
    this.urls = [url].flat().map(baseUrl);
    if (this.urls.length === 0) throw new HeadroomError('invalid', 'url lists no server');
    this.token = typeof token === 'string' ? token.trim() : '';
    if (!/^[ -~]+$/.test(this.token)) {
      throw new HeadroomError('unauthenticated', 'The token is missing or is not plain text');
    }
    this.timeoutMs = timeoutMs;
    this.retryForMs = retryForMs;
  }

  get url(): string {
    return this.urls[this.place];
  }

  /** Calls that fail together move on by one server, not by one each. */
  moveOnFrom(failedUrl: string): void {
    if (failedUrl === this.url) this.place = (this.place + 1) % this.urls.length;
  }
}

function baseUrl(address: string): string {
  const url = /^https?:\/\//i.test(address) ? tryParseUrl(address) : null;
  if (!url) {
    const problem = `${JSON.stringify(address)} is not an address such as http://127.0.0.1:3000`;
    throw new HeadroomError('invalid', problem);
  }
  return url.origin + url.pathname.replace(/(\/api\/v1)?\/*$/, '');
}

function tryParseUrl(address: string): URL | null {
  try {
    return new URL(address);
  } catch {
    return null;
  }
}
