import { setTimeout as sleep } from 'node:timers/promises';
import { auctionAt, setUpAuction } from '../support/auction';
import { startTestServer } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());

const sleepUntil = (time) => sleep(Date.parse(time) - Date.now() + 20);
const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();
const startBeside = ({ databaseUrl, dataDir }) => startTestServer({ databaseUrl, dataDir });

test('automatic advance closes once all have answered, and opens the next round', async () => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto' } });
  const [first, second] = [await auction.seat(1), await auction.seat(2)];
  await auction.call('POST /rounds/1/open');

  await first.bid(1, { 1: 3 });
  expect(await auction.snapshot()).toMatchObject({ status: 'round-open', round: 1 });
  await second.bid(1);
  await first.next('round:opened', ({ round }) => round === 2);
  await Promise.all([first.bid(2), second.bid(2)]);

  const { outcome } = await second.next('auction:ended');
  expect(outcome.revenue).toBe('3.00');
  expect(second.events().map(({ name, sequence }) => `${sequence} ${name}`)).toEqual([
    '1 round:opened',
    '2 round:closed',
    '3 round:opened',
    '4 round:closed',
    '5 auction:ended',
  ]);
});

test('a scheduled round opens by itself, and closes at its deadline though nobody answers', async () => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto', roundSeconds: 1 } });
  const first = await auction.seat(1);
  const opensAt = inSeconds(2);

  await auction.call('POST /rounds/1/schedule', { opensAt });

  const [opened, ended] = [await first.next('round:opened'), await first.next('auction:ended')];
  expect(opened.at >= opensAt).toBe(true);
  expect(Date.parse(opened.deadline) - Date.parse(opened.at)).toBe(1000);
  expect(ended.at >= opened.deadline).toBe(true);
});

test('a bid after the deadline is refused though the round has not closed, until it is extended', async () => {
  const auction = await setUpAuction(server, { rules: { roundSeconds: 1 } });
  const first = await auction.seat(1);
  const { deadline } = await auction.call('POST /rounds/1/open');
  await sleepUntil(deadline);

  expect((await first.bid(1, { 1: 3 })).error).toEqual({
    code: 'round-not-open',
    message: 'The deadline of round 1 has passed',
  });
  expect(await auction.call('POST /rounds/1/extend', { seconds: 600 })).toMatchObject({
    status: 'round-open',
  });
  expect((await first.bid(1, { 1: 3 })).ok).toBe(true);
});

test('a pause stops bidding and keeps the answers given before it', async () => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto', roundSeconds: 600 } });
  const [first, second] = [await auction.seat(1), await auction.seat(2)];
  await auction.call('POST /rounds/1/open');
  await first.bid(1, { 1: 3 });

  await auction.call('POST /pause', { reason: 'Fire drill' });
  expect((await second.bid(1)).error.code).toBe('round-not-open');
  await auction.call('POST /resume');
  await second.bid(1);

  expect((await first.next('round:closed')).bids).toEqual([
    { bidder: 1, product: 1, amount: '3.00' },
  ]);
});

test('a round scheduled during the one before gives a break under automatic advance', async () => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto' }, bidders: [{}] });
  await auction.call('POST /rounds/1/open');
  await auction.call('POST /rounds/2/schedule', { opensAt: inSeconds(3600) });

  await (await auction.seat(1)).bid(1, { 1: 3 });
  await auction.until(({ status }) => status === 'between-rounds');

  expect(await auction.call('POST /rounds/2/schedule', { opensAt: null })).toMatchObject({
    status: 'round-open',
    round: 2,
  });
});

