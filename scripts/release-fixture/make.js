// `node scripts/release-fixture/make.js FOLDER` plays an auction on the built server, and saves what
// later releases must still read. Run it once for each release: a fixture is never made again.
const { createWriteStream, existsSync } = require('node:fs');
const { copyFile, mkdir, readFile, writeFile } = require('node:fs/promises');
const { join } = require('node:path');
const {
  HeadroomClient,
  jsonLines,
  runBot,
  straightforwardAnswer,
} = require('@headroom/client-sdk');
const { spawnServer, withPostgres } = require('../../bench/support/servers');
const { writeBackup } = require('../../dist/src/platform/database/backup/write-backup');
const { connectDataSource } = require('../../dist/src/platform/database/data-source');
const { sellProjects } = require('./project-sale');
const { sqlDump } = require('./sql-dump');

const HISTORY_PATHS = [
  ...['rounds', 'bids', 'refusals', 'acts', 'checkpoints'].map((list) => `${list}?limit=1000`),
  ...['outcome', 'equilibrium', 'prices?products=1,8', 'csv/awards'],
];

async function example(name) {
  return { name, bytes: await readFile(join(__dirname, '../../examples', name)) };
}

const exampleJson = async (name) => JSON.parse((await example(name)).bytes);

async function setUp(operator, clientOf) {
  const network = await operator.networks.upload(await example('network.m'));
  const spec = await exampleJson('study.json');
  const study = await operator.studies.create({ networkId: network.id, spec });
  await operator.studies.waitForResult(study.id);
  const { name, currency, reserves, rules, bidders } = await exampleJson('fcc-auction.json');
  const { id } = await operator.auctions.create({
    name,
    currency,
    studyId: study.id,
    reserves,
    rules: { ...rules, leastRoundSeconds: null },
  });
  const seats = [];
  for (const { valuation, ...terms } of bidders) {
    const client = clientOf((await operator.auctions.addBidder(id, terms)).token);
    await client.bidder.lodgeValuation(id, valuation);
    seats.push({ client, valuation, session: await client.join() });
  }
  const mistake = await operator.auctions.addBidder(id, { name: 'Registered by mistake' });
  await operator.auctions.removeBidder(id, mistake.number);
  return { id, seats };
}

/** Round 1 is made to hold as many kinds of entry as it can. Bots and a proxy play the rest. */
async function play({ auctions }, { id, seats: [first, second, proxied, ...others] }) {
  const answerOf = ({ session, valuation }) => straightforwardAnswer(session.snapshot, valuation);
  await proxied.client.bidder.setProxy(id, true);
  await auctions.changeRules(id, { roundSeconds: 900, reason: 'As agreed with bidders' });
  await auctions.announce(id, 'Bidding starts now.');
  await auctions.openRound(id, 1);
  await Promise.all(
    [first, second].map(({ session }) => session.until(({ round }) => round === 1)),
  );
  await first.session.bid({ bids: [{ product: 1, amount: '1.00' }] }).catch(() => {});
  await first.session.bid({ bids: [] });
  await first.session.bid(answerOf(first));
  await auctions.extendRound(id, 1, { seconds: 60 });
  await auctions.pause(id, { reason: 'A bidder has lost its connection' });
  await auctions.resume(id);
  await auctions.submitFor(id, 1, 2, { ...answerOf(second), reason: 'Given by telephone' });
  await second.session.until(({ me }) => me.submission !== null);
  proxied.session.close();
  await Promise.all(
    [first, second, ...others].map((seat) => runBot(seat.session, () => answerOf(seat))),
  );
  return [...first.session.receipts, ...first.session.checkpoints];
}

async function history(url, auctionId, auditorToken) {
  const answers = {};
  for (const path of HISTORY_PATHS) {
    const response = await fetch(`${url}/api/v1/auctions/${auctionId}/${path}`, {
      headers: { authorization: `Bearer ${auditorToken}` },
    });
    answers[path] = await (path.startsWith('csv') ? response.text() : response.json());
  }
  return { auctionId, auditorToken, answers };
}

async function make(folder, postgres) {
  const save = (name, content) => writeFile(join(folder, name), content);
  const server = await spawnServer(postgres);
  const clientOf = (token) => new HeadroomClient({ url: server.url, token });
  const operator = clientOf(server.operatorToken);
  const inputs = [await example('network.m'), await exampleJson('study.json')];
  const projects = await sellProjects(operator, clientOf, ...inputs);
  await save('projects-export.jsonl', (await projects.auditor.history.export(projects.id)).body);
  const auction = await setUp(operator, clientOf);
  const { token } = await operator.auctions.addAuditor(auction.id, { name: 'Auditor' });
  await save('receipts.jsonl', jsonLines(await play(operator, auction)));
  await save('export.jsonl', (await clientOf(token).history.export(auction.id)).body);
  await save('history.json', `${JSON.stringify(await history(server.url, auction.id, token))}\n`);
  await save('access-log.jsonl', (await operator.access.exportLog(null)).body);
  await copyFile(join(__dirname, '../../docs/openapi.json'), join(folder, 'openapi.json'));
  await copyFile(join(postgres.dataDir, 'signing-key.pub.pem'), join(folder, 'key.pem'));
  await server.stop();

  const database = await connectDataSource(postgres.databaseUrl, 2);
  await save('database.sql', await sqlDump(database));
  await writeBackup(database, createWriteStream(join(folder, 'backup.gz')));
  await database.destroy();
}

const [folder] = process.argv.slice(2);
if (!folder || existsSync(join(folder, 'export.jsonl'))) {
  console.error('Name a folder that holds no export yet, such as test/fixtures/release-0.2');
  process.exit(2);
}
mkdir(folder, { recursive: true }).then(() => withPostgres((postgres) => make(folder, postgres)));
