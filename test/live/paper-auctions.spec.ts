import { runBot, straightforwardAnswer } from '@headroom/client-sdk';
import published from '../fixtures/expected/auctions.json';
import { startTestServer } from '../support/server';
import { stage, useSessions } from './stage';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
const join = useSessions();

/** An operator who closes each round once the live view shows that all have answered. */
async function runByHand(operator, id) {
  const session = await join(operator, id);
  for (let round = 1; ; round++) {
    await operator.auctions.openRound(id, round);
    await session.until((now) => now.round === round && now.seats.every((s) => s.hasAnswered));
    if ((await operator.auctions.closeRound(id, round)).endsAuction) return;
  }
}

/** The history in the published form, from the tables that an auditor would query. */
async function storedRounds(id, bidderCount) {
  const bids = await server.query(
    'SELECT round, bidder, product FROM bids WHERE auction_id = $1 ORDER BY product',
    [id],
  );
  const rounds = await server.query(
    `SELECT round, array_agg(price::float8 ORDER BY product) AS prices,
       array_agg(holder ORDER BY product) AS holders
     FROM standing_bids WHERE auction_id = $1 GROUP BY round ORDER BY round`,
    [id],
  );
  const productsOf = (round, bidder) =>
    bids.filter((bid) => bid.round === round && bid.bidder === bidder).map((bid) => bid.product);
  return rounds.map((stored) => ({
    ...stored,
    bids: Array.from({ length: bidderCount }, (_, index) => productsOf(stored.round, index + 1)),
  }));
}

it('has all 367 published rounds to reproduce', () => {
  expect(published.flatMap(({ rounds }) => rounds)).toHaveLength(367);
});

it.each(published.map((paper, index) => [paper.auction.name, index ? 'auto' : 'manual', paper]))(
  'bots reproduce the %s auction, under %s advance',
  async (_name, advance, { auction, rounds, surplus, allocatedValue, optimalValue }) => {
    const rules = { ...auction.rules, advance };
    const { id, operator, auditor, seats } = await stage(server.url, { ...auction, rules });
    await Promise.all([
      advance === 'auto' ? operator.auctions.openRound(id, 1) : runByHand(operator, id),
      ...seats.map(async ({ client, valuation }) =>
        runBot(await join(client), (snapshot) => straightforwardAnswer(snapshot, valuation)),
      ),
    ]);

    expect(await storedRounds(id, seats.length)).toEqual(rounds);
    const offMinimum = await server.query(
      `SELECT * FROM bids JOIN standing_bids USING (auction_id, round, product)
       WHERE auction_id = $1 AND amount <> price`,
      [id],
    );
    expect(offMinimum).toEqual([]);

    await auditor.history.waitForFinalCheckpoint(id);
    const checks = await server.query(
      'SELECT equilibrium FROM equilibrium_checks WHERE auction_id = $1 ORDER BY round',
      [id],
    );
    expect(checks).toHaveLength(rounds.length);
    const { equilibrium } = checks.at(-1);
    expect(equilibrium).toMatchObject({ verdict: 'holds', allocatedValue, optimalValue });
    expect(equilibrium.bidders.map((row) => row.surplus)).toEqual(surplus);
  },
);
