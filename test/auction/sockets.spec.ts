import { auctionAt, connect, setUpAuction } from '../support/auction';
import { eventually, startTestServer } from '../support/server';

let server, other;
beforeAll(async () => {
  server = await startTestServer();
  other = await startTestServer({
    databaseUrl: server.databaseUrl,
    dataDir: server.dataDir,
    rateLimitPerSecond: 20,
    maxConnections: 5,
  });
});
afterAll(() => Promise.all([server.stop(), other.stop()]));

const announce = (auction, text = 'Hello') => auction.call('POST /announcements', { text });
const sequencesOf = (client) => client.events().map(({ sequence }) => sequence);
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

async function joined(at, token, message) {
  const client = await connect(at, token);
  return { ...client, ack: await client.send('join', message) };
}

test.each([undefined, '', 42, 'hr_unknown'])('the token %j fails the handshake', async (token) => {
  await expect(connect(server, token)).rejects.toMatchObject({ data: { code: 'unauthenticated' } });
});

test.each([
  ['shout', {}],
  ['join', null],
  ['join', 'text'],
  ['join', []],
  ['bid', 7],
  ['bid', Buffer.from('bytes')],
])('the message %s %j is acknowledged as invalid', async (name, message) => {
  const auction = await setUpAuction(server);
  const first = await auction.seat(1);
  first.socket.emit(name, message);

  expect(await first.send(name, message)).toMatchObject({ ok: false, error: { code: 'invalid' } });
});

test('a client that was away gets each event once and in order, while more arrive', async () => {
  const auction = await setUpAuction(server);
  for (let i = 0; i < 50; i++) await announce(auction);

  const meanwhile = Promise.all(range(1, 20).map(() => announce(auction)));
  const client = await joined(other, auction.bidders[0].token, { auctionId: auction.id, after: 3 });
  await meanwhile;

  await eventually(() => sequencesOf(client).includes(70));
  expect(sequencesOf(client)).toEqual(range(4, 70));
  expect((await client.send('join', { auctionId: auction.id, after: 71 })).error.message).toMatch(
    /70/,
  );
});

test('without `after`, events start where the snapshot ends, and stay within the auction', async () => {
  const [auction, unrelated] = [await setUpAuction(server), await setUpAuction(server)];
  await announce(auction, 'Before');
  const outsider = await unrelated.seat(1);
  const client = await joined(server, auction.bidders[0].token, { auctionId: auction.id });

  await announce(auction, 'After');
  await announce(unrelated, 'Elsewhere');

  await Promise.all([client, outsider].map((each) => each.next('auction:announcement')));
  expect(client.ack.snapshot).toMatchObject({ sequence: 1, announcements: [{ text: 'Before' }] });
  expect(client.events()).toMatchObject([{ sequence: 2, text: 'After' }]);
  expect(outsider.events()).toMatchObject([{ text: 'Elsewhere' }]);
});

test('under anonymity a bidder catching up sees no more than it would have live', async () => {
  const auction = await setUpAuction(server, { rules: { disclosure: 'anonymous' } });
  const [first, second] = [await auction.seat(1), await auction.seat(2)];
  await auction.call('POST /rounds/1/open');
  await Promise.all([first.bid(1, { 1: 2 }), second.bid(1, { 2: 3 })]);
  await auction.call('POST /rounds/1/close');
  await auction.call('POST /rule-changes', { increment: 5 });

  const late = await joined(server, auction.bidders[0].token, { auctionId: auction.id, after: 0 });

  const standing = [{ holder: 1 }, { holder: null, price: '3.00' }];
  expect(await late.next('round:closed')).toMatchObject({ bids: [{ bidder: 1 }], standing });
  expect(await late.next('rules:changed')).toMatchObject({ standing });
  await first.next('rules:changed');
  expect(late.events()).toEqual(first.events());
});

