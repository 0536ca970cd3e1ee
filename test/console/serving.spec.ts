import { startTestServer } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());

const get = (path) => fetch(server.url + path);

it.each(['/', '/auctions/any-id/rounds?round=3', '/studies/new', '/networks', '/operators'])(
  'serves the console at %s',
  async (path) => {
    const response = await get(path);
    expect(response.status).toBe(200);
    expect(await response.text()).toContain('<div id="root">');
  },
);

it.each(['/api/v1/nothing', '/assets/gone.js', '/auctionsx'])(
  'does not answer %s with the console',
  async (path) => {
    const response = await get(path);
    expect([response.status, (await response.json()).code]).toEqual([404, 'not-found']);
  },
);

it('allows no outside host, no inline script and no referrer', async () => {
  const { headers } = await get('/');
  const policy = headers.get('content-security-policy').split('; ');
  expect(policy).toEqual(
    expect.arrayContaining(["default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"]),
  );
  const sources = policy.flatMap((directive) => directive.split(' ').slice(1));
  expect(sources.filter((source) => !/^'(self|none|nonce-.+)'$/.test(source))).toEqual([]);
  expect(headers.get('referrer-policy')).toBe('no-referrer');
});

it('gives each page a nonce of its own', async () => {
  const nonces = [];
  for (const response of [await get('/'), await get('/')]) {
    const [, nonce] = /'nonce-(.+?)'/.exec(response.headers.get('content-security-policy'));
    expect(await response.text()).toContain(`property="csp-nonce" nonce="${nonce}"`);
    expect(response.headers.get('cache-control')).toBe('no-store');
    nonces.push(nonce);
  }
  expect(nonces[0]).not.toBe(nonces[1]);
});

it('lets browsers keep its assets', async () => {
  const [script] = /\/assets\/[^"]+\.js/.exec(await (await get('/')).text());
  const { headers } = await get(script);
  expect(headers.get('content-type')).toContain('javascript');
  expect(headers.get('cache-control')).toContain('immutable');
});
