import { randomUUID } from 'node:crypto';
import { auctionAt, connect, setUpAuction } from '../support/auction';
import { startTestServer } from '../support/server';

let server, other;
beforeAll(async () => {
  server = await startTestServer({ rateLimitPerSecond: 1e6 });
  other = await startTestServer({
    databaseUrl: server.databaseUrl,
    dataDir: server.dataDir,
    rateLimitPerSecond: 1e6,
  });
});
afterAll(() => Promise.all([server.stop(), other.stop()]));

async function inRoundOne(options) {
  const auction = await setUpAuction(server, options);
  await auction.call('POST /rounds/1/open');
  return { auction, first: await auction.seat(1) };
}

const entriesOf = async (auction, type) =>
  (
    await server.query(
      'SELECT entry FROM record_entries WHERE auction_id = $1 AND type = $2 ORDER BY index',
      [auction.id, type],
    )
  ).map((row) => row.entry);

test('a later submission replaces the whole of an earlier one, and both are recorded', async () => {
  const { auction, first } = await inRoundOne();
  const replies = [await first.bid(1, { 1: 5, 2: 6 }), await first.bid(1, { 2: '7.5' })];

  const round = await auction.call('POST /rounds/1/close');

  expect(replies.map(({ receipt }) => receipt.ordinal)).toEqual([1, 2]);
  expect(round.bids).toEqual([{ bidder: 1, product: 2, amount: '7.50' }]);
  expect(await entriesOf(auction, 'submission-accepted')).toMatchObject([
    { ordinal: 1 },
    { ordinal: 2 },
  ]);
  expect(
    await server.query(
      'SELECT product, price, holder FROM standing_bids WHERE auction_id = $1 ORDER BY 1',
      [auction.id],
    ),
  ).toEqual([
    { product: 1, price: '0.00', holder: null },
    { product: 2, price: '7.50', holder: 1 },
  ]);
});

test('submissions sent without waiting count in the order in which they were sent', async () => {
  const { auction, first } = await inRoundOne();

  const replies = await Promise.all(
    Array.from({ length: 50 }, (_, i) => first.bid(1, { 1: 100 - i })),
  );

  expect(replies.map(({ receipt }) => receipt.ordinal)).toEqual(replies.map((_, i) => i + 1));
  expect((await auction.call('POST /rounds/1/close')).standing[0].price).toBe('51.00');
});

describe('a submission that is sent again', () => {
  test('gets the same receipt from any server, even after the close, and changes nothing', async () => {
    const { auction, first } = await inRoundOne();
    const elsewhere = await auctionAt(other, auction.id, auction.bidders).seat(1);
    const id = { submissionId: randomUUID() };

    const together = await Promise.all(
      [first, elsewhere, first].map((seat) => seat.bid(1, { 1: 5 }, id)),
    );
    await first.bid(1, { 1: 9 });
    const afterReplacing = await first.bid(1, { 1: '5.00' }, id);
    const round = await auction.call('POST /rounds/1/close');
    await auction.call('POST /rounds/2/open');
    const afterClosing = await elsewhere.bid(1, { 1: 5 }, id);

    expect(together[0].ok).toBe(true);
    for (const reply of [...together, afterReplacing, afterClosing])
      expect(reply).toEqual(together[0]);
    expect(round.standing[0].price).toBe('9.00');
    expect(await entriesOf(auction, 'submission-accepted')).toHaveLength(2);
  });

  test('with other content, or for another round, is a conflict', async () => {
    const { auction, first } = await inRoundOne();
    const id = { submissionId: randomUUID() };
    await first.bid(1, { 1: 5 }, id);

    expect((await first.bid(1, { 1: 6 }, id)).error.code).toBe('submission-conflict');
    await auction.call('POST /rounds/1/close');
    await auction.call('POST /rounds/2/open');
    expect((await first.bid(2, { 1: 5 }, id)).error.code).toBe('submission-conflict');
  });

  test("by a rival is the rival's own, and shows nothing of the first", async () => {
    const { auction, first } = await inRoundOne();
    const id = { submissionId: randomUUID() };
    await first.bid(1, { 1: 5 }, id);

    const reply = await (await auction.seat(2)).bid(1, { 1: 6 }, id);

    expect(reply).toMatchObject({
      ok: true,
      receipt: { bidder: 2 },
      answer: { bids: [{ amount: '6.00' }] },
    });
  });
});

