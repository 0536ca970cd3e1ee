import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { auctionAt, connect, setUpAuction } from '../support/auction';
import { startRelay } from '../support/relay';
import { eventually, startTestServer } from '../support/server';

// `steady` never loses the database, so by its own lights there is no outage.
let steady;
const cleanUps = [];
beforeEach(async () => (steady = await startTestServer()));
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  await steady.stop();
});

/** A second server, whose link to the database can be broken. */
async function startShaky(settings = {}) {
  const link = await startRelay(steady.databaseUrl);
  const shaky = await startTestServer({
    databaseUrl: link.url,
    dataDir: steady.dataDir,
    ...settings,
  });
  cleanUps.push(() => shaky.stop().finally(link.close));
  return { link, shaky, via: (auction) => auctionAt(shaky, auction.id, auction.bidders) };
}

const timed = (roundSeconds) => ({ rules: { advance: 'auto', roundSeconds } });
const untilStopped = (auction) => auction.until(({ status }) => status !== 'round-open');
const sleepUntil = (time, offsetMs) => sleep(Date.parse(time) - Date.now() + offsetMs);

describe('a bidder that one server turned away', () => {
  test('keeps another from ending the auction, though the first never reaches the database again', async () => {
    const { link, via } = await startShaky();
    const auction = await setUpAuction(steady, timed(2));
    const [rival, victim] = [await auction.seat(1), await via(auction).seat(2)];
    await auction.call('POST /rounds/1/open');
    await rival.bid(1, { 1: 10 });

    link.cut();
    expect((await victim.bid(1, { 1: 100 })).error.code).toBe('unavailable');

    expect(await untilStopped(auction)).toMatchObject({ status: 'paused' });
  });

  test('pauses that round, and the auction does not end by itself until it has answered', async () => {
    const { link, via } = await startShaky();
    const auction = await setUpAuction(steady, timed(2));
    const [rival, victim] = [await auction.seat(1), await via(auction).seat(2)];
    await auction.call('POST /rounds/1/open');
    await rival.bid(1, { 1: 10 });
    link.cut();
    await victim.bid(1, { 1: 100 });
    link.mend();

    expect(await untilStopped(auction)).toMatchObject({ status: 'paused', round: 1 });
    await auction.call('POST /resume');
    expect(await untilStopped(auction)).toMatchObject({
      status: 'paused',
      round: 2,
      statusReason: expect.stringContaining('turned away'),
    });
    await auction.call('POST /resume');
    await victim.bid(2);
    expect(await untilStopped(auction)).toMatchObject({ status: 'ended' });
  });

  test('is waited for when it was replacing a pass, until that same bid gets through', async () => {
    const { link, shaky, via } = await startShaky();
    const auction = await setUpAuction(steady, timed(600));
    const [rival, victim] = [await auction.seat(1), await via(auction).seat(2)];
    await auction.call('POST /rounds/1/open');
    await victim.bid(1);
    const id = { submissionId: randomUUID() };
    link.cut();
    await victim.bid(1, { 1: 100 }, id);
    link.mend();
    await eventually(async () => (await fetch(`${shaky.url}/health/ready`)).ok);
    await sleep(1_200);

    await rival.bid(1);
    await sleep(600);
    expect(await auction.snapshot()).toMatchObject({ status: 'round-open', round: 1 });
    expect(await auction.call('GET /turned-away')).toEqual({ bidders: [2] });
    await victim.bid(1, { 1: 100 }, id);
    expect((await rival.next('round:closed')).bids).toMatchObject([{ amount: '100.00' }]);
    expect(await auction.call('GET /turned-away')).toEqual({ bidders: [] });
  });

  test('for want of a socket is not left out either', async () => {
    const { shaky, via } = await startShaky({ maxConnections: 1 });
    const auction = await setUpAuction(steady, timed(2));
    await via(auction).seat(1);
    await auction.call('POST /rounds/1/open');

    await expect(connect(shaky, auction.bidders[1].token)).rejects.toThrow('limit of 1');

    expect(await untilStopped(auction)).toMatchObject({ status: 'paused' });
  });
});

describe('a bid that reached a server in time', () => {
  /** Holds up intake as a rival's long change of valuation would. Resolves to the release. */
  async function lockIntake({ id }) {
    const client = new Client(steady.databaseUrl);
    await client.connect();
    await client.query('BEGIN');
    await client.query('SELECT FROM bidding_windows WHERE auction_id = $1 FOR UPDATE', [id]);
    return () => client.end();
  }

  test.each(['auto', 'manual'])(
    'counts after waiting for the lock and in the queue, and a late one does not (%s)',
    async (advance) => {
      const { via } = await startShaky();
      const bidders = [{}, {}];
      const auction = await setUpAuction(steady, { rules: { advance, roundSeconds: 2 }, bidders });
      const [early, late] = [await via(auction).seat(1), await via(auction).seat(2)];
      const { deadline } = await auction.call('POST /rounds/1/open');
      const release = await lockIntake(auction);

      // One bidder's submissions take a commit each, so most of these wait in the queue.
      const inTime = Promise.all(Array.from({ length: 20 }, (_, i) => early.bid(1, { 1: i + 1 })));
      await sleepUntil(deadline, 300);
      const tooLate = late.bid(1, { 1: 99 });
      const closing = advance === 'manual' && auction.call('POST /rounds/1/close');
      await sleep(300);
      await release();

      for (const reply of await inTime) {
        expect(reply).toMatchObject({ ok: true });
        expect(reply.receipt.receivedAt <= deadline).toBe(true);
      }
      expect((await tooLate).error.code).toBe('round-not-open');
      await closing;
      const { bids } = await early.next('round:closed');
      expect(bids).toEqual([{ bidder: 1, product: 1, amount: '20.00' }]);
    },
  );

  test('counts though the last answer, which ends the round early, was ahead of it', async () => {
    const auction = await setUpAuction(steady, { rules: { advance: 'auto' }, bidders: [{}] });
    const bidder = await auction.seat(1);
    await auction.call('POST /rounds/1/open');
    const release = await lockIntake(auction);

    const replies = Promise.all(Array.from({ length: 20 }, (_, i) => bidder.bid(1, { 1: i + 1 })));
    await sleep(200);
    await release();

    expect((await replies).map(({ ok }) => ok)).toEqual(Array(20).fill(true));
  });

  test('counts though the server was too busy to read it before the deadline', async () => {
    const auction = await setUpAuction(steady, { rules: { roundSeconds: 1 } });
    const bidder = await auction.seat(1);
    const { deadline } = await auction.call('POST /rounds/1/open');
    await sleepUntil(deadline, -400);

    const reply = bidder.bid(1, { 1: 5 });
    // The server runs in this process, so this stops its event loop.
    const busyMs = Date.parse(deadline) + 50 - Date.now();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, busyMs);

    expect(await reply).toMatchObject({ ok: true });
  });
});
