import { runBot, straightforwardProjectAnswer } from '@headroom/client-sdk';
import { join } from 'node:path';
import example from '../../examples/projects.json';
import { parseProjectAuctionFile, simulateProjects } from '../../src/core/market';
import markets from '../fixtures/expected/projects.json';
import { eventually, startTestServer, tempFolder } from '../support/server';
import { startHeadroom } from './running-command';
import { eventsOf, stage, useSessions } from './stage';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
const joinAs = useSessions();

/** A large increment ends the example in a few rounds. */
const quickExample = (rules) =>
  parseProjectAuctionFile({
    ...example,
    rules: { ...example.rules, incrementPerMw: 25_000, advance: 'auto', ...rules },
  });
const botFor = ({ session, valuation }) =>
  runBot(session, (snapshot) => straightforwardProjectAnswer(snapshot, valuation));
const csvLines = async ({ history }, id, table) =>
  (await (await history.csv(id, table)).text()).trim().split('\r\n');

describe('an anonymous auction between two bots and a proxy', () => {
  const file = quickExample({ disclosure: 'anonymous' });
  let id, operator, auditor, seats, rounds, simulated, heard, whileRunning;

  it('ends as the simulation does, and its record verifies', async () => {
    ({ id, operator, auditor, seats } = await stage(server.url, file));
    await seats[2].client.bidder.setProxy(id, true);
    const audit = await joinAs(auditor);
    const sessions = await Promise.all(seats.map(({ client }) => joinAs(client)));
    heard = { audit: eventsOf(audit), bidder: eventsOf(sessions[1]) };
    await operator.auctions.openRound(id, 1);
    whileRunning = await seats[1].client.projects.get(id);
    await Promise.all([0, 1].map((place) => botFor({ ...seats[place], session: sessions[place] })));

    const last = await audit.ended();
    simulated = await simulateProjects(file, { tieSeed: last.tieSeed });
    rounds = await auditor.projects.rounds(id).all();
    expect(rounds).toEqual(simulated.rounds);
    expect(last).toMatchObject({ outcome: simulated.outcome, projects: simulated.projects });
    await audit.finalCheckpoint();
    expect(await auditor.history.equilibrium(id)).toEqual({
      ...simulated.equilibrium,
      verdict: 'holds',
    });
    expect(await auditor.history.verification(id)).toMatchObject({ fault: null, isComplete: true });
  });

  it('tells everyone that winners are being worked out, and a bidder of nothing but itself', () => {
    const names = rounds.flatMap(() => ['round:opened', 'round:closing', 'round:closed']);
    for (const events of Object.values(heard))
      expect(events.map(({ name }) => name)).toEqual([...names, 'auction:ended']);
    expect(heard.bidder.slice(1, 3).map(({ phase }) => phase.isClosing)).toEqual([true, undefined]);
    const secrets =
      /"bidder":[13]|Developer [AC]|Campus|Foundry|North line|"(bound|total|demand|factors)"/;
    expect(JSON.stringify(heard.audit)).toMatch(secrets);
    expect(JSON.stringify([heard.bidder, whileRunning])).not.toMatch(secrets);
  });

  it('keeps the limits from bidders even after the end', async () => {
    const { client } = seats[1];
    expect(
      JSON.stringify([await client.projects.rounds(id).all(), await client.projects.get(id)]),
    ).not.toMatch(/North line|"bound"/);
    await expect(client.history.csv(id, 'totals')).rejects.toMatchObject({ code: 'forbidden' });
    expect(await auditor.projects.envelope(id)).toEqual(example.envelope);
  });

  it('has its history in lists, spreadsheets and plain tables', async () => {
    const allBids = rounds.flatMap(({ round, bids, winners }) =>
      bids.map((bid) => ({
        round,
        ...bid,
        isWinning: winners.some((won) => JSON.stringify(won) === JSON.stringify(bid)),
      })),
    );
    expect(await auditor.projects.bids(id, { limit: 4 }).all()).toEqual(allBids);
    expect(
      await server.query(
        'SELECT round, total, bound FROM project_totals WHERE auction_id = $1 ORDER BY 1',
        [id],
      ),
    ).toEqual(rounds.map(({ round, total, bound }) => ({ round, total, bound })));
    const countIn = async (table) =>
      (await server.query(`SELECT FROM ${table} WHERE auction_id = $1`, [id])).length;
    const winnerCount = rounds.flatMap(({ winners }) => winners).length;
    expect(await Promise.all(['offers', 'project_parts', 'project_winners'].map(countIn))).toEqual([
      3,
      10,
      winnerCount,
    ]);

    const tables = ['projects', 'bids', 'winners', 'demand', 'totals', 'awards'];
    const [projects, bids, winners, demand, totals, awards] = await Promise.all(
      tables.map((table) => csvLines(auditor, id, table)),
    );
    expect([projects, bids, winners, demand, totals].map(({ length }) => length - 1)).toEqual([
      10,
      allBids.length,
      winnerCount,
      3 * rounds.length,
      rounds.length,
    ]);
    expect(bids[1]).toBe('1,1,Developer A,1,Campus,1,300,6000000.00,true');
    const paid = awards.slice(1).reduce((sum, line) => sum + Number(line.split(',').at(-1)), 0);
    expect(paid).toBe(Number(simulated.outcome.revenue));
    expect(await operator.history.acts(id, { type: 'round-closed' }).all()).toHaveLength(
      rounds.length,
    );
  });

  it('is rehearsed by bots with made-up projects', async () => {
    const { auction } = await operator.auctions.rehearse(id, { botSeats: [1, 2, 3] });
    expect(auction.projects.map(({ name }) => name)).toEqual(Array(3).fill('Rehearsal'));
    await operator.auctions.openRound(auction.id, 1);
    const { outcome } = await (await joinAs(operator, auction.id)).ended();
    expect(Number(outcome.revenue)).toBeGreaterThan(0);
  });
});

