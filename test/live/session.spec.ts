import { HeadroomClient, newSubmissionId } from '@headroom/client-sdk';
import { eventually, startTestServer } from '../support/server';
import { Relay } from './relay';
import { eventsOf, stage, useSessions } from './stage';

let server;
let relay;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
beforeEach(async () => (relay = await new Relay(server.url).start()));
afterEach(() => relay.stop());
const join = useSessions();

const BIDDERS = [{ name: 'Bidder A' }, { name: 'Bidder B' }];
const bidOn = (product, amount) => ({ bids: [{ product, amount }] });
const throughRelay = ({ token }, ...otherUrls) =>
  new HeadroomClient({ url: [relay.url, ...otherUrls], token });
const storedSubmissions = (id) =>
  server.query('SELECT answer FROM submissions WHERE auction_id = $1 ORDER BY serial', [id]);

async function openAuction() {
  const auction = await stage(server.url, { bidders: BIDDERS });
  await auction.operator.auctions.openRound(auction.id, 1);
  return auction;
}

function takeRelayDown() {
  relay.isDown = true;
  relay.cut();
}

describe('over a connection that is cut', () => {
  it('gets the receipt that was lost, even after the close, and the bid counts once', async () => {
    const { id, operator, seats } = await openAuction();
    const session = await join(throughRelay(seats[0]));
    relay.loseAnswers();
    const bidding = session.bid(bidOn(1, '5.00'));
    await eventually(async () => (await storedSubmissions(id)).length === 1);
    takeRelayDown();
    await operator.auctions.closeRound(id, 1);
    relay.isDown = false;

    expect((await bidding).receipt).toMatchObject({ round: 1, ordinal: 1 });
    expect(await storedSubmissions(id)).toEqual([{ answer: bidOn(1, '5.00') }]);
    expect(session.receipts).toHaveLength(1);
  });

  it('sends what was bid offline in order, so that the last stands', async () => {
    const { id, operator, seats } = await openAuction();
    const session = await join(throughRelay(seats[0]));
    takeRelayDown();
    const bidding = ['9.00', '7.00', '8.00'].map((amount) => session.bid(bidOn(1, amount)));
    await eventually(() => session.state === 'reconnecting');
    relay.isDown = false;

    expect((await Promise.all(bidding)).map(({ receipt }) => receipt.ordinal)).toEqual([1, 2, 3]);
    const { bids } = await operator.auctions.closeRound(id, 1);
    expect(bids).toEqual([{ bidder: 1, product: 1, amount: '8.00' }]);
  });

  it('catches up on whole rounds, and never carries a late bid into the next', async () => {
    const { id, operator, seats } = await openAuction();
    const [session, rival] = [await join(throughRelay(seats[0])), await join(seats[1].client)];
    const [events, rivalEvents] = [session, rival].map(eventsOf);
    takeRelayDown();
    const late = session.bid(bidOn(3, '5.00')).catch((error) => error.code);
    for (const round of [1, 2]) {
      await rival.bid({ round, ...bidOn(round, '1.00') });
      await operator.auctions.closeRound(id, round);
      await operator.auctions.openRound(id, round + 1);
    }
    relay.isDown = false;

    expect(await late).toBe('round-not-open');
    await eventually(() => events.length === 4 && rivalEvents.length === 4);
    expect(events).toEqual(rivalEvents);
    expect(session.snapshot).toMatchObject({ round: 3, status: 'round-open' });
  });

  it('moves to the next address', async () => {
    const { seats } = await openAuction();
    const session = await join(throughRelay(seats[0], server.url));
    takeRelayDown();
    expect((await session.bid({ bids: [] })).receipt.ordinal).toBe(1);
  });
});

it('carries a submission over to a new session by its id', async () => {
  const { seats } = await openAuction();
  const submission = { ...bidOn(1, 5), submissionId: newSubmissionId() };
  const first = await (await join(seats[0].client)).bid(submission);
  const second = await join(seats[0].client);
  expect(await second.bid(submission)).toEqual(first);
  await expect(second.bid({ ...submission, bids: [] })).rejects.toMatchObject({
    code: 'submission-conflict',
  });
});

it('closes when its token is revoked', async () => {
  const { operator, seats } = await openAuction();
  const session = await join(seats[0].client);
  const ending = session.ended().catch((error) => error.code);
  await operator.access.revoke(seats[0].id);
  expect(await ending).toBe('unauthenticated');
});

it("refuses to join another party's auction", async () => {
  const [mine, other] = [await openAuction(), await openAuction()];
  await expect(mine.seats[0].client.join(other.id)).rejects.toMatchObject({ code: 'forbidden' });
});

it.each([
  ['full', 'ended'],
  ['anonymous', 'ended'],
  ['anonymous', 'cancelled'],
])("keeps each role's snapshot equal to the server's (%s, %s)", async (disclosure, ending) => {
  const rules = {
    disclosure,
    tieBreak: 'random',
    roundSeconds: 600,
    activity: {
      stages: [0.5, 0.9].map((share, i) => ({ fromRound: 1 + 9 * i, share })),
      waivers: 1,
    },
    withdrawals: { rounds: 2, unsoldShare: 0.1 },
  };
  const { id, operator, auditor, seats } = await stage(server.url, { rules, bidders: BIDDERS });
  const clients = [...seats.map(({ client }) => client), operator, auditor];
  const sessions = await Promise.all(clients.map((client) => join(client, id)));
  const [a, b] = sessions;
  const { auctions } = operator;
  const steps = [
    () => auctions.addBidder(id, { name: 'Bidder C', eligibilityMw: 40, budget: '99.00' }),
    () => seats[1].client.bidder.lodgeValuation(id, { class: 'unit', values: [0, 0, 9] }),
    () => auctions.scheduleRound(id, 1, { opensAt: new Date(Date.now() + 3e6).toISOString() }),
    () => auctions.openRound(id, 1),
    () => a.bid(bidOn(1, '5.00')),
    () => auctions.submitFor(id, 1, 2, { ...bidOn(2, '3.00'), reason: 'By phone' }),
    () => auctions.extendRound(id, 1, { seconds: 60 }),
    () => auctions.pause(id, { reason: 'Lunch' }),
    () => auctions.announce(id, 'Back soon'),
    () => auctions.resume(id),
    () => auctions.closeRound(id, 1),
    () => auctions.changeRules(id, { increment: '2.00', stage: 2 }),
    () => auctions.openRound(id, 2),
    () => a.bid({ bids: [], withdraw: [1], reduceEligibility: true }),
    () => seats[1].client.bidder.setProxy(id, true),
    () => auctions.closeRound(id, 2),
    () => auctions.openRound(id, 3),
    () => b.bid({ bids: [] }),
    () =>
      ending === 'ended'
        ? auctions.closeRound(id, 3, { force: true })
        : auctions.cancel(id, { reason: 'Called off' }),
  ];

  const isSameForAll = async () => {
    for (const [index, client] of clients.entries()) {
      const fetched = await client.auctions.get(id);
      expect(sessions[index].snapshot).toEqual({ ...fetched, serverTime: expect.any(String) });
    }
    return true;
  };
  for (const step of steps) {
    await step();
    await eventually(isSameForAll, 15_000);
  }
  expect((await a.ended()).status).toBe(ending);
  expect(b.receipts.map(({ source }) => source.kind)).toEqual([
    'operator',
    'proxy',
    'proxy',
    'bidder',
  ]);
});
