import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DataSource } from 'typeorm';
import { connectDataSource } from '../../src/platform/database/data-source';
import { WatchedConnection } from '../../src/platform/database/watched-connection';
import { StudyQueue } from '../../src/modules/operator/queue/study-queue';
import { setUpAuction } from '../support/auction';
import { createDatabase, queryDatabase } from '../support/database';
import { AWKWARD_DEFAULTS, setDefaults } from '../support/database-faults';
import { eventually, startTestServer } from '../support/server';

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

async function serverOn(databaseUrl, settings = {}) {
  const server = await startTestServer({ databaseUrl, ...settings });
  cleanUps.push(() => server.stop());
  return server;
}

/** Bids race each close, and every one with a receipt must be in that round's result. */
async function expectRacedBidsToCount(server) {
  const auction = await setUpAuction(server, {
    rules: { roundSeconds: 600 },
    bidders: [{ name: 'Łódź' }],
  });
  const bidder = await auction.seat(1);
  let amount = 0;
  for (let round = 1; round <= 8; round++) {
    await auction.call(`POST /rounds/${round}/open`);
    await bidder.bid(round, { 1: ++amount });
    const closing = auction.call(`POST /rounds/${round}/close`);
    while ((await bidder.bid(round, { 1: amount + 1 })).ok) amount += 1;
    expect((await closing).standing[0].price).toBe(`${amount}.00`);
  }
  const [{ isSame }] = await server.query(
    `SELECT name = U&'\\0141\\00F3d\\017A' AS "isSame" FROM parties WHERE role = 'bidder'`,
  );
  expect(isSame).toBe(true);
}

describe("the database's own defaults", () => {
  test('change nothing in an auction', async () => {
    const url = await createDatabase();
    await setDefaults(url, AWKWARD_DEFAULTS);
    await expectRacedBidsToCount(await serverOn(url));
  });

  test.each([
    ['off', 'on'],
    ['local', 'on'],
    ['remote_apply', 'remote_apply'],
  ])(
    'give way on every connection, with synchronous_commit %s becoming %s',
    async (given, used) => {
      const url = await createDatabase();
      await setDefaults(url, { ...AWKWARD_DEFAULTS, synchronous_commit: given });
      const [pool, listener] = [
        await connectDataSource(url, 4),
        await WatchedConnection.open(url, 'test', () => {}),
      ];
      cleanUps.push(() => Promise.all([pool.destroy(), listener.close()]));

      const sql = `SELECT current_setting('synchronous_commit') AS commit, pg_sleep(0.05),
      current_setting('transaction_isolation') AS isolation`;
      const answers = await Promise.all([
        ...Array.from({ length: 4 }, () => pool.query(sql)),
        listener.use(async (client) => (await client.query(sql)).rows),
      ]);

      expect(answers.flat()).toMatchObject(
        Array(5).fill({ commit: used, isolation: 'read committed' }),
      );
    },
  );
});

test('a broken study queue is an error, and does not look empty', async () => {
  const server = await serverOn(await createDatabase(), { studyWorkers: 0 });
  const queue = server.app.get(StudyQueue);
  expect(await queue.claimNext()).toBeNull();

  await server.app.get(DataSource).query('ALTER TABLE pgboss.job RENAME priority TO lost');

  await expect(queue.claimNext()).rejects.toThrow('priority');
});

const PGBOUNCER_ENV = { PATH: `${process.env.PATH}:/usr/sbin` };
const hasPgBouncer = spawnSync('pgbouncer', ['--version'], { env: PGBOUNCER_ENV }).status === 0;
if (!hasPgBouncer) console.warn('pgbouncer is not installed, so its tests are skipped');

(hasPgBouncer ? describe : describe.skip)('PgBouncer', () => {
  /** The URL of a new database, by way of a PgBouncer with these lines of settings. */
  async function pooled(...settings) {
    const url = new URL(await createDatabase());
    const trial = createServer();
    await once(trial.listen(0, '127.0.0.1'), 'listening');
    const { port } = trial.address();
    await once(trial.close(), 'close');
    // It refuses to run as root, and another user cannot read the run's own folder.
    const folder = mkdtempSync(join(tmpdir(), 'headroom-pgbouncer-'));
    chmodSync(folder, 0o755);
    const lines = [
      '[databases]',
      `* = host=${url.hostname} port=${url.port} user=${url.username} password=${url.password}`,
      '[pgbouncer]',
      ...[
        'listen_addr = 127.0.0.1',
        `listen_port = ${port}`,
        'unix_socket_dir =',
        'auth_type = any',
      ],
      ...settings,
    ];
    writeFileSync(join(folder, 'pgbouncer.ini'), lines.join('\n'));
    const user = process.getuid() === 0 ? ['--user=nobody'] : [];
    const child = spawn('pgbouncer', [...user, join(folder, 'pgbouncer.ini')], {
      env: PGBOUNCER_ENV,
      stdio: 'ignore',
    });
    const exited = once(child, 'exit');
    cleanUps.push(async () => {
      child.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true });
    });
    url.port = port;
    await eventually(() => queryDatabase(url.href, 'SELECT'));
    return url.href;
  }

  test('works in session mode', async () => {
    await expectRacedBidsToCount(await serverOn(await pooled('pool_mode = session')));
  });

  test.each(
    [
      ['pool_mode = transaction'],
      ['pool_mode = transaction', 'server_round_robin = 1'],
      ['pool_mode = transaction', 'default_pool_size = 1'],
      ['pool_mode = statement'],
    ].map((settings) => [settings]),
  )('is refused with %j', async (settings) => {
    const url = await pooled(
      ...settings,
      'ignore_startup_parameters = statement_timeout, idle_in_transaction_session_timeout',
    );
    if (!settings.includes('default_pool_size = 1')) {
      await Promise.all([1, 2, 3].map(() => queryDatabase(url, 'SELECT pg_sleep(0.1)')));
    }

    await expect(serverOn(url)).rejects.toThrow('pool_mode = session');
  });
});
