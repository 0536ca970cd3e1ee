import { HeadroomClient } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { auctionAt, bidsOf, setUpAuction } from '../support/auction';
import { eventually, startTestServer } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());

const recordOf = async ({ id }) =>
  (
    await server.query('SELECT entry FROM record_entries WHERE auction_id = $1 ORDER BY index', [
      id,
    ])
  ).map((row) => row.entry);
const checksOf = ({ id }, count) =>
  eventually(async () => {
    const rows = await server.query(
      'SELECT equilibrium FROM equilibrium_checks WHERE auction_id = $1 ORDER BY round',
      [id],
    );
    return rows.length === count && rows.map((row) => row.equilibrium);
  });
async function verificationOf(auction) {
  const { token } = await auction.call('POST /auditors', { name: 'Auditor' });
  return auction.call('GET /verification', undefined, token);
}
const additive = (...values) => ({ class: 'additive', values });

describe('an operator', () => {
  test('may repeat an open or a close, and must force a close that ends it on a silent bidder', async () => {
    const auction = await setUpAuction(server);
    await auction.call('POST /rounds/1/open');
    expect(await auction.call('POST /rounds/1/open')).toMatchObject({ round: 1, sequence: 1 });
    await (await auction.seat(1)).bid(1, { 1: 2 });
    const closed = await auction.call('POST /rounds/1/close');
    await auction.call('POST /rounds/2/open');

    expect(await auction.call('POST /rounds/1/close')).toEqual(closed);
    expect(await auction.ask('POST /rounds/2/close')).toMatchObject({
      status: 409,
      body: { code: 'unanswered-bidders' },
    });
    expect(await auction.snapshot()).toMatchObject({ status: 'round-open', round: 2, sequence: 3 });
    expect(await auction.call('POST /rounds/2/close', { force: true })).toMatchObject({
      endsAuction: true,
    });
  });

  test('is named in the record, with the time and the reason, for each act', async () => {
    const auction = await setUpAuction(server, { rules: { roundSeconds: 600 } });
    const { token } = (await server.api('POST /operators', { body: { name: 'Night desk' } })).body;
    const acts = [
      ['rule-changes', { increment: 2 }, 'rules-changed'],
      ['rounds/1/schedule', { opensAt: '2999-01-01T09:00+01:00' }, 'round-scheduled'],
      ['rounds/1/open', {}, 'round-opened'],
      ['rounds/1/extend', { seconds: 60 }, 'round-extended'],
      ['pause', {}, 'auction-paused'],
      ['resume', {}, 'auction-resumed'],
      ['cancel', {}, 'auction-cancelled'],
    ];

    for (const [path, body] of acts)
      await auction.call(`POST /${path}`, { ...body, reason: `Why ${path}` }, token);

    expect((await recordOf(auction)).slice(3)).toMatchObject(
      acts.map(([path, , type]) => ({
        type,
        by: 'Night desk',
        reason: `Why ${path}`,
        at: expect.stringMatching(/Z$/),
      })),
    );
  });

  test.each([
    ['rounds/1/schedule', { opensAt: '2999-01-01T09:00' }, /opensAt.*zone/],
    ['rounds/1/schedule', { opensAt: '2999-02-30T09:00Z' }, /opensAt/],
    ['rounds/1/open', { resaon: 'typo' }, /resaon/],
    ['rule-changes', { incremnt: 2 }, /incremnt/],
    ['rule-changes', null, /object/],
    ['announcements', { text: 'a\0b' }, /text/],
    ['cancel', {}, /reason/],
    ['bidders', { name: 'C', budget: -1 }, /budget/],
    ['rehearsals', { botSeats: [3] }, /botSeats/],
    ['rounds/1/bidders/1/submissions', { submissionId: randomUUID(), bids: [] }, /reason/],
  ])('is told what is wrong with %s %j, and nothing changes', async (path, body, cause) => {
    const auction = await setUpAuction(server);

    expect(await auction.ask(`POST /${path}`, body)).toMatchObject({
      status: 400,
      body: { detail: expect.stringMatching(cause) },
    });
    expect(await recordOf(auction)).toHaveLength(3);
  });

  test.each(['bidders', 'rule-changes'])(
    'who posts %s as plain text is told of the type',
    async (path) => {
      const { id } = await setUpAuction(server);
      const response = await fetch(`${server.url}/api/v1/auctions/${id}/${path}`, {
        method: 'POST',
        headers: { authorization: `Bearer ${server.operatorToken}` },
        body: '{}',
      });
      expect((await response.json()).detail).toMatch('Content-Type: application/json');
    },
  );

  test('can enter a bid for a bidder, who is told, and the record marks it', async () => {
    const auction = await setUpAuction(server);
    const second = await auction.seat(2);
    await auction.call('POST /rounds/1/open');
    const source = { kind: 'operator', by: 'Operator', reason: 'By telephone' };

    const body = { submissionId: randomUUID(), bids: bidsOf({ 1: 4 }), reason: source.reason };
    const accepted = await auction.call('POST /rounds/1/bidders/2/submissions', body);

    expect(await second.next('submission:accepted')).toMatchObject({ ...accepted, source });
    expect((await auction.ask('POST /rounds/1/bidders/3/submissions', body)).status).toBe(404);
    await auction.call('POST /rounds/1/close');
    expect(await recordOf(auction)).toContainEqual(expect.objectContaining({ bidder: 2, source }));
  });

  test('can add time to a paused round, before its last seconds run out', async () => {
    const auction = await setUpAuction(server, { rules: { roundSeconds: 60 } });
    await auction.call('POST /rounds/1/open');
    await auction.call('POST /pause');

    await auction.call('POST /rounds/1/extend', { seconds: 3600 });
    const { deadline, serverTime } = await auction.call('POST /resume');

    expect(Date.parse(deadline) - Date.parse(serverTime)).toBeGreaterThan(3_500_000);
    await (await auction.seat(1)).bid(1, { 1: 2 });
    await auction.call('POST /rounds/1/close');
    expect(await verificationOf(auction)).toMatchObject({ isValid: true });
  });

  test('who cancels in mid-round leaves its submissions in a sealed record', async () => {
    const auction = await setUpAuction(server);
    await auction.call('POST /rounds/1/open');
    const first = await auction.seat(1);
    await first.bid(1, { 1: 2 });

    expect(await auction.call('POST /cancel', { reason: 'Wrong network' })).toMatchObject({
      status: 'cancelled',
      outcome: null,
    });
    await auction.call('POST /auditors', { name: 'Late auditor' });

    const types = (await recordOf(auction)).map(({ type }) => type);
    expect(types.slice(-2)).toEqual(['submission-accepted', 'auction-cancelled']);
    expect(
      await server.query('SELECT checkpoint FROM checkpoints WHERE auction_id = $1', [auction.id]),
    ).toMatchObject([{ checkpoint: { isFinal: true, size: types.length } }]);
    expect((await first.bid(1, { 1: 3 })).error.code).toBe('round-not-open');
  });
});

