import { setUpAuction } from '../support/auction';
import { startTestServer } from '../support/server';

let server;
afterEach(() => server.stop());

const statusOf = async (token) => (await server.api('GET /me', { token })).status;
async function restart(settings) {
  await server.stop();
  server = await startTestServer({ databaseUrl: server.databaseUrl, ...settings });
}

test("the first operator's token is made once, and a new one in the settings replaces it", async () => {
  server = await startTestServer({ operatorToken: null });
  const made = server.newOperatorToken;
  await restart({ operatorToken: null });
  expect([server.newOperatorToken, await statusOf(made)]).toEqual([null, 200]);

  await restart({});

  expect([await statusOf(made), await statusOf(server.operatorToken)]).toEqual([401, 200]);
});

test('a revoked token stays revoked, even if it is still in the settings', async () => {
  server = await startTestServer();
  const { id } = (await server.api('GET /me')).body;
  expect((await server.api(`POST /parties/${id}/revoke`)).body.detail).toMatch(/no operator/);
  const { token } = (await server.api('POST /operators', { body: { name: 'Night desk' } })).body;

  await server.api(`POST /parties/${id}/revoke`, { token });
  await restart({});

  expect(await statusOf(server.operatorToken)).toBe(401);
  expect((await server.api('GET /operators', { token })).body.items).toMatchObject([
    { name: 'Operator', isRevoked: true },
    { name: 'Night desk', isRevoked: false },
  ]);
});

test('tokens are stored only as hashes, and changes of access are in the record', async () => {
  server = await startTestServer();
  const auction = await setUpAuction(server);
  const auditor = await auction.call('POST /auditors', { name: 'Audit office' });
  await server.api(`POST /parties/${auditor.id}/revoke`, { body: { reason: 'Engagement over' } });

  const stored = JSON.stringify(
    await server.query('SELECT * FROM tokens, parties, record_entries'),
  );
  for (const token of [server.operatorToken, auditor.token, auction.bidders[0].token])
    expect(stored).not.toContain(token);
  expect(
    await server.query(
      `SELECT entry FROM record_entries WHERE type = 'access-changed' ORDER BY index`,
    ),
  ).toMatchObject([
    { entry: { change: 'issued', name: 'Audit office', by: 'Operator' } },
    { entry: { change: 'revoked', reason: 'Engagement over' } },
  ]);
  expect((await auction.call('GET /parties')).items.map(({ isRevoked }) => isRevoked)).toEqual([
    false,
    false,
    true,
  ]);
});

test('failed sign-ins are limited without locking out good tokens at the same address', async () => {
  server = await startTestServer();
  const { bidders } = await setUpAuction(server);

  const statuses = [];
  for (let i = 0; i < 32; i++) statuses.push(await statusOf(`guess-${i}`));

  expect(statuses).toEqual([...Array(30).fill(401), 429, 429]);
  expect([await statusOf(server.operatorToken), await statusOf(bidders[0].token)]).toEqual([
    200, 200,
  ]);
});

test('requests that a bidder abandons do not use up its turns', async () => {
  server = await startTestServer();
  const auction = await setUpAuction(server, { productCount: 500 });
  const { token } = auction.bidders[0];
  const abandon = new AbortController();
  const options = { headers: { authorization: `Bearer ${token}` }, signal: abandon.signal };
  const requests = Array.from({ length: 40 }, () =>
    fetch(`${server.url}/api/v1/auctions/${auction.id}`, options),
  );

  await Promise.race(requests);
  abandon.abort();
  await Promise.allSettled(requests);

  expect((await auction.snapshot(token)).me.number).toBe(1);
});
