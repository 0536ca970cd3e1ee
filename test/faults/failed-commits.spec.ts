import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { EmbeddedPostgres } from '../../src/platform/database/embedded/embedded-postgres';
import { setUpAuction } from '../support/auction';
import { COMMIT_FAULTS } from '../support/database-faults';
import { eventually, spawnServer, tempFolder } from '../support/server';

const METRICS_TOKEN = 'metrics-token-0123456789abcdef-0123';

let postgres, server;
beforeAll(async () => {
  postgres = await EmbeddedPostgres.start(tempFolder());
  const env = { HEADROOM_METRICS_TOKEN: METRICS_TOKEN };
  server = await spawnServer({ databaseUrl: postgres.url, env });
});
afterAll(async () => {
  await server.stop('SIGKILL');
  await postgres.stop();
});

const readiness = async () => (await fetch(`${server.url}/health/ready`)).status;

async function failureCount() {
  const headers = { authorization: `Bearer ${METRICS_TOKEN}` };
  const text = await (await fetch(`${server.url}/metrics`, { headers })).text();
  const counts = [...text.matchAll(/^headroom_commit_failures_total\S* (\d+)/gm)];
  return counts.reduce((sum, [, count]) => sum + Number(count), 0);
}

test.each([
  ['full disk', /No space left/],
  ['read-only database', /read-only transaction/],
  ['stopped synchronous standby', /synchronous standby/],
])('a %s fails readiness, is logged and counted, and picks no winner', async (fault, logged) => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto', roundSeconds: 3 } });
  const [low, high] = [await auction.seat(1), await auction.seat(2)];
  const [countBefore, logBefore] = [await failureCount(), server.output.stderr.length];
  await auction.call('POST /rounds/1/open');
  await low.bid(1, { 1: 10 });

  const id = { submissionId: randomUUID() };
  const mend = await COMMIT_FAULTS[fault](postgres.url);
  try {
    expect((await high.bid(1, { 1: 100 }, id)).error.code).toBe('unavailable');
    await eventually(async () => (await readiness()) === 503, 10_000);
    expect(server.output.stderr.slice(logBefore)).toMatch(logged);
    expect(await failureCount()).toBeGreaterThan(countBefore);
  } finally {
    await mend();
  }

  await eventually(async () => (await readiness()) === 200);
  const stopped = await auction.until(({ status }) => status !== 'round-open');
  expect(stopped).toMatchObject({ status: 'paused', round: 1 });
  await auction.call('POST /resume');
  expect((await high.bid(1, { 1: 100 }, id)).ok).toBe(true);
  const { outcome } = await high.next('auction:ended');
  expect(outcome.revenue).toBe('100.00');
});

test('a stall too short to be an outage cannot use up the round whose opening it holds back', async () => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto', roundSeconds: 2 } });
  const mend = await COMMIT_FAULTS['stopped synchronous standby'](postgres.url);
  const opening = auction.call('POST /rounds/1/open');
  await sleep(2_500);
  await mend();
  await opening;

  const stopped = await auction.until(({ status }) => ['paused', 'ended'].includes(status));
  expect(stopped).toMatchObject({ status: 'paused', round: 1 });
  await auction.call('POST /resume');
  await auction.until(({ status }) => status === 'ended');
});