test('a close records every long answer once and in order, though it reads them in pieces', async () => {
  const productCount = 2000;
  const auction = await setUpAuction(server, { productCount, bidders: [{}] });
  await auction.call('POST /rounds/1/open');
  const first = await auction.seat(1);
  const ordinals = Array.from({ length: 40 }, (_, i) => i + 1);
  const bids = Array.from({ length: productCount }, (_, i) => ({
    product: i + 1,
    amount: String(1 + ((i * 7_919_717_017) % 999_999_999_989)),
  }));
  await Promise.all(ordinals.map(() => first.bid(1, {}, { bids })));

  await auction.call('POST /rounds/1/close');

  const [{ bytes }] = await server.query(
    'SELECT sum(pg_column_size(answer))::integer AS bytes FROM submissions WHERE auction_id = $1',
    [auction.id],
  );
  expect(bytes).toBeGreaterThan(1024 * 1024);
  expect((await recordOf(auction)).flatMap(({ ordinal }) => ordinal ?? [])).toEqual(ordinals);
});

describe('a proxy', () => {
  async function withProxy() {
    const auction = await setUpAuction(server);
    const asFirst = (route, body) => auction.call(route, body, auction.bidders[0].token);
    await asFirst('PUT /valuation', additive(10, 0));
    await asFirst('PUT /proxy', { isOn: true });
    await auction.call('POST /rounds/1/open');
    return { auction, asFirst, submission: async () => (await asFirst('GET')).me.submission };
  }

  test('needs a valuation', async () => {
    const auction = await setUpAuction(server);
    const { body } = await auction.ask('PUT /proxy', { isOn: true }, auction.bidders[0].token);
    expect(body.detail).toMatch(/valuation/);
  });

  test('answers as the round opens, and again if the valuation changes', async () => {
    const { asFirst, submission } = await withProxy();
    expect(await submission()).toMatchObject({
      source: { kind: 'proxy' },
      answer: { bids: bidsOf({ 1: '1.00' }) },
    });

    await asFirst('PUT /valuation', additive(0, 10));

    expect((await submission()).answer.bids).toEqual(bidsOf({ 2: '1.00' }));
  });

  test.each([
    ['in a pause', ['POST /pause'], ['POST /resume']],
    ['while it was off', ['PUT /proxy', { isOn: false }], ['PUT /proxy', { isOn: true }]],
  ])('takes back a bid that a valuation lodged %s no longer gives', async (_, stop, restart) => {
    const { auction, asFirst, submission } = await withProxy();
    const call = stop[1] ? asFirst : auction.call;
    await call(...stop);
    await asFirst('PUT /valuation', additive(0, 0));

    await call(...restart);
    await auction.call('POST /announcements', { text: 'This gives no cause to bid again' });

    expect(await submission()).toMatchObject({ answer: { bids: [] }, receipt: { ordinal: 2 } });
    await auction.call('POST /rounds/1/close', { force: true });
    expect(await verificationOf(auction)).toMatchObject({ isValid: true, isComplete: true });
  });

  test.each([
    ['stops', 'revoke', []],
    ['carries on', 'reissue', [{ bidder: 1, product: 1, amount: '3.00' }]],
  ])('%s after a %s of the token', async (_, act, bids) => {
    const { auction } = await withProxy();
    await (await auction.seat(2)).bid(1, { 1: 2 });
    await server.api(`POST /parties/${auction.bidders[0].id}/${act}`);
    await auction.call('POST /rounds/1/close');
    await auction.call('POST /rounds/2/open');

    expect((await auction.call('POST /rounds/2/close', { force: true })).bids).toEqual(bids);
    expect(await verificationOf(auction)).toMatchObject({ isValid: true });
  });

  test("gives way to its bidder's own bid for the round, and stops when turned off", async () => {
    const { auction, asFirst, submission } = await withProxy();
    await (await auction.seat(1)).bid(1, { 2: 5 });
    await asFirst('PUT /valuation', additive(11, 0));

    expect((await auction.call('POST /rounds/1/close')).bids).toEqual([
      { bidder: 1, product: 2, amount: '5.00' },
    ]);
    expect(await asFirst('PUT /proxy', { isOn: false })).toMatchObject({ isProxyOn: false });
    await auction.call('POST /rounds/2/open');
    expect(await submission()).toBeNull();
  });
});

