import { randomUUID } from 'node:crypto';
import { Connections } from '../../src/modules/auction/live/connections';
import { auctionAt, connect, setUpAuction } from '../support/auction';
import { eventually, startTestServer } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
afterEach(() => jest.restoreAllMocks());

const additive = (...values) => ({ class: 'additive', values });
const claim = (token, body) => server.api('POST /me/claim', { token, body });
const statusOf = async (token) => (await server.api('GET /me', { token })).status;
const seatWith = (auction, token) => auctionAt(server, auction.id, [{ token }]).seat(1);
const reissue = async ({ bidders }) =>
  (await server.api(`POST /parties/${bidders[0].id}/reissue`)).body.token;
const checkOf = (auction, round, token) =>
  eventually(async () => {
    const { status, body } = await auction.ask(`GET /equilibrium?round=${round}`, undefined, token);
    return status === 200 && body;
  });

/** Returns once all that the server was about to send the seat has arrived. */
async function drain(auction, seat) {
  for (const text of [randomUUID(), randomUUID()]) {
    await auction.call('POST /announcements', { text });
    await seat.next('auction:announcement', (event) => event.text === text);
  }
}

describe('a claim', () => {
  test('swaps the invitation for a private token, which reads what the bidder sent before', async () => {
    const auction = await setUpAuction(server);
    const invitation = auction.bidders[0].token;
    await auction.call('PUT /valuation', additive(71, 0), invitation);
    const seat = await auction.seat(1);

    const { token } = (await claim(invitation)).body;

    expect([await statusOf(invitation), await statusOf(token)]).toEqual([401, 200]);
    expect((await auction.call('GET /valuation', undefined, token)).values[0]).toBe('71.00');
    await eventually(() => seat.socket.disconnected);
    const stored = JSON.stringify(await server.query('SELECT * FROM tokens, access_log'));
    expect(stored).not.toContain(token);
  });

  test('is won by one of several that race', async () => {
    const { bidders } = await setUpAuction(server);
    const answers = await Promise.all([1, 2, 3, 4].map(() => claim(bidders[0].token)));

    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401, 401, 401]);
  });

  test("takes a token of the caller's making, if it is long and has never been used", async () => {
    const { bidders } = await setUpAuction(server);
    const [invitation, rivals] = bidders.map(({ token }) => token);
    const token = randomUUID();

    for (const unfit of ['short', invitation, rivals, `${token} ${token}`]) {
      expect((await claim(invitation, { token: unfit })).body.code).toBe('invalid');
    }
    const first = await claim(invitation, { token });
    expect(first.body).toMatchObject({ token, isClaimed: true, number: 1 });
    expect((await claim(token, { token })).body).toEqual(first.body);
  });

  test('keeps bids from a socket of the old token that has yet to be cut', async () => {
    const auction = await setUpAuction(server);
    jest.spyOn(server.app.get(Connections), 'cutRevoked').mockResolvedValue(undefined);
    const lingering = await auction.seat(1);
    await auction.call('POST /rounds/1/open');
    const { token } = (await claim(auction.bidders[0].token)).body;

    await (await seatWith(auction, token)).bid(1, { 1: 73 });
    await drain(auction, lingering);

    expect(lingering.named('submission:accepted')).toEqual([]);
    const rejoined = await lingering.send('join', { auctionId: auction.id });
    expect(rejoined.error.code).toBe('unauthenticated');
    expect((await lingering.bid(1, { 1: 1 })).error.code).toBe('unauthenticated');
  });

  test.each([
    ['full', [1, 3]],
    ['anonymous', [1]],
  ])('shows under %s disclosure whose seat is unclaimed', async (disclosure, shown) => {
    const auction = await setUpAuction(server, { rules: { disclosure }, bidders: [{}, {}, {}] });
    const [first, second, third] = auction.bidders.map(({ token }) => token);
    const { token } = (await claim(second)).body;
    const unclaimed = async (token) =>
      (await auction.call('GET /claims', undefined, token)).unclaimed.map(({ number }) => number);

    expect([await unclaimed(), await unclaimed(first)]).toEqual([[1, 3], shown]);
    expect((await auction.call('GET /claims', undefined, token)).isEverySeatClaimed).toBe(false);
    await Promise.all([claim(first), claim(third)]);
    expect((await auction.call('GET /claims', undefined, token)).isEverySeatClaimed).toBe(true);
    await reissue(auction);
    expect(await unclaimed()).toEqual([1]);
  });
});

