import { randomUUID } from 'node:crypto';
import { setUpAuction } from '../support/auction';
import { eventually, startTestServer } from '../support/server';

const BIDDERS = 20;
const SUBMISSIONS_EACH = 50;
/** Taking a submission reads its bidder's last. Notices, the close and the record each read it once. */
const MAX_READS_A_SUBMISSION = 6;

async function openAuction(server) {
  const auction = await setUpAuction(server, { bidders: Array(BIDDERS).fill({}) });
  await auction.call('POST /rounds/1/open');
  const seats = await Promise.all(auction.bidders.map((_, place) => auction.seat(place + 1)));
  return { auction, seats };
}

/** Each bidder sends so many submissions, and the last of them twice. */
async function submit({ seats }, count, round = 1) {
  const send = async (seat) => {
    const ids = Array.from({ length: count }, () => randomUUID());
    for (const submissionId of [...ids, ids.at(-1)]) {
      const { ok } = await seat.bid(round, { 1: 10 * round }, { submissionId });
      expect(ok).toBe(true);
    }
  };
  await Promise.all(seats.map(send));
}

/** A session has reported what it read by the time that it ends. */
async function indexReadsARow(server) {
  await server.stop();
  const others = 'pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';
  await eventually(async () => (await server.query(`SELECT FROM ${others}`)).length === 0);
  const [{ reads }] = await server.query(
    `SELECT sum(idx_tup_read)::float8 / (SELECT count(*) FROM submissions) AS reads
     FROM pg_stat_user_indexes WHERE relname = 'submissions'`,
  );
  return reads;
}

it.each([
  ['nobody had bid', async () => {}],
  ['each bidder had bid once', (_, current) => submit(current, 1)],
  [
    'only another auction had bids',
    async (server) => submit(await openAuction(server), SUBMISSIONS_EACH),
  ],
])('a submission costs a few reads, though PostgreSQL last analysed when %s', async (_, bid) => {
  const server = await startTestServer({ rateLimitPerSecond: 1e6 });
  await server.query('ALTER TABLE submissions SET (autovacuum_enabled = off)');
  const current = await openAuction(server);
  await bid(server, current);
  await server.query('ANALYZE');

  for (const round of [1, 2]) {
    await current.auction.call(`POST /rounds/${round}/open`);
    await submit(current, SUBMISSIONS_EACH, round);
    for (const { token } of current.auction.bidders) await current.auction.snapshot(token);
    await current.auction.call(`POST /rounds/${round}/close`);
  }
  const reads = await indexReadsARow(server);
  expect(reads).toBeGreaterThan(1);
  expect(reads).toBeLessThan(MAX_READS_A_SUBMISSION);
});