test('each round is checked against the valuations that were lodged when it closed', async () => {
  const auction = await setUpAuction(server, { bidders: [{}] });
  const first = await auction.seat(1);
  const play = async (round, valuation, amounts) => {
    await auction.call(`POST /rounds/${round}/open`);
    if (valuation) await auction.call('PUT /valuation', valuation, auction.bidders[0].token);
    await first.bid(round, amounts);
    await auction.call(`POST /rounds/${round}/close`);
  };

  await play(1, null, { 1: 2 });
  await play(2, additive(1, 0), { 1: 3 });
  await play(3, additive(10, 0), {});

  const checks = await checksOf(auction, 3);
  expect(checks.map(({ verdict }) => verdict)).toEqual(['unverifiable', 'fails', 'holds']);
  expect(checks[2]).toMatchObject({ isFinal: true, optimalValue: '10.00', lossBound: '2.00' });
});

test('a rehearsal copies the set-up, and its bots play it out without touching the original', async () => {
  const rules = { advance: 'auto', tieBreak: 'random' };
  const original = await setUpAuction(server, { rules, bidders: [{ budget: 500 }, {}, {}] });

  const { auction, invitations } = await original.call('POST /rehearsals', { botSeats: [2, 3] });
  const rehearsal = auctionAt(server, auction.id);
  await rehearsal.call('PUT /valuation', additive(0, 0), invitations[0].token);
  await rehearsal.call('PUT /proxy', { isOn: true }, invitations[0].token);
  await rehearsal.call('POST /rounds/1/open');

  expect(invitations).toMatchObject([{ number: 1, auctionId: auction.id }]);
  expect(auction).toMatchObject({
    name: 'Test (rehearsal)',
    rehearsalOf: original.id,
    rules,
    seats: [{ budget: '500.00' }, {}, {}],
  });
  expect((await rehearsal.until(({ status }) => status === 'ended')).outcome.unsold).toEqual([]);
  const untouched = await original.snapshot();
  expect(untouched.status).toBe('setup');
  expect(untouched.tieSeedHash).not.toBe(auction.tieSeedHash);
});