describe('a refused submission', () => {
  test.each([
    ['below-minimum', /1\.00/, { bids: [{ product: 1, amount: '0.99' }] }],
    ['unknown-product', /3/, { bids: [{ product: 3, amount: 5 }] }],
    ['round-not-open', /2/, { round: 2 }],
    ['invalid', /amount/, { bids: [{ product: 1, amount: '1.005' }] }],
    ['invalid', /bidz/, { bidz: [] }],
    ['invalid', /round/, { round: 2 ** 31 }],
    ['invalid', /round/, { round: '1' }],
    ['invalid', /submissionId/, { submissionId: 'first' }],
    ['invalid', /known field/, { '\0\ud800': 1 }],
    ['invalid', /auctionId/, { auctionId: 7 }],
    ['forbidden', /another auction/, { auctionId: randomUUID() }],
  ])('is told %s, %s, and leaves the earlier one standing', async (code, cause, fault) => {
    const { auction, first } = await inRoundOne();
    await first.bid(1, { 1: 5 });

    const reply = await first.bid(1, { 1: 8 }, fault);

    expect(reply).toEqual({ ok: false, error: { code, message: expect.stringMatching(cause) } });
    expect((await auction.call('POST /rounds/1/close')).standing[0].price).toBe('5.00');
  });

  test('is kept in the record, up to twenty for each bidder and round', async () => {
    const { auction, first } = await inRoundOne();
    await Promise.all(Array.from({ length: 30 }, () => first.bid(1, { 1: '0.50' })));
    await (await auction.seat(2)).bid(1, { 9: 1 });
    await first.bid(1, { 1: 1 });

    await auction.call('POST /rounds/1/close');

    const kept = await entriesOf(auction, 'submission-refused');
    expect(kept.map(({ bidder }) => bidder)).toEqual([...Array(20).fill(1), 2]);
    expect(kept[0]).toMatchObject({
      error: { code: 'below-minimum' },
      excerpt: expect.stringContaining('0.50'),
    });
  });
});

test('an open round is sealed: others learn only who has answered', async () => {
  const { auction, first } = await inRoundOne();
  const rival = await auction.seat(2);
  const operator = await connect(server, server.operatorToken);
  await operator.send('join', { auctionId: auction.id });

  await first.bid(1, { 1: '4321.98' });

  expect(await operator.next('seats:changed', ({ answered }) => answered.length > 0)).toMatchObject(
    { answered: [1] },
  );
  const seen = [
    operator.received,
    rival.received,
    await auction.snapshot(),
    await auction.snapshot(auction.bidders[1].token),
  ];
  expect(JSON.stringify(seen)).not.toContain('4321.98');
  expect((await auction.snapshot(auction.bidders[0].token)).me.submission.answer.bids).toEqual([
    { product: 1, amount: '4321.98' },
  ]);
});

test('bids that race a close on two servers are each counted or refused, and it closes once', async () => {
  const auction = await setUpAuction(server, { productCount: 8, bidders: Array(8).fill({}) });
  const sides = [auction, auctionAt(other, auction.id, auction.bidders)];
  const seats = await Promise.all(
    auction.bidders.map(({ number }) => sides[number % 2].seat(number)),
  );
  const acknowledged = [];
  let amount = 0;

  for (let round = 1; round <= 10; round++) {
    await auction.call(`POST /rounds/${round}/open`);
    const lastAccepted = [];
    const bidOnce = async (i) => {
      const reply = await seats[i].bid(round, { [i + 1]: ++amount });
      if (!reply.ok) return reply.error.code;
      acknowledged.push(reply.receipt.submissionId);
      lastAccepted[i] = { bidder: i + 1, ...reply.answer.bids[0] };
      return null;
    };
    const bidUntilRefused = async (i) => (await bidOnce(i)) ?? bidUntilRefused(i);
    await Promise.all(seats.map((_, i) => bidOnce(i)));

    const refusals = Promise.all(seats.map((_, i) => bidUntilRefused(i)));
    const closes = await Promise.all(sides.map((side) => side.call(`POST /rounds/${round}/close`)));

    expect(await refusals).toEqual(Array(8).fill('round-not-open'));
    expect(closes[0].bids).toEqual(lastAccepted);
    expect(closes[1]).toEqual(closes[0]);
  }
  const recorded = await entriesOf(auction, 'submission-accepted');
  expect(recorded.map(({ submissionId }) => submissionId).sort()).toEqual(acknowledged.sort());
  expect(await entriesOf(auction, 'round-closed')).toHaveLength(10);
});

test("a bidder's last submission stands once it has used up a round's allowance", async () => {
  const { auction, first } = await inRoundOne();
  await server.query(
    `INSERT INTO submissions (auction_id, bidder, ordinal, round, submission_id, answer, salt, source, received_at)
     SELECT $1, 1, n, 1, gen_random_uuid(), '{"bids":[]}', '', '{"kind":"bidder"}', now() FROM generate_series(1, 9999) n`,
    [auction.id],
  );

  expect((await first.bid(1, { 1: 5 })).receipt.ordinal).toBe(10_000);
  expect((await first.bid(1, { 1: 6 })).error.code).toBe('too-large');
  expect((await auction.call('POST /rounds/1/close')).standing[0].price).toBe('5.00');
  expect(await entriesOf(auction, 'submission-accepted')).toHaveLength(10_000);
  await auction.call('POST /rounds/2/open');
  expect((await first.bid(2, { 1: 6 })).ok).toBe(true);
});
