import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EmbeddedPostgres } from '../../src/platform/database/embedded/embedded-postgres';

/**
 * One PostgreSQL serves the whole run. It starts when a test file first asks for its address, so
 * a run of pure tests does not pay for it.
 */
export default async function setUp() {
  // Half an hour off, and with summer time: a mix-up of local time and UTC cannot go unseen.
  process.env.TZ = 'America/St_Johns';
  // Tests never touch the database of whoever runs them.
  delete process.env.DATABASE_URL;

  const folder = await mkdtemp(join(tmpdir(), 'headroom-test-'));
  let postgres;
  const desk = createServer((_request, response) => {
    // A test file that came to reuse this connection might find it closing.
    response.setHeader('Connection', 'close');
    postgres ??= EmbeddedPostgres.start(join(folder, 'shared'));
    postgres.then(
      ({ url }) => response.end(url),
      (error) => response.writeHead(500).end(error.message),
    );
  });
  await once(desk.listen(0, '127.0.0.1'), 'listening');
  process.env.TEST_POSTGRES_DESK = `http://127.0.0.1:${desk.address().port}`;
  process.env.TEST_RUN_FOLDER = folder;

  globalThis.tearDownTestRun = async () => {
    desk.close().closeAllConnections();
    await postgres?.then(
      (running) => running.stop(),
      () => {},
    );
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  };
}
