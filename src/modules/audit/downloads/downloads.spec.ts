import { ExpressAdapter } from '@nestjs/platform-express';
import { once } from 'node:events';
import { eventually } from '../../../../test/support/server';
import { Downloads } from './downloads';

const PIECE = 'x'.repeat(2 ** 20);

describe('Downloads', () => {
  const running = new Set();
  const failures = [];
  let server;

  async function* endless(progress = { pieces: 0 }) {
    running.add(progress);
    try {
      for (; progress.pieces < 1_000; progress.pieces++) yield PIECE;
    } finally {
      running.delete(progress);
    }
  }

  async function* broken() {
    yield PIECE;
    throw new Error('The database went away');
  }

  beforeAll(async () => {
    const downloads = new Downloads();
    const app = new ExpressAdapter().getInstance();
    app.get('/:party/:source', async ({ params }, response) => {
      const text = { endless, broken }[params.source]();
      const download = { fileName: 'a.csv', mediaType: 'text/csv', text };
      await downloads.send({ id: params.party }, response, download).catch((error) => {
        failures.push(error.message);
        if (!response.headersSent) response.status(429).end();
      });
    });
    await once((server = app.listen(0, '127.0.0.1')), 'listening');
  });
  afterAll(() => server.close().closeAllConnections());

  const start = (path) => fetch(`http://127.0.0.1:${server.address().port}/${path}`);

  it('waits for clients that do not read, takes only so many, and stops when they leave', async () => {
    const stalled = await Promise.all(Array.from({ length: 8 }, () => start('a/endless')));
    expect((await start('a/endless')).status).toBe(429);
    stalled.push(await start('b/endless'));
    expect(stalled.map(({ status }) => status)).toEqual(Array(9).fill(200));
    expect([...running].filter(({ pieces }) => pieces < 100)).toHaveLength(9);

    await Promise.all(stalled.map(({ body }) => body.cancel()));
    await eventually(() => running.size === 0);
    await (
      await eventually(async () => [await start('a/endless')].find(({ ok }) => ok))
    ).body.cancel();
    expect(new Set(failures.splice(0))).toEqual(new Set([expect.stringContaining('8 downloads')]));
  });

  it('cuts the connection when its source fails', async () => {
    await expect(start('c/broken').then((response) => response.text())).rejects.toThrow();
    expect(failures).toEqual(['The database went away']);
  });
});