describe("a party's own links", () => {
  const addLink = (token) => server.api('POST /me/links', { token, body: { label: 'Phone' } });

  test('need a claim first, share the seat, and can be removed one at a time', async () => {
    const auction = await setUpAuction(server);
    expect((await addLink(auction.bidders[0].token)).body.code).toBe('wrong-state');
    const desk = (await claim(auction.bidders[0].token)).body;
    const rival = (await claim(auction.bidders[1].token)).body;
    const phone = (await addLink(desk.token)).body;
    await auction.call('PUT /valuation', additive(71, 0), desk.token);
    const remove = ({ link }, { token }) =>
      server.api(`POST /me/links/${link.id}/remove`, { token });

    expect((await auction.call('GET /valuation', undefined, phone.token)).values[0]).toBe('71.00');
    expect((await remove(phone, rival)).body.code).toBe('not-found');
    expect((await remove(phone, phone)).body.code).toBe('wrong-state');
    expect((await remove(phone, desk)).body.links).toEqual([desk.link]);
    expect([await statusOf(phone.token), await statusOf(desk.token)]).toEqual([401, 200]);
  });

  test('are limited, and all end at the next claim or reissue', async () => {
    const auction = await setUpAuction(server);
    const planted = (await claim(auction.bidders[0].token)).body.token;
    const added = [];
    for (let i = 0; i < 10; i++) added.push((await addLink(planted)).body);
    expect(added.map(({ code }) => code)).toEqual([...Array(9).fill(undefined), 'too-large']);

    const { token } = (await claim(added[0].token)).body;
    expect([await statusOf(planted), await statusOf(added[1].token)]).toEqual([401, 401]);
    const phone = (await addLink(token)).body.token;
    await reissue(auction);
    expect([await statusOf(token), await statusOf(phone)]).toEqual([401, 401]);
  });
});

