import { HeadroomClient } from '@headroom/client-sdk';
import { Logger } from '@nestjs/common';
import { Refusal } from '../../src/core/common/refusal';
import { SolverThreads } from '../../src/modules/auction/winners/solver-threads';
import { stage, useSessions } from '../live/stage';
import { bidsOn, projectOf, TWO_SITES } from '../support/project-table';
import { eventually, startTestServer } from '../support/server';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
afterEach(() => jest.restoreAllMocks());
const joinAs = useSessions();

/** Round 1 is open, and both bidders have bid for a line that takes only one. */
async function contested(url, rules = {}) {
  const bidders = ['Ada', 'Bo'].map((name) => ({ name, projects: [projectOf({ 1: 200 })] }));
  const auction = await stage(url, {
    envelope: TWO_SITES,
    rules: { format: 'projects', ...rules },
    bidders,
  });
  await auction.operator.auctions.openRound(auction.id, 1);
  const sessions = await Promise.all(auction.seats.map(({ client }) => joinAs(client)));
  for (const [place, session] of sessions.entries())
    await session.bid(bidsOn({ 1.1: 300 + place }));
  return { ...auction, sessions };
}

const nextSearchOn = ({ app }, outcome) =>
  jest.spyOn(app.get(SolverThreads).closes, 'run').mockImplementationOnce(outcome);
const endless = (_name, _args, signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));
const BO_WINS = { winners: [{ bidder: 2, amount: '301.00' }], bound: '301.00' };

it('holds no lock during a search, keeps its bids sealed, and can be cancelled', async () => {
  const [slow, other] = [await contested(server.url), await contested(server.url)];
  const search = nextSearchOn(server, endless);
  const closing = slow.operator.projects.closeRound(slow.id, 1).catch((error) => error);
  await slow.sessions[0].until(({ isClosing }) => isClosing);
  await eventually(() => search.mock.calls.length === 1);

  await expect(slow.sessions[0].bid(bidsOn({ 1.1: 999 }))).rejects.toMatchObject({
    code: 'round-not-open',
  });
  await slow.operator.auctions.announce(slow.id, 'A moment, please');
  expect(await slow.auditor.projects.submissions(slow.id).all()).toEqual([]);
  expect(await (await slow.auditor.history.export(slow.id)).text()).not.toContain('301.00');
  expect(await other.operator.projects.closeRound(other.id, 1)).toMatchObject(BO_WINS);

  await slow.operator.auctions.cancel(slow.id, { reason: 'Too slow' });
  expect((await closing).message).toBe(
    'The auction was cancelled before round 1 had its winners: Too slow',
  );
  await eventually(() => search.mock.calls[0][2].aborted);
  expect((await slow.auditor.history.verification(slow.id)).fault).toBeNull();
});

it.each([
  [
    'fails',
    () => Promise.reject(new Refusal('unavailable', 'The solver gave up')),
    'The solver gave up',
  ],
  ['crashes', () => Promise.reject(new Error('/secret/path')), "the server's log has the details"],
  [
    'gives winners that do not fit',
    () =>
      Promise.resolve({
        winners: [1, 2].map((bidder) => ({ bidder, project: 1, option: 1 })),
        bound: '601.00',
      }),
    'The winners do not fit limit 1',
  ],
])(
  'pauses with the reason when a search %s, and searches again on resuming',
  async (_, outcome, reason) => {
    const logged = jest.spyOn(Logger.prototype, 'error').mockImplementation();
    const { id, operator, auditor, sessions } = await contested(server.url);
    nextSearchOn(server, outcome);
    await expect(operator.projects.closeRound(id, 1)).rejects.toThrow(reason);
    const paused = await sessions[0].until(({ status }) => status === 'paused');
    expect(paused).toMatchObject({
      isClosing: true,
      statusReason: expect.stringContaining(reason),
    });
    expect(logged).toHaveBeenCalledTimes(1);

    await operator.auctions.resume(id);
    expect(await operator.projects.closeRound(id, 1)).toMatchObject(BO_WINS);
    expect((await auditor.history.verification(id)).fault).toBeNull();
  },
);

it('closes a timed round at its deadline, and tells the loser what would have won', async () => {
  const bidders = ['Ada', 'Bo'].map((name) => ({ name, projects: [projectOf({ 1: 200 })] }));
  const rules = { format: 'projects', advance: 'auto', roundSeconds: 2 };
  const [ada, bo] = bidders;
  const { id, operator, seats } = await stage(server.url, {
    ...{ envelope: TWO_SITES, rules },
    bidders: [ada, { ...bo, valuation: { projects: [{ valuePerMw: 9 }] } }],
  });
  await seats[1].client.bidder.setProxy(id, true);
  await operator.auctions.openRound(id, 1);
  const { outcome } = await (await joinAs(seats[0].client)).ended();
  expect(outcome.bidders).toMatchObject([{ payment: '0.00' }, { payment: '200.00' }]);
  expect(await seats[0].client.projects.amountsToWin(id)).toEqual({
    round: 2,
    options: [{ project: 1, option: 1, amount: '200.01' }],
  });
});

it('passes for a bidder that declared no project, and waits for the others', async () => {
  const { id, operator, auditor, seats } = await stage(server.url, {
    envelope: TWO_SITES,
    rules: { format: 'projects', advance: 'auto' },
    bidders: [{ name: 'Ada', projects: [projectOf({ 1: 200 })] }, { name: 'Bo' }],
  });
  const opened = await operator.auctions.openRound(id, 1);
  expect(opened.seats.map(({ hasAnswered }) => hasAnswered)).toEqual([false, true]);

  const ada = await joinAs(seats[0].client);
  await ada.bid(bidsOn({ 1.1: 300 }));
  await ada.until(({ round, isRoundOpen }) => round === 2 && isRoundOpen);
  await ada.bid(bidsOn({}));
  expect((await ada.ended()).outcome.revenue).toBe('300.00');
  expect(await auditor.history.verification(id)).toMatchObject({ fault: null, notices: [] });
});

describe('a search whose server has gone', () => {
  async function abandoned(rules, lapsedSeconds) {
    const first = await startTestServer();
    const search = nextSearchOn(first, endless);
    const { id, auditorToken } = await contested(first.url, { advance: 'auto', ...rules });
    await eventually(() => search.mock.calls.length === 1);
    await first.stop();
    // In place of waiting for the claim to lapse.
    await first.query(
      "UPDATE winner_searches SET claimed_until = now() - $1 * interval '1 second'",
      [lapsedSeconds],
    );
    const second = await startTestServer({
      databaseUrl: first.databaseUrl,
      dataDir: first.dataDir,
    });
    try {
      const auditor = new HeadroomClient({ url: second.url, token: auditorToken });
      expect(await eventually(() => auditor.projects.round(id, 1))).toMatchObject(BO_WINS);
      return await auditor.projects.get(id);
    } finally {
      await second.stop();
    }
  }

  it('is taken over, and the next round opens', async () => {
    expect(await abandoned({ roundSeconds: 600 }, 0)).toMatchObject({
      status: 'round-open',
      round: 2,
    });
  });

  it('ends in a pause if no server was there for longer than a round', async () => {
    expect(await abandoned({ roundSeconds: 600 }, 601)).toMatchObject({
      status: 'paused',
      round: 1,
      isRoundOpen: false,
    });
  });
});
