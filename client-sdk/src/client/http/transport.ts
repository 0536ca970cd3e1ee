import type { Problem, Routes } from '../../wire';
import type { Endpoint } from '../endpoint';
import { hasCode, HeadroomError, isTransient } from '../error';
import { retry } from '../waiting';

export type Route = keyof Routes;

/** A browser's `File`, or a name and the content. The name's ending helps to tell the format. */
export type Upload = File | { name: string; bytes: Uint8Array | string };

/** One part of a route's declaration, such as its `body`. */
export type PartOf<R extends Route, Part extends string> =
  Required<Routes[R]> extends Record<Part, infer Type> ? Type : never;

type ProjectPartOf<R extends Route, Part extends string> =
  PartOf<R, 'projects'> extends Record<Part, infer Type> ? Type : never;

export interface Call<R extends Route> {
  /** Values for the path's `:names`, in order. */
  path?: (string | number)[];
  query?: PartOf<R, 'query'>;
  body?: PartOf<R, 'body'>;
  file?: Upload;
  /** Sent in place of the client's own, and without waiting for a claim. */
  token?: string;
}

/** Beside every GET, PUT and PATCH, these change nothing when they are sent twice. */
const REPEATABLE_POSTS: Route[] = [
  'POST /me/claim',
  'POST /me/links/:id/remove',
  'POST /documents',
  'POST /tables/requests',
  'POST /tables/withdrawal-limits',
  'POST /tables/commitments',
  'POST /tables/awards',
  'POST /grids/:id/networks',
  'POST /awards/:id/confirm',
  'POST /awards/:id/in-service',
  'POST /awards/:id/lapse',
  'POST /tables/bidders',
  'POST /tables/envelope',
  'POST /tables/valuation',
  'POST /tables/bids',
  'POST /auctions/:id/bidders/:bidder/remove',
  'POST /auctions/:id/projects/bids-table',
  'POST /auctions/:id/projects/table',
  'POST /auctions/:id/rounds/:n/open',
  'POST /auctions/:id/rounds/:n/close',
  'POST /auctions/:id/rounds/:n/check',
  'POST /auctions/:id/rounds/:n/bidders/:bidder/submissions',
];

/** These and uploads take time in proportion to their size, or to a solver's work. */
const SLOW_ROUTES: Route[] = [
  'GET /studies/:id/envelope',
  'POST /auctions',
  'POST /auctions/:id/corrections',
  'GET /auctions/:id/verification',
  'GET /auctions/:id/amounts-to-win',
  'POST /auctions/:id/rounds/:n/close',
];
const SLOW_CALL_FACTOR = 10;

/** Sends the requests of the `Routes` table, and repeats those that are safe to repeat. */
export class Transport {
  constructor(private readonly endpoint: Endpoint) {}

  json<R extends Route>(route: R, call: Call<R> = {}): Promise<PartOf<R, 'answer'>> {
    return this.send(route, call, readJson) as Promise<PartOf<R, 'answer'>>;
  }

  /** The same call in a project auction, where the route has shapes of its own. */
  projectJson<R extends Route>(
    route: R,
    call: Omit<Call<R>, 'body'> & { body?: ProjectPartOf<R, 'body'> },
  ): Promise<ProjectPartOf<R, 'answer'>> {
    return this.send(route, call as Call<R>, readJson) as Promise<ProjectPartOf<R, 'answer'>>;
  }

  /** The timeout ends with the headers: the body is the caller's to stream. */
  download<R extends Route>(route: R, call: Call<R>): Promise<Response> {
    return this.send(route, call, (response) => Promise.resolve(response));
  }

  private send<R extends Route, Result>(
    route: R,
    call: Call<R>,
    read: (response: Response) => Promise<Result>,
  ): Promise<Result> {
    const giveUpAt = Date.now() + this.endpoint.retryForMs;
    const isRepeatable = /^(GET|PUT|PATCH) /.test(route) || REPEATABLE_POSTS.includes(route);
    return retry(
      () => this.sendOnce(route, call, read),
      (error) => Date.now() < giveUpAt && (isRepeatable ? isTransient(error) : hadNoEffect(error)),
    );
  }

  private async sendOnce<R extends Route, Result>(
    route: R,
    call: Call<R>,
    read: (response: Response) => Promise<Result>,
  ): Promise<Result> {
    if (call.token === undefined) await this.endpoint.claiming;
    const { url } = this.endpoint;
    const token = call.token ?? this.endpoint.token;
    const [method, pattern] = route.split(' ');
    const address = `${url}/api/v1${fillPath(pattern, call.path)}${queryString(call.query)}`;
    const headers = new Headers({ authorization: `Bearer ${token}` });
    if (call.body !== undefined) headers.set('content-type', 'application/json');
    const body = call.file ? multipart(call.file) : JSON.stringify(call.body);

    const isSlow = call.file !== undefined || SLOW_ROUTES.includes(route);
    const timeoutMs = this.endpoint.timeoutMs * (isSlow ? SLOW_CALL_FACTOR : 1);
    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), timeoutMs);
    try {
      const response = await fetch(address, { method, headers, body, signal: timeout.signal });
      if (!response.ok) throw await refusalIn(response);
      return await read(response);
    } catch (cause) {
      const when = timeout.signal.aborted ? ` within ${timeoutMs} ms` : '';
      const error =
        cause instanceof HeadroomError
          ? cause
          : new HeadroomError('unreachable', `No answer from ${url}${when}`, { cause });
      if (hasCode(error, 'unreachable', 'unavailable')) this.endpoint.moveOnFrom(url);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}

/** Node says when a connection was never made; browsers do not. */
function hadNoEffect(error: unknown): boolean {
  const failure = (error as { cause?: { cause?: { code?: string } } }).cause?.cause;
  return hasCode(error, 'rate-limited') || failure?.code === 'ECONNREFUSED';
}

function fillPath(pattern: string, values: (string | number)[] = []): string {
  let next = 0;
  return pattern.replace(/:\w+/g, () => encodeURIComponent(values[next++]));
}

function queryString(query: unknown): string {
  const given = Object.entries(query ?? {}).filter(([, value]) => value != null);
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text && `?${text}`;
}

function multipart(file: Upload): FormData {
  const form = new FormData();
  form.set('file', file instanceof Blob ? file : new Blob([file.bytes as BlobPart]), file.name);
  return form;
}

async function readJson(response: Response): Promise<unknown> {
  if (!isJson(response)) throw await notFromHeadroom(response);
  return response.json();
}

async function refusalIn(response: Response): Promise<HeadroomError> {
  const problem = isJson(response) ? ((await response.json()) as Partial<Problem> | null) : null;
  if (!problem?.code || !problem.detail) return notFromHeadroom(response);
  return new HeadroomError(problem.code, problem.detail, { status: response.status });
}

function isJson(response: Response): boolean {
  return response.headers.get('content-type')?.includes('json') ?? false;
}

/** What a proxy in front of the server means by a status. */
const PROXY_CODES: Record<number, HeadroomError['code']> = {
  413: 'too-large',
  429: 'rate-limited',
  502: 'unreachable',
  503: 'unavailable',
  504: 'unreachable',
};

async function notFromHeadroom(response: Response): Promise<HeadroomError> {
  const { status, url, bodyUsed, body } = response;
  if (!bodyUsed) await body?.cancel();
  const message = `The answer to ${url} (HTTP ${status}) did not come from a Headroom server`;
  return new HeadroomError(PROXY_CODES[status] ?? 'internal', message, { status });
}