describe('a reissued token', () => {
  test('reads no bid, receipt, refusal or valuation from before, though the bid counts', async () => {
    const auction = await setUpAuction(server);
    await auction.call('PUT /valuation', additive(71, 0), auction.bidders[0].token);
    const before = await auction.seat(1);
    await auction.call('POST /rounds/1/open');
    await before.bid(1, { 9: 72 });
    await before.bid(1, { 1: 73 });

    const { token } = (await claim(await reissue(auction))).body;
    const seat = await seatWith(auction, token);
    await drain(auction, seat);
    const read = (route) => auction.call(route, undefined, token);

    expect((await read('GET')).me).toMatchObject({
      submission: null,
      sealedAnswerRound: 1,
    });
    expect((await seat.send('join', { auctionId: auction.id })).snapshot.me.submission).toBeNull();
    expect(seat.named('submission:accepted')).toEqual([]);
    expect((await read('GET /submissions')).items).toEqual([]);
    expect((await read('GET /refusals')).items).toEqual([]);
    expect((await auction.ask('GET /valuation', undefined, token)).status).toBe(404);
    const { bids } = await auction.call('POST /rounds/1/close', { force: true });
    expect(bids).toEqual([{ bidder: 1, product: 1, amount: '73.00' }]);
    expect((await checkOf(auction, 1, token)).bidders).toEqual([]);

    await auction.call('POST /rounds/2/open');
    expect((await read('GET')).me).toMatchObject({ submission: null, sealedAnswerRound: 1 });
    await seat.bid(2, { 2: 5 });
    expect((await read('GET')).me).not.toHaveProperty('sealedAnswerRound');
  });

  test('reads what it sends itself', async () => {
    const auction = await setUpAuction(server);
    await auction.call('PUT /valuation', additive(71, 0), auction.bidders[0].token);
    await auction.call('POST /rounds/1/open');
    await (await auction.seat(1)).bid(1, { 9: 72 });
    const token = await reissue(auction);
    const seat = await seatWith(auction, token);
    const read = (route) => auction.call(route, undefined, token);

    // The same valuation again is lodged anew, or the lack of an entry would confirm a guess.
    await auction.call('PUT /valuation', additive(71, 0), token);
    await seat.bid(1, { 8: 5 });
    const { receipt } = await seat.bid(1, { 1: 5 });

    expect((await read('GET')).me.submission.receipt).toEqual(receipt);
    expect((await read('GET /submissions')).items).toMatchObject([{ receipt }]);
    expect((await read('GET /refusals')).items).toMatchObject([
      { excerpt: expect.stringContaining('product: 8') },
    ]);
    expect((await read('GET /valuation')).values[0]).toBe('71.00');
    await auction.call('POST /rounds/1/close', { force: true });
    expect((await checkOf(auction, 1, token)).bidders).toMatchObject([{ surplus: '66.00' }]);
  });

  test('cannot test a guess by sending an old submission id again', async () => {
    const auction = await setUpAuction(server);
    await auction.call('POST /rounds/1/open');
    const submissionId = randomUUID();
    await (await auction.seat(1)).bid(1, { 1: 73 }, { submissionId });
    const token = await reissue(auction);
    const seat = await seatWith(auction, token);

    const right = await seat.bid(1, { 1: 73 }, { submissionId });
    const wrong = await seat.bid(1, { 1: 74 }, { submissionId });

    expect([right, wrong.error.code]).toEqual([wrong, 'submission-conflict']);
    expect((await auction.call('GET /refusals', undefined, token)).items).toHaveLength(2);
  });

  test("sees nothing of the earlier proxy's bids, which go on until it lodges its own values", async () => {
    const auction = await setUpAuction(server);
    await auction.call('PUT /valuation', additive(71, 0), auction.bidders[0].token);
    await auction.call('PUT /proxy', { isOn: true }, auction.bidders[0].token);
    const token = await reissue(auction);
    const seat = await seatWith(auction, token);
    const listed = async () => (await auction.call('GET /submissions', undefined, token)).items;

    await auction.call('POST /rounds/1/open');
    await drain(auction, seat);
    expect(seat.named('submission:accepted')).toEqual([]);
    expect(await auction.call('PUT /proxy', { isOn: true }, token)).toMatchObject({
      submission: null,
    });
    expect(await listed()).toEqual([]);
    const { bids } = await auction.call('POST /rounds/1/close', { force: true });
    expect(bids).toMatchObject([{ bidder: 1, product: 1 }]);

    await auction.call('POST /rounds/2/open');
    await auction.call('PUT /valuation', additive(0, 9), token);
    const own = { answer: { bids: [{ product: 2 }] }, source: { kind: 'proxy' } };
    expect(await seat.next('submission:accepted')).toMatchObject(own);
    expect(await listed()).toMatchObject([own]);
    expect((await checkOf(auction, 1, token)).bidders).toEqual([]);
  });

  test('cannot set the proxy to bid out a valuation from before', async () => {
    const auction = await setUpAuction(server);
    await auction.call('PUT /valuation', additive(71, 0), auction.bidders[0].token);
    const token = await reissue(auction);

    const { body } = await auction.ask('PUT /proxy', { isOn: true }, token);

    expect([body.code, body.detail]).toEqual(['wrong-state', expect.stringMatching(/Lodge/)]);
  });

  test('reads nothing after the end either', async () => {
    const auction = await setUpAuction(server);
    await auction.call('PUT /valuation', additive(71, 0), auction.bidders[0].token);
    await auction.call('POST /rounds/1/open');
    await (await auction.seat(1)).bid(1);
    await auction.call('POST /rounds/1/close', { force: true });
    expect((await checkOf(auction, 1, auction.bidders[0].token)).bidders).toHaveLength(1);

    const token = await reissue(auction);

    expect((await checkOf(auction, 1, token)).bidders).toEqual([]);
    expect((await auction.call('GET /submissions', undefined, token)).items).toEqual([]);
    const { snapshot } = await (
      await connect(server, token)
    ).send('join', { auctionId: auction.id });
    expect(JSON.stringify(snapshot)).not.toContain('71.00');
  });
});

test('a revoked bidder is not waited for, and the record says who shut it out', async () => {
  const auction = await setUpAuction(server, { rules: { advance: 'auto' } });
  const { token } = await auction.call('POST /auditors', { name: 'Audit office' });
  await auction.call('POST /rounds/1/open');
  const seat = await auction.seat(1);
  await seat.bid(1, { 1: 5 });

  await server.api(`POST /parties/${auction.bidders[1].id}/revoke`);
  await seat.next('round:opened', ({ round }) => round === 2);
  await seat.bid(2);

  await seat.next('auction:ended');
  const { items } = await auction.call('GET /submissions?bidder=2', undefined, token);
  const pass = { answer: { bids: [] }, source: { kind: 'operator', by: 'Operator' } };
  expect(items).toMatchObject([pass, pass]);
  expect(await auction.call('GET /verification', undefined, token)).toMatchObject({
    isValid: true,
  });
});
