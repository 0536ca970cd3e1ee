// `node scripts/release-fixture/make-mid-round.js CHECKOUT FOLDER` stops the server of a built release
// in the middle of a round, and saves what it left, its packed SDK, and how it would have gone on.
// Run it once for each release: a fixture is never made again.
const { execFileSync } = require('node:child_process');
const { cpSync, existsSync, mkdirSync, renameSync, writeFileSync } = require('node:fs');
const { join, resolve } = require('node:path');

const [checkout, folder] = process.argv.slice(2).map((path) => resolve(path));
if (!folder || existsSync(folder)) {
  console.error('Name a built checkout, and a new folder such as test/fixtures/mid-round-0.2');
  process.exit(2);
}

const fromRelease = (...paths) =>
  require(paths.map((path) => join(checkout, path)).find((path) => existsSync(path)));
const { HeadroomClient, runBot, straightforwardAnswer } = fromRelease('client-sdk');
const { spawnServer, withPostgres } = fromRelease('bench/support/servers.js');
const { sqlDump } = fromRelease('scripts/release-fixture/sql-dump.js');
const { connectDataSource } = fromRelease(
  'dist/src/platform/database/data-source.js',
  'dist/src/database/data-source.js',
);

/** The lines have room for more than the generator can give, so the generation limit matters. */
const NETWORK = `function mpc = fork
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  1 3   0 0 0 0 1 1 0 230 1 1.1 0.9;
  2 1 100 0 0 0 1 1 0 230 1 1.1 0.9;
  3 1  60 0 0 0 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [1 160 0 0 0 1 100 1 260 0];
mpc.branch = [
  1 2 0 0.1 0 200 0 0 0 0 1 -360 360;
  1 3 0 0.1 0 150 0 0 0 0 1 -360 360;
];
`;
const HOURS = Array.from({ length: 48 }, (_, hour) => {
  const time = new Date(Date.UTC(2030, 0, 1, hour)).toISOString();
  return `${time},${hour === 18 ? 176 : 160}\n`;
});
const RULES = {
  tieBreak: 'random',
  disclosure: 'anonymous',
  advance: 'auto',
  roundSeconds: 120,
  percentIncrement: { floor: 0.1, ceiling: 0.2, smoothing: 0.5 },
  activity: { stages: [{ fromRound: 1, share: 0.2 }], waivers: 3 },
};
const VALUATIONS = [
  { class: 'additive', values: ['12', '5', '4', '1'] },
  { class: 'k-demand', k: 2, values: ['9', '10', '2', '3'] },
  { class: 'unit', values: ['11', '8', '0', '0'] },
];

const clientOf = ({ url }, token) => new HeadroomClient({ url, token });

async function setUp(server) {
  const { networks, profiles, studies, auctions } = clientOf(server, server.operatorToken);
  const file = (name, text) => ({ name, bytes: Buffer.from(text) });
  const studyInput = {
    networkId: (await networks.upload(file('fork.m', NETWORK))).id,
    profileId: (await profiles.upload(file('load.csv', `time,area 1\n${HOURS.join('')}`))).id,
    spec: { requests: [2, 3].map((bus) => ({ bus, mw: 150 })) },
  };
  const { id: studyId } = await studies.create(studyInput);
  const { products } = await studies.waitForResult(studyId);
  const { id: auctionId } = await auctions.create({ name: 'Spring', studyId, rules: RULES });
  const bidders = [];
  for (const [place, valuation] of VALUATIONS.entries()) {
    const { token } = await auctions.addBidder(auctionId, { name: `Bidder ${place + 1}` });
    await clientOf(server, token).bidder.lodgeValuation(auctionId, valuation);
    bidders.push({ token, valuation });
  }
  await clientOf(server, bidders[2].token).bidder.setProxy(auctionId, true);
  await auctions.changeRules(auctionId, { increment: '1.50' });
  const { token: auditorToken } = await auctions.addAuditor(auctionId, { name: 'Auditor' });
  return { studyInput, studyId, products, auctionId, auditorToken, bidders };
}

/** Round 3 is left with a sealed bid of bidder 1, one of the proxy, and none of bidder 2. */
async function playIntoRound3(server, { auctionId, bidders }) {
  const sessions = [];
  for (const { token } of bidders.slice(0, 2)) sessions.push(await clientOf(server, token).join());
  await clientOf(server, server.operatorToken).auctions.openRound(auctionId, 1);
  const answer = async (round, place) => {
    const snapshot = await sessions[place].until((now) => now.round === round);
    const bid = { ...straightforwardAnswer(snapshot, bidders[place].valuation), round };
    return { bid, receipt: (await sessions[place].bid(bid)).receipt };
  };
  for (const round of [1, 2]) for (const place of [0, 1]) await answer(round, place);
  const sealed = await answer(3, 0);
  const held = sessions.flatMap(({ receipts, checkpoints }) => [...receipts, ...checkpoints]);
  for (const session of sessions) session.close();
  return { sealed, held };
}

async function playOut(server, { auctionId, bidders, auditorToken }) {
  const bots = bidders.slice(0, 2).map(async ({ token, valuation }) => {
    const session = await clientOf(server, token).join();
    return runBot(session, (snapshot) => straightforwardAnswer(snapshot, valuation));
  });
  await Promise.all(bots);
  const { history } = clientOf(server, auditorToken);
  return {
    rounds: await history.rounds(auctionId).all(),
    outcome: await history.outcome(auctionId),
  };
}

async function make(postgres) {
  let server = await spawnServer(postgres);
  const auction = await setUp(server);
  await server.stop();

  server = await spawnServer({ ...postgres, env: { HEADROOM_STUDY_WORKERS: '0' } });
  const { operatorToken } = server;
  const queued = await clientOf(server, operatorToken).studies.create(auction.studyInput);
  const played = await playIntoRound3(server, auction);
  process.kill(server.pid, 'SIGKILL');
  await server.stop();

  const database = await connectDataSource(postgres.databaseUrl, 2);
  writeFileSync(join(folder, 'database.sql'), await sqlDump(database));
  await database.destroy();
  for (const name of ['signing-key.pem', 'signing-key.pub.pem', 'postgres/cluster/PG_VERSION']) {
    cpSync(join(postgres.dataDir, name), join(folder, 'data', name));
  }

  server = await spawnServer(postgres);
  const ending = await playOut(server, auction);
  await server.stop();
  const facts = { ...auction, ...played, operatorToken, queuedStudyId: queued.id, ending };
  writeFileSync(join(folder, 'auction.json'), `${JSON.stringify(facts)}\n`);
}

mkdirSync(folder, { recursive: true });
const pack = ['pack', '--ignore-scripts', '--json', '--pack-destination', folder];
const [{ filename }] = JSON.parse(execFileSync('npm', pack, { cwd: join(checkout, 'client-sdk') }));
renameSync(join(folder, filename), join(folder, 'client-sdk.tar.gz'));
withPostgres(make);
