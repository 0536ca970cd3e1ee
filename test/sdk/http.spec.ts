import { HeadroomClient } from '@headroom/client-sdk';
import { problem, ScriptedServer, useScriptedServer } from './scripted-server';

let server;
useScriptedServer((started) => (server = started));

const hangUp = (response) => response.destroy();

describe('retries', () => {
  it('repeats a read through a lost answer, an outage and a rate limit', async () => {
    server.answers = [hangUp, problem(503, 'unavailable'), problem(429, 'rate-limited')];
    await expect(server.client().auctions.get('a')).resolves.toMatchObject({ id: 'a' });
    expect(server.requests).toHaveLength(4);
  });

  it('repeats a close, which is safe', async () => {
    server.answers = [hangUp];
    await server.client().auctions.closeRound('a', 3);
    expect(server.requests).toEqual(Array(2).fill('POST /api/v1/auctions/a/rounds/3/close'));
  });

  it.each([
    ['unreachable', hangUp],
    ['unavailable', problem(503, 'unavailable')],
  ])('does not repeat an extension that may have taken effect (%s)', async (code, answer) => {
    server.answers = [answer];
    const extension = server.client().auctions.extendRound('a', 1, { seconds: 60 });
    await expect(extension).rejects.toMatchObject({ code });
    expect(server.requests).toHaveLength(1);
  });

  it('repeats an extension that was turned away at the door', async () => {
    server.answers = [problem(429, 'rate-limited')];
    await server.client().auctions.extendRound('a', 1, { seconds: 60 });
    expect(server.requests).toHaveLength(2);
  });

  it('moves on from a server that is down, whatever the request', async () => {
    const stopped = await new ScriptedServer().start();
    await stopped.stop();
    await server.client({ url: [stopped.url, server.url] }).auctions.announce('a', 'Hello');
    expect(server.requests).toEqual(['POST /api/v1/auctions/a/announcements']);
  });

  it('gives up on a silent server', async () => {
    server.answers = [() => undefined];
    await expect(server.client({ timeoutMs: 50, retryForMs: 0 }).me()).rejects.toMatchObject({
      code: 'unreachable',
      message: `No answer from ${server.url} within 50 ms`,
    });
  });
});

describe('errors', () => {
  it("carries a refusal's code, status and message", async () => {
    server.answers = [problem(403, 'forbidden')];
    await expect(server.client().me()).rejects.toMatchObject({
      name: 'HeadroomError',
      code: 'forbidden',
      status: 403,
      message: 'No: forbidden',
    });
  });

  it.each([
    [200, 'internal'],
    [413, 'too-large'],
    [502, 'unreachable'],
  ])("reads another program's page with status %d as %s", async (status, code) => {
    server.answers = [(response) => response.writeHead(status).end('<html>')];
    await expect(server.client({ retryForMs: 0 }).me()).rejects.toMatchObject({ code, status });
  });

  it.each([
    [{ url: 'localhost:3000', token: 't' }, /"localhost:3000" is not an address/],
    [{ url: [], token: 't' }, /no server/],
    [{ url: 'http://127.0.0.1', token: undefined }, /token is missing/],
  ])('refuses the options %j', (options, message) => {
    expect(() => new HeadroomClient(options)).toThrow(message);
  });
});

it('keeps a path prefix, and escapes ids and queries', async () => {
  const client = server.client({ url: `${server.url}/grid/` });
  await client.networks.buses('../x', { search: 'a&b', limit: undefined });
  expect(server.requests).toEqual(['GET /grid/api/v1/networks/..%2Fx/buses?search=a%26b']);
});

it('follows pages, keeping the filter', async () => {
  server.answers = [{ json: { items: [1, 2], next: 'c' } }, { json: { items: [3], next: null } }];
  expect(await server.client().history.bids('a', { bidder: 2 }).all()).toEqual([1, 2, 3]);
  expect(server.requests[1]).toBe('GET /api/v1/auctions/a/bids?bidder=2&after=c');
});

describe('waiting', () => {
  it("rejects with a failed study's own error", async () => {
    const error = { code: 'invalid', message: 'Bus 9 is on a dead island' };
    server.answers = [{ json: { status: 'running' } }, { json: { status: 'failed', error } }];
    await expect(server.client().studies.waitForResult('s')).rejects.toMatchObject(error);
  });

  it('stops on a signal', async () => {
    const waiting = new AbortController();
    const options = {
      signal: waiting.signal,
      onProgress: () => waiting.abort(new Error('Enough')),
    };
    await expect(server.client().studies.waitForResult('s', options)).rejects.toThrow('Enough');
  });

  it('stays with the round whose check was pending', async () => {
    server.answers = [
      { status: 202, json: { status: 'pending', round: 4 } },
      { json: { round: 4, verdict: 'holds' } },
    ];
    await server.client().history.waitForEquilibrium('a');
    expect(server.requests[1]).toBe('GET /api/v1/auctions/a/equilibrium?round=4');
  });
});
