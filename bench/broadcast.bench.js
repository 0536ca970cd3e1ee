// From the request that closes a round until the last bidder has the whole result, with 500
// products. After each close, a bare socket.io server sends that same result to as many sockets.
const { setTimeout: sleep } = require('node:timers/promises');
const { checkTarget, median, printTable } = require('./support/report');
const { SeatedAuction, timeToLast } = require('./support/seated-auction');
const { spawnBareServer, spawnServer, withPostgres } = require('./support/servers');
const { payloadOf } = require('./support/thin-socket');

const PRODUCTS = 500;
const [FEW, MANY] = [100, 1_000];
const DISCLOSURES = ['full', 'anonymous'];
const WARM_UP_ROUNDS = 5;
const ROUNDS = 11;
/** Lets one side's work after a broadcast finish before the other is timed. */
const SETTLE_MS = 200;

async function measure(postgres, disclosure, bidders) {
  const [server, bare] = await Promise.all([spawnServer(postgres), spawnBareServer(postgres)]);
  const rules = { disclosure };
  const auction = await SeatedAuction.create(server, { bidders, products: PRODUCTS, rules });
  const listeners = [];
  while (listeners.length < bidders) listeners.push(await bare.connect());

  const rounds = [];
  while (rounds.length < WARM_UP_ROUNDS + ROUNDS) {
    await auction.open();
    await auction.bidAll(1);
    await sleep(SETTLE_MS);
    const { ms, frame } = await auction.close();
    await fetch(bare.url, { method: 'PUT', body: JSON.stringify(payloadOf(frame)) });
    await sleep(SETTLE_MS);
    const broadcast = () => fetch(bare.url, { method: 'POST' });
    const baseline = await timeToLast(listeners, 'round:closed', broadcast);
    rounds.push({ ms, bareMs: baseline.ms, bytes: frame.length });
  }
  await Promise.all([server.stop(), bare.stop()]);
  const typical = (figure) => median(rounds.slice(WARM_UP_ROUNDS).map((round) => round[figure]));
  const [ms, bareMs, bytes] = ['ms', 'bareMs', 'bytes'].map(typical);
  return { disclosure, bidders, ms, bareMs, bytes };
}

function report(pairs) {
  printTable(
    ['Disclosure', 'Bidders', 'Result kB', 'Headroom ms', 'Bare ms', 'Ratio'],
    pairs
      .flat()
      .map(({ disclosure, bidders, ms, bareMs, bytes }) => [
        disclosure,
        bidders,
        ...[bytes / 1000, ms, bareMs, ms / bareMs].map((figure) => figure.toFixed(1)),
      ]),
  );
  for (const [few, many] of pairs) {
    const what = `${many.disclosure}, ${MANY} bidders`;
    checkTarget(`${what}, over a bare broadcast`, many.ms / many.bareMs, { atMost: 10 });
    checkTarget(`${what}, over ${FEW} bidders`, many.ms / few.ms, { atMost: 10 });
  }
}

withPostgres(async (postgres) => {
  const pairs = [];
  for (const disclosure of DISCLOSURES) {
    pairs.push([
      await measure(postgres, disclosure, FEW),
      await measure(postgres, disclosure, MANY),
    ]);
  }
  report(pairs);
});
