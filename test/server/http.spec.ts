import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { eventually, startTestServer } from '../support/server';

const METRICS_TOKEN = 'test-metrics-token-0123456789abcdef';
const PARTNER = 'https://partner.example';

let server;

const bearer = (token) => ({ authorization: `Bearer ${token}` });
const get = (path, headers) => fetch(server.url + path, { headers });

async function post(path, body, headers = { 'content-type': 'application/json' }) {
  const response = await fetch(`${server.url}/api/v1${path}`, {
    method: 'POST',
    headers: { ...bearer(server.operatorToken), ...headers },
    body,
  });
  return response.json();
}

beforeAll(async () => {
  server = await startTestServer({
    metricsToken: METRICS_TOKEN,
    allowedOrigins: [PARTNER],
    maxConnections: 1,
    logLevel: 'silent',
  });
});
afterAll(() => server.stop());

describe('errors', () => {
  it('are problem documents', async () => {
    const { status, headers, body } = await server.api('GET /me', { token: null });
    expect(status).toBe(401);
    expect(headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect(headers.get('www-authenticate')).toBe('Bearer');
    expect(body).toEqual({
      type: 'about:blank',
      title: 'Unauthorized',
      status: 401,
      detail: 'A token is required',
      code: 'unauthenticated',
    });
  });

  it.each([
    ['an unknown route', ['/nowhere', '{}'], 404, 'not-found'],
    ['a path that cannot be decoded', ['/parties/%E0%A4/revoke', '{}'], 400, 'invalid'],
    ['a body that is not an object', ['/operators', 'null'], 400, 'invalid'],
    ['a body over the limit', ['/operators', `"${'x'.repeat(4 << 20)}"`], 413, 'too-large'],
    [
      'a body that is not the gzip it claims',
      ['/operators', '{}', { 'content-type': 'application/json', 'content-encoding': 'gzip' }],
      400,
      'invalid',
    ],
    [
      'an upload that is cut short',
      ['/networks', '--b\r\n', { 'content-type': 'multipart/form-data; boundary=b' }],
      400,
      'invalid',
    ],
  ])('answer %s', async (_, sent, status, code) => {
    expect(await post(...sent)).toMatchObject({ status, code });
  });

  it('say where JSON is broken', async () => {
    const { detail } = await post('/operators', '{"name": "A",}');
    expect(detail).toBe('The request is not valid JSON at position 13');
  });

  it('tell nothing of a mistake of ours', async () => {
    await server.query('ALTER TABLE signing_keys RENAME TO mislaid');
    const { body } = await server.api('GET /keys');
    await server.query('ALTER TABLE mislaid RENAME TO signing_keys');
    expect(body).toMatchObject({ status: 500, code: 'internal' });
    expect(body.detail).not.toMatch(/signing_keys|relation/);
  });
});

describe('headers', () => {
  it('forbid framing, foreign scripts and caching', async () => {
    const { headers } = await server.api('GET /me');
    expect(headers.get('content-security-policy')).toMatch(
      /frame-ancestors 'none'.*script-src 'self'/,
    );
    expect(headers.get('cache-control')).toBe('no-store');
    expect(headers.has('x-powered-by')).toBe(false);
  });

  it('let in the pages of listed origins only', async () => {
    const allowed = async (origin) =>
      (await get('/api/v1/keys', { origin })).headers.get('access-control-allow-origin');
    expect(await allowed(PARTNER)).toBe(PARTNER);
    expect(await allowed('https://other.example')).toBeNull();
  });
});

describe('metrics', () => {
  it('are for the scraper and for operators, not for bidders', async () => {
    const products = [{ bus: 1, kind: 'firm', mw: 10, risk: 0 }];
    const auction = await server.api('POST /auctions', { body: { name: 'A', products } });
    const bidder = await server.api(`POST /auctions/${auction.body.id}/bidders`, {
      body: { name: 'Bidder A' },
    });
    const tokens = [METRICS_TOKEN, server.operatorToken, bidder.body.token, ''];
    const answers = await Promise.all(tokens.map((token) => get('/metrics', bearer(token))));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 401]);

    const text = await answers[0].text();
    expect(text).toContain('headroom_database_up 1');
    expect(text).toContain('process_resident_memory_bytes');
    expect(text).toContain('route="/api/v1/auctions/:id/bidders",status="201"');
    expect(text).not.toContain(auction.body.id);
  });

  it("leave the scraper's token good for nothing else", async () => {
    expect((await server.api('GET /auctions', { token: METRICS_TOKEN })).status).toBe(401);
  });
});

describe('connections', () => {
  const open = () =>
    connect(new URL(server.url).port, '127.0.0.1')
      .on('error', () => {})
      .resume();

  it('beyond the limit are dropped, and those that never finish a request are too', async () => {
    const http = server.app.getHttpServer();
    const dropped = once(http, 'drop');
    const sockets = Array.from({ length: http.maxConnections + 1 }, open);
    for (const socket of sockets) socket.write('GET /health/live HTTP/1.1\r\n');
    await dropped;

    const { headersTimeout } = http;
    http.headersTimeout = 1;
    await eventually(() => sockets.every((socket) => socket.closed), 20_000);
    http.headersTimeout = headersTimeout;
    expect((await get('/health/live')).status).toBe(200);
  });
});

describe('a second server with a new key', () => {
  it('publishes it beside the old one', async () => {
    const { body: before } = await server.api('GET /keys', { token: null });
    const second = await startTestServer({ databaseUrl: server.databaseUrl, logLevel: 'silent' });
    const { body: after } = await second.api('GET /keys', { token: null });
    await second.stop();
    expect(after.currentKeyId).not.toBe(before.currentKeyId);
    expect(after.keys).toEqual([
      ...before.keys,
      expect.objectContaining({ keyId: after.currentKeyId }),
    ]);
  });
});

describe('stopping', () => {
  it('answers the request under way, and turns new ones away', async () => {
    const slow = request(`${server.url}/api/v1/operators`, {
      method: 'POST',
      headers: {
        ...bearer(server.operatorToken),
        'content-type': 'application/json',
        expect: '100-continue',
      },
    });
    await once(slow, 'continue');
    const stopped = server.stop();
    expect((await get('/health/ready')).status).toBe(503);
    expect((await get('/health/live')).status).toBe(200);

    const [response] = await once(slow.end('{"name": "Night shift"}'), 'response');
    expect(response.resume().statusCode).toBe(201);
    await stopped;
    await expect(get('/health/live')).rejects.toThrow();
  });
});