test('a rehearsal has the rule changes made before round 1, and no later ones', async () => {
  const original = await setUpAuction(server);
  await original.call('POST /rule-changes', { increment: 500, roundSeconds: 90 });
  await original.call('POST /rounds/1/open');
  await (await original.seat(1)).bid(1, { 1: 500 });
  await original.call('POST /rounds/1/close');
  await original.call('POST /rule-changes', { increment: 7 });

  const { auction } = await original.call('POST /rehearsals');

  expect(auction.rules).toMatchObject({ increment: '500.00', roundSeconds: 90 });
});

test('the end of an anonymous rehearsal does not give away who is in the real auction', async () => {
  const bidders = [{}, { name: 'Rival', eligibilityMw: 17.125 }];
  const original = await setUpAuction(server, { rules: { disclosure: 'anonymous' }, bidders });
  const { auction, invitations } = await original.call('POST /rehearsals', { botSeats: [2] });
  const rehearsal = auctionAt(server, auction.id);
  const client = new HeadroomClient({ url: server.url, token: invitations[0].token });
  const session = await client.join(auction.id);
  for (const round of [1, 2]) {
    await rehearsal.call(`POST /rounds/${round}/open`);
    await rehearsal.call(`POST /rounds/${round}/close`, { force: true });
  }

  const { outcome } = await session.ended().finally(() => session.close());
  expect(outcome.bidders).toMatchObject([{ bidder: 1 }]);
  const paths = ['', '/outcome', '/rounds', '/csv/awards', '/csv/eligibility', '/csv/standing'];
  for (const path of paths) {
    const seenWith = async (token) =>
      JSON.stringify(await rehearsal.call(`GET ${path}`, undefined, token));
    expect(await seenWith(server.operatorToken)).toMatch(/Rival|17\.125/);
    expect(await seenWith(invitations[0].token)).not.toMatch(/Rival|17\.125/);
  }
});

test('auctions are listed newest first, in pages', async () => {
  const ids = [];
  for (let i = 0; i < 3; i++) ids.unshift((await setUpAuction(server, { bidders: [] })).id);

  const first = (await server.api('GET /auctions?limit=2')).body;
  const second = (await server.api(`GET /auctions?limit=1&after=${first.next}`)).body;

  expect([...first.items, ...second.items].map(({ id }) => id)).toEqual(ids);
});
