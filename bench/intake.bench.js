// Signed, durable acknowledgements from 200 bidders, beside two bare socket.io servers. Each bidder
// sends its next submission as soon as the last is acknowledged. The servers take turns.
const assert = require('node:assert');
const { checkTarget, median, percentile, printTable } = require('./support/report');
const { SeatedAuction } = require('./support/seated-auction');
const { countRows, spawnBareServer, spawnServer, withPostgres } = require('./support/servers');

const BIDDERS = 200;
const PRODUCTS = 50;
const BIDS_A_SUBMISSION = 3;
const TURN_MS = 3_000;
const TURNS = 5;

async function seatBare(postgres, name, table) {
  const server = await spawnBareServer(postgres, table);
  const sockets = await Promise.all(Array.from({ length: BIDDERS }, () => server.connect()));
  return { name, table, server, sockets, turns: [] };
}

async function takeTurn({ server, sockets }, auction) {
  const latenciesMs = [];
  const before = await server.usage();
  const startedAt = performance.now();
  await Promise.all(
    sockets.map(async (socket, index) => {
      while (performance.now() - startedAt < TURN_MS) {
        const message = auction.message(index, BIDS_A_SUBMISSION);
        const sentAt = performance.now();
        await socket.ask('bid', message);
        latenciesMs.push(performance.now() - sentAt);
      }
    }),
  );
  const count = latenciesMs.length;
  return {
    count,
    rate: (1000 * count) / (performance.now() - startedAt),
    p50: percentile(latenciesMs, 0.5),
    p99: percentile(latenciesMs, 0.99),
    cpuMicroseconds: (1000 * ((await server.usage()).cpuMs - before.cpuMs)) / count,
  };
}

/** The median over the turns, leaving out the first, which is the warm-up. */
const typical = ({ turns }, figure) => median(turns.slice(1).map((turn) => turn[figure]));

function report([headroom, insertEach, groupCommit]) {
  printTable(
    [
      'Server',
      'Acks a second',
      'Slowest turn',
      'Fastest turn',
      'p50 ms',
      'p99 ms',
      'CPU µs an ack',
    ],
    [headroom, insertEach, groupCommit].map((side) => {
      const rates = side.turns.slice(1).map(({ rate }) => rate);
      return [
        side.name,
        ...[median(rates), Math.min(...rates), Math.max(...rates)].map(Math.round),
        typical(side, 'p50').toFixed(1),
        typical(side, 'p99').toFixed(1),
        Math.round(typical(side, 'cpuMicroseconds')),
      ];
    }),
  );
  const ratio = (figure, baseline) => typical(headroom, figure) / typical(baseline, figure);
  checkTarget('Rate over one INSERT a message', ratio('rate', insertEach), { atLeast: 1.5 });
  checkTarget('p99 over one INSERT a message', ratio('p99', insertEach), { atMost: 1 });
  console.log(`Rate over group commit, the ceiling: ${ratio('rate', groupCommit).toFixed(2)}`);
}

withPostgres(async (postgres) => {
  const server = await spawnServer(postgres);
  const auction = await SeatedAuction.create(server, { bidders: BIDDERS, products: PRODUCTS });
  await auction.open();
  const sides = [
    { name: 'Headroom', table: 'submissions', server, sockets: auction.sockets, turns: [] },
    await seatBare(postgres, 'Bare, one INSERT a message', 'insert_each'),
    await seatBare(postgres, 'Bare, group commit', 'group_commit'),
  ];
  for (let turn = 0; turn <= TURNS; turn++) {
    for (const side of sides) side.turns.push(await takeTurn(side, auction));
  }
  for (const { server, table, turns } of sides) {
    const acknowledged = turns.reduce((sum, { count }) => sum + count, 0);
    assert.equal(await countRows(postgres, table), acknowledged, `${table} has a row for each ack`);
    await server.stop();
  }
  report(sides);
});
