import { runBot, straightforwardAnswer } from '@headroom/client-sdk';
import fccRules from '../../examples/fcc-rules.json';
import openApi from '../../docs/openapi.json';
import { connect } from '../support/auction';
import { startTestServer } from '../support/server';
import { stage, useSessions } from './stage';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());
const join = useSessions();

const BIDDERS = [
  ['Alder Data', 171.5, '90001.00', [24, 20, 16]],
  ['Birch Steel', 172.5, '90002.00', [22, 23, 15]],
  ['Cedar Hydrogen', 173.5, '90003.00', [20, 18, 19]],
].map(([name, eligibilityMw, budget, values]) => ({
  name,
  eligibilityMw,
  budget,
  valuation: { class: 'k-demand', k: 2, values },
}));
const RULES = {
  ...fccRules,
  increment: '1.00',
  advance: 'auto',
  roundSeconds: 600,
  leastRoundSeconds: null,
};
const RESERVES = [1, 2, 3].map((product) => ({ product, amount: '10.00' }));
const TABLES = ['bids', 'standing', 'eligibility', 'awards'];

/** What in `value` points to a rival of bidder `own`: a number in a bidder's place, or a mark. */
function cluesIn(value, own, marks, key = '') {
  const namesBidder = ['bidder', 'holder', 'connected', 'answered'].includes(key);
  if (Array.isArray(value)) return value.flatMap((item) => cluesIn(item, own, marks, key));
  if (value && typeof value === 'object') {
    return Object.entries(value).flatMap(([name, inner]) =>
      cluesIn(inner, own, marks, name === 'number' && 'name' in value ? 'bidder' : name),
    );
  }
  if (namesBidder && value && Number(value) !== own) return [`${key}: ${value}`];
  const text = String(value);
  const numbered = [...text.matchAll(/bidder (\d+)/gi)].filter(([, n]) => Number(n) !== own);
  return [...marks.filter((mark) => text.includes(mark)), ...numbered.map(([words]) => words)];
}

function rowsOf(csv) {
  const [header, ...rows] = csv.trim().split('\r\n');
  const columns = header.toLowerCase().split(',');
  return rows.map((row) => Object.fromEntries(row.split(',').map((cell, i) => [columns[i], cell])));
}

/** Every answer, refusals too, to every GET route there is, with and without each filter. */
async function readEverything(id, token, round) {
  const paths = Object.keys(openApi.paths)
    .filter((path) => openApi.paths[path].get)
    .map((path) => path.replace('{id}', id).replace('{n}', round))
    .flatMap((path) => (path.includes('{') ? TABLES.map((t) => path.replace('{table}', t)) : path));
  const filters = ['', '?bidder=1', '?bidder=2', '?products=1,2,3', `?round=${round}`];
  const answers = {};
  for (const path of paths) {
    for (const filter of filters) {
      const { status, headers, body } = await server.api(`GET ${path}${filter}`, { token });
      const isCsv = headers.get('content-type').includes('csv');
      answers[path.replace(`/auctions/${id}`, '') + filter] = isCsv ? rowsOf(body) : body;
      if (status === 403 && !filter) break;
    }
  }
  return answers;
}

