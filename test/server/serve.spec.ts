import { HeadroomClient } from '@headroom/client-sdk';
import { execFileSync } from 'node:child_process';
import { Client } from 'pg';
import { ClusterFiles } from '../../src/platform/database/embedded/cluster-files';
import { setUpAuction } from '../support/auction';
import { headroom } from '../support/cli';
import { createDatabase, queryDatabase } from '../support/database';
import { eventually, spawnServer, tempFolder } from '../support/server';

const SEALED_AMOUNT = '4217.77';
const SEALED_VALUE = '9311.13';

/** A zombie has ended, and only waits for an init that may never collect it. */
function psField(field, pid) {
  try {
    return execFileSync('ps', ['-o', `${field}=`, '-p', String(pid)], { encoding: 'utf8' }).trim();
  } catch {
    return '';
  }
}
const isRunning = (pid) => /^[^Z]/.test(psField('state', pid));

describe('headroom serve, on its embedded database', () => {
  const dataDir = tempFolder();
  const files = new ClusterFiles(dataDir);
  const postgresPid = async () => (await files.postmaster()).pid;
  const start = (env) =>
    spawnServer({
      dataDir,
      env: { HEADROOM_OPERATOR_TOKEN: '', HEADROOM_LOG_LEVEL: 'debug', ...env },
    });
  let server, token, keyId;
  const asOperator = (route, request) => server.api(route, { ...request, token });

  async function expectSameServer() {
    expect((await asOperator('GET /me')).body.role).toBe('operator');
    expect((await server.api('GET /keys')).body.keys).toMatchObject([{ keyId }]);
    expect(server.output.stdout).not.toContain('#token=');
  }

  afterAll(() => server.stop('SIGKILL'));

  it('shows a sign-in link at first start', async () => {
    server = await start({ HEADROOM_TRUSTED_PROXIES: 'loopback', HEADROOM_RATE_LIMT: '5' });
    [, token] = await eventually(() => /\/#token=(\S+)\n/.exec(server.output.stdout));
    expect((await asOperator('GET /me')).body.role).toBe('operator');
    keyId = (await server.api('GET /keys')).body.currentKeyId;
    expect(server.output.stderr).toContain('HEADROOM_RATE_LIMT is not a setting');
  });

  it('refuses a second server on the same folder, and is unharmed by it', async () => {
    const { status, stderr } = await headroom(['serve', '--port', '0', '--data-dir', dataDir]);
    expect(status).toBe(1);
    expect(stderr).toMatch(`${dataDir} is in use by another Headroom (process ${server.pid})`);
    expect((await asOperator('GET /me')).status).toBe(200);
  });

  it('logs JSON with the address behind a trusted proxy, and nothing secret', async () => {
    const operator = new HeadroomClient({ url: server.url, token });
    const products = [{ bus: 1, kind: 'firm', mw: 10, risk: 0 }];
    const { id } = await operator.auctions.create({ name: 'Sealed', products });
    const invitation = await operator.auctions.addBidder(id, { name: 'Bidder A' });
    const bidder = new HeadroomClient({ url: server.url, token: invitation.token });
    await bidder.bidder.lodgeValuation(id, { class: 'additive', values: [SEALED_VALUE] });
    await operator.auctions.openRound(id, 1);
    const session = await bidder.join(id);
    await session.bid({ bids: [{ product: 1, amount: SEALED_AMOUNT }] });
    session.close();
    await fetch(`${server.url}/api/v1/${token}?token=${token}`, {
      headers: { 'x-forwarded-for': '198.51.100.9, 192.0.2.7' },
    });

    await eventually(() => server.output.stderr.includes('"address":"192.0.2.7"'));
    const lines = server.output.stderr.trim().split('\n');
    expect(lines.every((line) => JSON.parse(line).level)).toBe(true);
    for (const secret of [token, invitation.token, SEALED_AMOUNT, SEALED_VALUE]) {
      expect(server.output.stderr).not.toContain(secret);
    }
  });

  it('takes PostgreSQL with it at kill -9, and starts again', async () => {
    const pid = await postgresPid();
    await server.stop('SIGKILL');
    await eventually(() => !isRunning(pid));
    server = await start();
    await expectSameServer();
  });

  it('starts again even if PostgreSQL was left behind, its keeper killed as well', async () => {
    const orphan = await postgresPid();
    process.kill(server.pid, 'SIGSTOP');
    const keeper = psField('ppid', orphan);
    expect(Number(psField('ppid', keeper))).toBe(server.pid);
    const family = execFileSync('pgrep', ['-P', keeper], { encoding: 'utf8' }).trim().split('\n');
    for (const pid of [keeper, ...family].map(Number)) {
      if (pid !== orphan) process.kill(pid, 'SIGKILL');
    }
    await server.stop('SIGKILL');
    expect(isRunning(orphan)).toBe(true);

    server = await start();
    await expectSameServer();
    expect(isRunning(orphan)).toBe(false);
  });

  it('at SIGTERM acknowledges the bid in hand, and only then stops PostgreSQL', async () => {
    const auction = await setUpAuction({ url: server.url, api: asOperator });
    await auction.call('POST /rounds/1/open');
    const bidder = await auction.seat(1);
    const { pid, port } = await files.postmaster();
    const obstacle = new Client(await files.url(port)).on('error', () => {});
    await obstacle.connect();
    await obstacle.query('BEGIN; LOCK submissions IN SHARE MODE');
    const acknowledgement = bidder.bid(1, { 1: 5 });
    const waiting = `SELECT FROM pg_locks WHERE relation = 'submissions'::regclass AND NOT granted`;
    await eventually(async () => (await obstacle.query(waiting)).rowCount > 0);

    const exited = server.stop('SIGTERM');
    await eventually(async () => (await fetch(`${server.url}/health/ready`)).status === 503);
    await obstacle.end();
    expect(await acknowledgement).toMatchObject({ ok: true });
    expect(await exited).toBe(0);
    expect(isRunning(pid)).toBe(false);
    expect(server.output.stderr).not.toMatch(/"level":"(error|fatal)"/);
  });
});

describe('headroom serve, when it cannot start', () => {
  const serve = (args, env) =>
    headroom(['serve', '--data-dir', tempFolder(), ...args], { env: { ...process.env, ...env } });

  it('names a bad flag or setting', async () => {
    expect(await serve(['--port', 'eighty'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('must be a whole number from 0 to 65535'),
    });
    expect(await serve([], { HEADROOM_OPERATOR_TOKEN: 'short' })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: HEADROOM_OPERATOR_TOKEN must be 32 to/),
    });
  });

  it('says that the port is taken, and makes no operator whose token is never shown', async () => {
    const DATABASE_URL = await createDatabase();
    const { port } = new URL(DATABASE_URL);
    expect(await serve(['--port', port], { DATABASE_URL })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`port ${port}: it is in use`),
    });
    expect(await queryDatabase(DATABASE_URL, 'SELECT FROM parties')).toEqual([]);
  });
});