describe('under leastRoundSeconds', () => {
  const rules = { advance: 'auto', roundSeconds: 600, leastRoundSeconds: 1 };

  test('a bidder has that long to step in for its proxy, though every proxy has answered', async () => {
    const auction = await setUpAuction(server, { rules });
    for (const { token } of auction.bidders) {
      await auction.call('PUT /valuation', { class: 'additive', values: [0, 0] }, token);
      await auction.call('PUT /proxy', { isOn: true }, token);
    }
    const first = await auction.seat(1);
    await auction.call('POST /rounds/1/open');
    await sleep(300);

    expect((await first.bid(1, { 1: 3 })).ok).toBe(true);

    expect((await first.next('auction:ended')).outcome.revenue).toBe('3.00');
    const [opened, closed] = ['round:opened', 'round:closed'].map((name) =>
      first.named(name).map(({ at }) => Date.parse(at)),
    );
    expect(closed.map((at, place) => at - opened[place] >= 1000)).toEqual([true, true]);
  });

  test('the operator may still close a round at once, and cannot make rounds shorter than that', async () => {
    const auction = await setUpAuction(server, { rules: { ...rules, leastRoundSeconds: 300 } });
    const { body } = await auction.ask('POST /rule-changes', { roundSeconds: 60 });
    expect(body.detail).toBe('leastRoundSeconds (300) must not be above roundSeconds (60)');
    await auction.call('POST /rule-changes', { roundSeconds: 60, leastRoundSeconds: 60 });
    await auction.call('POST /rounds/1/open');
    await (await auction.seat(1)).bid(1, { 1: 3 });

    expect(await auction.call('POST /rounds/1/close')).toMatchObject({ round: 1 });
  });
});

describe('when the only server stops', () => {
  async function interrupted(rules, whileUp, whileDown = () => {}) {
    const before = await startTestServer();
    const { id, bidders } = await setUpAuction(before, { rules });
    const result = await whileUp(auctionAt(before, id, bidders));
    await before.stop();
    await whileDown(result);
    restarted = await startBeside(before);
    return auctionAt(restarted, id, bidders);
  }
  let restarted;
  afterEach(() => restarted.stop());

  test('in mid-round, the next one carries on with the bids and the proxies', async () => {
    const auction = await interrupted({ advance: 'auto' }, async (auction) => {
      const { token } = auction.bidders[1];
      await auction.call('PUT /valuation', { class: 'additive', values: [10, 0] }, token);
      await auction.call('PUT /proxy', { isOn: true }, token);
      await auction.call('POST /rounds/1/open');
      await (await auction.seat(1)).bid(1, { 1: 3 });
      await auction.until(({ round }) => round === 2);
    });
    const first = await auction.seat(1);

    await first.bid(2, { 2: 1 });

    expect((await first.next('round:closed')).standing).toMatchObject([
      { holder: 2, price: '4.00' },
      { holder: 1, price: '1.00' },
    ]);
  });

  test.each(['auto', 'manual'])(
    'over a deadline, a %s auction pauses and gets its time again',
    async (advance) => {
      const auction = await interrupted(
        { advance, roundSeconds: 3 },
        (auction) => auction.call('POST /rounds/1/open'),
        ({ deadline }) => sleepUntil(deadline),
      );

      const paused = await auction.until(({ status }) => status !== 'round-open');
      expect(paused).toMatchObject({
        status: 'paused',
        round: 1,
        statusReason: 'The service was down during round 1',
      });
      const first = await auction.seat(1);
      await auction.call('POST /resume');
      const { at, deadline } = await first.next('auction:resumed');
      expect(Date.parse(deadline) - Date.parse(at)).toBe(3000);
    },
  );

  test('over a scheduled opening, the auction pauses and opens once it is resumed', async () => {
    const auction = await interrupted(
      {},
      (auction) => auction.call('POST /rounds/1/schedule', { opensAt: inSeconds(3) }),
      ({ opensAt }) => sleepUntil(opensAt),
    );

    expect(await auction.until(({ status }) => status !== 'setup')).toMatchObject({
      status: 'paused',
      round: 0,
    });
    await auction.call('POST /resume');
    expect(await auction.call('POST /rounds/1/open')).toMatchObject({
      status: 'round-open',
      round: 1,
    });
  });

  test('for part of a round, the silence of bidders does not end the auction', async () => {
    const auction = await interrupted({ advance: 'auto', roundSeconds: 6 }, (auction) =>
      auction.call('POST /rounds/1/open'),
    );

    expect(await auction.until(({ status }) => status !== 'round-open')).toMatchObject({
      status: 'paused',
    });
  });
});

test('the clock passes to another server when the one that opened the round stops', async () => {
  const leaving = await startBeside(server);
  const { id } = await setUpAuction(leaving, { rules: { advance: 'auto', roundSeconds: 2 } });
  await auctionAt(leaving, id).call('POST /rounds/1/open');

  await leaving.stop();

  expect(await auctionAt(server, id).until(({ status }) => status !== 'round-open')).toMatchObject({
    status: 'ended',
  });
});
