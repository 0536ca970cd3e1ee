import { createDatabase } from '../support/database';
import { startRelay } from '../support/relay';
import { eventually, startTestServer } from '../support/server';

let relay, server;

const statusOf = async (path) => (await fetch(server.url + path)).status;

beforeAll(async () => {
  relay = await startRelay(await createDatabase());
  server = await startTestServer({ databaseUrl: relay.url, logLevel: 'silent' });
});
afterAll(async () => {
  relay.cut();
  await server.stop();
  relay.close();
});

describe.each(['cut', 'silence'])('with the link to the database broken by a %s', (fault) => {
  it('requests get `unavailable`, readiness fails, and the server recovers', async () => {
    expect((await server.api('GET /me')).status).toBe(200);
    relay[fault]();

    const { headers, body } = await server.api('GET /me');
    expect(body).toMatchObject({ status: 503, code: 'unavailable' });
    expect(headers.get('retry-after')).toBe('1');
    await eventually(async () => (await statusOf('/health/ready')) === 503);
    expect(await statusOf('/health/live')).toBe(200);

    relay.mend();
    await eventually(async () => (await statusOf('/health/ready')) === 200);
    expect((await server.api('GET /me')).status).toBe(200);
  });
});