it('lets headroom bot declare projects from a spreadsheet, and a watching session sees them', async () => {
  const [a, b] = quickExample().bidders;
  const { id, operator, auditor, seats } = await stage(server.url, {
    ...quickExample(),
    bidders: [a, { name: b.name }],
  });
  await seats[0].client.bidder.setProxy(id, true);
  const audit = await joinAs(auditor);
  const bot = startHeadroom(
    [
      'bot',
      '--url',
      server.url,
      '--valuation',
      join(__dirname, '../../examples/projects.csv'),
      '--lodge',
    ],
    {
      cwd: tempFolder(),
      env: { HEADROOM_TOKEN: seats[1].token },
    },
  );
  await eventually(() => bot.stderr.includes('Bidding in'));
  await audit.until(({ projects }) => projects.length === 2);
  await operator.auctions.openRound(id, 1);
  expect(await bot.status).toBe(0);
  expect(bot.stdout).toMatch(/Developer B +Data hall/);
  expect((await auditor.history.waitForEquilibrium(id)).verdict).toBe('holds');
});

it('keeps a valuation when the same projects are declared again, and sets it aside for others', async () => {
  const file = quickExample();
  const { id, seats } = await stage(server.url, file);
  const { projects } = seats[0].client;
  await projects.declare(id, file.bidders[0].projects);
  expect(await projects.valuation(id)).toMatchObject({ declaration: 1 });
  await projects.declare(id, file.bidders[1].projects);
  await expect(projects.valuation(id)).rejects.toMatchObject({ code: 'not-found' });
  const tooLarge = [{ name: 'Campus', options: [{ parts: [{ offer: 1, mw: 401 }] }] }];
  await expect(projects.declare(id, tooLarge)).rejects.toMatchObject({
    code: 'does-not-fit',
    status: 422,
  });
});

// These take minutes, so they run on request.
(process.env.ALL_MARKETS ? it : it.skip).each(markets)(
  'live bots reach 99% of the optimum of $name',
  async ({ auction, expected }) => {
    const file = parseProjectAuctionFile({
      ...auction,
      rules: { ...auction.rules, advance: 'auto' },
    });
    const { id, operator, auditor, seats } = await stage(server.url, file);
    const bots = await Promise.all(
      seats.map(async (seat) => ({ ...seat, session: await joinAs(seat.client) })),
    );
    await Promise.all([operator.auctions.openRound(id, 1), ...bots.map(botFor)]);
    const { verdict, allocatedValue } = await auditor.history.waitForEquilibrium(id);
    expect(verdict).toBe('holds');
    expect(allocatedValue / expected.optimalValue).toBeGreaterThanOrEqual(0.99);
  },
  1_800_000,
);