test('the operator sees who is connected to any server, and when to fetch a new snapshot', async () => {
  const auction = await setUpAuction(server);
  const operator = await joined(server, server.operatorToken, { auctionId: auction.id });
  const connected = () => operator.named('seats:changed').at(-1).connected.join();

  const second = await auctionAt(other, auction.id, auction.bidders).seat(2);
  await eventually(() => connected() === '2');
  expect((await auction.snapshot()).seats).toMatchObject([
    { isConnected: false },
    { isConnected: true },
  ]);
  second.socket.close();
  await eventually(() => connected() === '');

  expect(operator.named('snapshot:stale')).toEqual([]);
  await auction.call('PUT /valuation', { class: 'unit', values: [1, 2] }, auction.bidders[0].token);
  await operator.next('snapshot:stale');
});

test("a bidder's other sockets hear of its submission, and the one that sent it does not", async () => {
  const auction = await setUpAuction(server);
  const [desk, phone] = [await auction.seat(1), await auction.seat(1)];
  await auction.call('POST /rounds/1/open');

  const { receipt } = await desk.bid(1, { 1: 2 });

  expect(await phone.next('submission:accepted')).toMatchObject({ receipt });
  await announce(auction);
  await desk.next('auction:announcement');
  expect(desk.named('submission:accepted')).toEqual([]);
});

test('a revoked token is cut off on every server, and its replacement keeps the seat', async () => {
  const auction = await setUpAuction(server);
  const seats = [
    await auction.seat(1),
    await auctionAt(other, auction.id, auction.bidders).seat(1),
  ];
  const rival = await auction.seat(2);
  const [old] = auction.bidders;

  const { body: renewed } = await server.api(`POST /parties/${old.id}/reissue`, {
    body: { reason: 'Lost laptop' },
  });

  await eventually(() => seats.every(({ socket }) => socket.disconnected));
  expect(rival.socket.connected).toBe(true);
  await expect(connect(other, old.token)).rejects.toMatchObject({
    data: { code: 'unauthenticated' },
  });
  expect((await auction.snapshot(renewed.token)).me.number).toBe(1);
});

describe('limits', () => {
  test('a token over its rate is refused and then dropped, while its rival is served', async () => {
    const auction = await setUpAuction(server);
    const limited = auctionAt(other, auction.id, auction.bidders);
    const [flooder, rival] = [await limited.seat(1), await limited.seat(2)];
    await auction.call('POST /rounds/1/open');

    const replies = await Promise.all(range(1, 200).map(() => flooder.bid(1)));
    expect(new Set(replies.map((reply) => reply.error?.code))).toEqual(
      new Set([undefined, 'rate-limited']),
    );
    for (let i = 0; i < 25_000; i++) flooder.socket.emit('bid');

    expect((await rival.bid(1, { 1: 2 })).ok).toBe(true);
    await eventually(() => flooder.socket.disconnected);
  });

  test('a client that stops reading is dropped, while the others get every event', async () => {
    const auction = await setUpAuction(server, { productCount: 5000 });
    const [stalled, rival] = [await auction.seat(1), await auction.seat(2)];
    const operator = await joined(server, server.operatorToken, { auctionId: auction.id });
    await operator.next('seats:changed', ({ connected }) => connected.length === 2);

    const link = stalled.socket.io.engine.transport.ws;
    link.pause();
    // 120 MB of snapshots, since the kernel's own buffers can hold 40.
    for (let i = 0; i < 190; i++) stalled.socket.emit('join', { auctionId: auction.id }, () => {});

    // It gives up before the 45 seconds after which a missed heartbeat would have done it.
    await eventually(() => operator.named('seats:changed').at(-1).connected.join() === '2', 40_000);
    link.terminate();
    await announce(auction);
    expect(await rival.next('auction:announcement')).toMatchObject({ sequence: 1 });
  });

  test('a full server turns new sockets away as unavailable', async () => {
    const { bidders } = await setUpAuction(server);
    for (let i = 0; i < 5; i++) await eventually(() => connect(other, bidders[0].token));

    await expect(connect(other, bidders[1].token)).rejects.toMatchObject({
      data: { code: 'unavailable' },
    });
  });
});