it('runs a timed, anonymous FCC-style auction in which no bidder can tell a rival', async () => {
  const file = { rules: RULES, reserves: RESERVES, bidders: BIDDERS };
  const { id, operator, seats, auditorToken } = await stage(server.url, file);
  const { auctions } = operator;
  const parties = [...seats, { token: auditorToken }].map(({ token }) => ({ token, received: [] }));
  const listen = async ({ token, received }) => {
    const bare = await connect(server, token);
    received.push(bare.received, await bare.send('join', { auctionId: id, after: 0 }));
    return bare;
  };
  const sockets = await Promise.all(parties.map(listen));
  const watch = await join(operator, id);
  const sessions = await Promise.all(seats.map(({ client }) => join(client)));
  const answerOf = async (index, round) => {
    const snapshot = await sessions[index].until((now) => now.round === round && now.isRoundOpen);
    return straightforwardAnswer(snapshot, seats[index].valuation);
  };
  const holdAfter = (round) =>
    auctions.scheduleRound(id, round + 1, { opensAt: new Date(Date.now() + 3e6).toISOString() });
  const closeOf = (round) => watch.until((now) => now.round === round && !now.isRoundOpen);

  // Round 1: a bid in person, one through the operator, and one by proxy.
  await auctions.openRound(id, 1);
  await holdAfter(1);
  await sessions[0].bid(await answerOf(0, 1));
  await auctions.submitFor(id, 1, 2, { ...(await answerOf(1, 1)), reason: 'Birch Steel phoned' });
  await seats[2].client.bidder.setProxy(id, true);
  await closeOf(1);
  await seats[2].client.bidder.setProxy(id, false);

  // Round 2 runs to its deadline: a holder withdraws, and the others stay away.
  const { product, holder } = watch.snapshot.standing.find((standing) => standing.holder);
  await auctions.changeRules(id, { roundSeconds: 4 });
  await auctions.openRound(id, 2);
  await sessions[holder - 1].bid({ round: 2, bids: [], withdraw: [product] });
  await holdAfter(2);
  await closeOf(2);
  await auctions.changeRules(id, { roundSeconds: 600 });

  // Round 3: with one bid sealed, everyone tries what the rules refuse and reads all there is.
  await auctions.openRound(id, 3);
  await sessions[0].bid(await answerOf(0, 3));
  for (const [index, { client }] of seats.entries()) {
    const answers = [1, 2, 3].map((product) => ({ bids: [{ product, amount: '0.01' }] }));
    for (const answer of [...answers, { bids: [], withdraw: [1, 2, 3] }]) {
      const refusal = await sessions[index].bid({ round: 3, ...answer }).catch((error) => error);
      expect(refusal).toBeInstanceOf(Error);
      parties[index].received.push(refusal.message, await client.bidder.check(id, 3, answer));
    }
  }
  const readings = await Promise.all(parties.map(({ token }) => readEverything(id, token, 2)));
  parties.forEach(({ received }, index) => received.push(readings[index]));
  sockets.push(...(await Promise.all(parties.map(listen))));

  const [last] = await Promise.all(
    seats.map(({ valuation }, index) => {
      sessions[index].on('snapshot', (now) => now.outcome || parties[index].received.push(now));
      return runBot(sessions[index], (now) => straightforwardAnswer(now, valuation));
    }),
  );
  await Promise.all(sockets.map((bare) => bare.next('auction:ended')));

  const cluesFor = (own, received) => {
    const marks = seats
      .map((seat, index) => ({ ...BIDDERS[index], ...seat }))
      .filter(({ number }) => number !== own)
      .flatMap(({ id, name, budget, eligibilityMw }) => [id, name, budget, `${eligibilityMw}`]);
    return cluesIn(received, own, marks);
  };
  for (const { number } of seats) {
    expect(cluesFor(number, parties[number - 1].received)).toEqual([]);
    expect(readings[number - 1]['/rounds'].items).toHaveLength(2);
  }
  // On each kind of path the same search finds rivals in what the auditor got, so it can fail.
  const audited = readings.at(-1);
  for (const path of ['', '/rounds/2', '/bids', '/acts', '/csv/bids', '/csv/standing']) {
    expect(cluesFor(3, audited[path])).not.toEqual([]);
  }
  expect(cluesFor(3, sockets.at(-1).received)).not.toEqual([]);

  expect(last.bidders.map(({ name }) => name)).toEqual(BIDDERS.map(({ name }) => name));
  const second = await operator.history.round(id, 2);
  expect(second.withdrawals).toMatchObject([{ bidder: holder, product }]);
  expect(second.eligibility.map(({ waiver }) => waiver)).toContain('automatic');
  expect(last.round).toBeGreaterThan(3);
});
