import { HeadroomClient } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { useSessions } from '../live/stage';
import { auctionAt, setUpAuction } from '../support/auction';
import { startTestServer } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());

const join = useSessions();
const clientOf = (token) => new HeadroomClient({ url: server.url, token });
const numbersOf = (rows) => rows.map(({ number, bidder }) => number ?? bidder);
const refusalOf = async (request) => (await request).body.code;

describe('a bidder that is removed before round 1', () => {
  async function withoutBidder2(rules) {
    const auction = await setUpAuction(server, { rules, bidders: [{}, { budget: 5 }, {}] });
    await auction.call('POST /bidders/2/remove', { reason: 'Registered twice' });
    return auction;
  }

  test('holds up no round, and is in no result', async () => {
    const auction = await withoutBidder2({ advance: 'auto' });
    for (const { token, number } of [auction.bidders[0], auction.bidders[2]]) {
      await auction.call('PUT /valuation', { class: 'additive', values: [number, 5] }, token);
      await auction.call('PUT /proxy', { isOn: true }, token);
    }
    await auction.call('POST /rounds/1/open');
    const { bidders, seats, outcome } = await auction.until(({ status }) => status === 'ended');

    const { token } = await auction.call('POST /auditors', { name: 'Auditor' });
    const { history } = clientOf(token);
    const equilibrium = await history.waitForEquilibrium(auction.id);
    expect(equilibrium).toMatchObject({ verdict: 'holds', restrictingRules: [] });
    const review = await auction.call('GET /review', undefined, token);
    for (const rows of [bidders, seats, outcome.bidders, equilibrium.bidders, review.bidders]) {
      expect(numbersOf(rows)).toEqual([1, 3]);
    }
    expect(await history.verification(auction.id)).toMatchObject({ isValid: true });
    expect(await history.acts(auction.id, { type: 'bidder-removed' }).all()).toMatchObject([
      { by: 'Operator', reason: 'Registered twice', summary: 'Removed bidder 2' },
    ]);
  });

  test('has no way back in', async () => {
    const auction = await withoutBidder2();
    const { id, token } = auction.bidders[1];
    expect(await refusalOf(auction.ask('GET', undefined, token))).toBe('unauthenticated');
    expect(await refusalOf(server.api(`POST /parties/${id}/reissue`))).toBe('wrong-state');
    await auction.call('POST /rounds/1/open');
    const entered = { submissionId: randomUUID(), bids: [], reason: 'By telephone' };
    expect(await refusalOf(auction.ask('POST /rounds/1/bidders/2/submissions', entered))).toBe(
      'not-found',
    );
    for (const number of [1, 3]) await (await auction.seat(number)).bid(1);
    expect(await auction.call('POST /rounds/1/close')).toMatchObject({ endsAuction: true });
  });

  test('may be removed again to no effect, but nobody else once round 1 has opened', async () => {
    const auction = await withoutBidder2();
    await auction.call('POST /rounds/1/open');
    await auction.call('POST /bidders/2/remove');
    expect(await refusalOf(auction.ask('POST /bidders/1/remove'))).toBe('wrong-state');
    expect(await refusalOf(auction.ask('POST /bidders/4/remove'))).toBe('not-found');
    expect((await auction.call('GET /acts?type=bidder-removed')).items).toHaveLength(1);
  });

  test('cannot be the last one that a round would open on', async () => {
    const auction = await withoutBidder2();
    await auction.call('POST /rounds/1/schedule', { opensAt: '2099-01-01T09:00:00Z' });
    await auction.call('POST /bidders/1/remove');
    expect(await refusalOf(auction.ask('POST /bidders/3/remove'))).toBe('wrong-state');
    await auction.call('POST /rounds/1/schedule', { opensAt: null });
    await auction.call('POST /bidders/3/remove');
    expect(await refusalOf(auction.ask('POST /rounds/1/open'))).toBe('wrong-state');
  });

  test('is left out of a rehearsal, and out of the snapshots of those who are connected', async () => {
    const auction = await withoutBidder2();
    const rehearsal = await auction.call('POST /rehearsals', { botSeats: [3] });
    expect((await auctionAt(server, rehearsal.auction.id).snapshot()).seats).toMatchObject([
      { name: 'Bidder 1', isProxyOn: false },
      { name: 'Bidder 3', isProxyOn: true },
    ]);
    const session = await join(clientOf(auction.bidders[0].token));
    await auction.call('POST /bidders/3/remove');
    await auction.call('POST /bidders', { name: 'Bidder 3, corrected' });
    await session.until(({ bidders }) => bidders.at(-1).number === 4);
    expect(numbersOf(session.snapshot.bidders)).toEqual([1, 4]);
  });
});

test('a currency labels an auction and its rehearsals', async () => {
  const create = (currency) =>
    server.api('POST /auctions', {
      body: { name: 'Test', currency, products: [{ bus: 1, kind: 'firm', mw: 10 }] },
    });
  expect((await create('euro')).body.detail).toMatch(/currency must be a code of three capital/);
  const { id, currency } = (await create('EUR')).body;
  const rehearsal = await auctionAt(server, id).call('POST /rehearsals');
  expect([currency, rehearsal.auction.currency]).toEqual(['EUR', 'EUR']);
});

test('a change of rules reaches a bidder alike by event and by snapshot', async () => {
  const auction = await setUpAuction(server);
  const { token } = auction.bidders[0];
  const session = await join(clientOf(token));
  await auction.call('POST /rounds/1/open');
  await session.until(({ isRoundOpen }) => isRoundOpen);
  await session.bid({ bids: [{ product: 1, amount: 1 }] });
  await auction.call('POST /rounds/1/close');
  await clientOf(server.operatorToken).auctions.changeRules(auction.id, { increment: 5 });
  const { ruleChanges } = await session.until((snapshot) => snapshot.ruleChanges.length > 0);
  expect(ruleChanges).toMatchObject([
    { by: 'Operator', fromRound: 2, change: { increment: '5.00' } },
  ]);
  expect((await auction.snapshot(token)).ruleChanges).toEqual(ruleChanges);
});
