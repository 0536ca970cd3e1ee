// What a round costs after a thousand of them: from its opening, through every bidder's bid, until
// the last has the result and the round's equilibrium check is stored.
//
// An auction's own round 10 meets a server that is not yet warm, which would flatter round 1,000.
// So the rounds around 1,000 take turns with the rounds around 10 of new auctions on that server.
const { checkTarget, median, printTable } = require('./support/report');
const { SeatedAuction } = require('./support/seated-auction');
const { spawnServer, withPostgres } = require('./support/servers');

const SETUP = { bidders: 20, products: 50, hasValuations: true };
const BIDS_A_SUBMISSION = 3;
const YOUNG_AUCTIONS = 5;
const YOUNG_ROUNDS = { first: 5, last: 15 };
/** So that the old auction's timed rounds lie on both sides of round 1,000. */
const LAST_UNTIMED_ROUND = 972;
const MEMORY_ROUNDS = [10, 250, 500, 750, LAST_UNTIMED_ROUND];

async function playRound(server, auction) {
  const before = await server.usage();
  const startedAt = performance.now();
  await auction.open();
  await auction.bidAll(BIDS_A_SUBMISSION);
  await auction.close();
  // The SDK's own wait pauses for longer than a round takes.
  while ((await auction.operator.history.equilibrium(auction.id)).status === 'pending');
  return { ms: performance.now() - startedAt, cpuMs: (await server.usage()).cpuMs - before.cpuMs };
}

async function age(server, auction) {
  const memory = [];
  while (auction.round < LAST_UNTIMED_ROUND) {
    await playRound(server, auction);
    if (MEMORY_ROUNDS.includes(auction.round)) memory.push(await server.usage({ collect: true }));
  }
  return memory;
}

async function compare(server, oldAuction) {
  const [young, old] = [[], []];
  for (let count = 0; count < YOUNG_AUCTIONS; count++) {
    const auction = await SeatedAuction.create(server, SETUP);
    while (auction.round < YOUNG_ROUNDS.first - 1) await playRound(server, auction);
    while (auction.round < YOUNG_ROUNDS.last) {
      young.push(await playRound(server, auction));
      old.push(await playRound(server, oldAuction));
    }
  }
  return { young, old };
}

function report(memory, { young, old }) {
  const typical = (rounds, figure) => median(rounds.map((round) => round[figure]));
  const row = (name, rounds) => [
    name,
    ...['ms', 'cpuMs'].map((f) => typical(rounds, f).toFixed(1)),
  ];
  printTable(['Around round', 'ms', 'Server CPU ms'], [row('10', young), row('1,000', old)]);
  const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
  printTable(
    ['After round', 'Live heap MB', 'Resident MB'],
    memory.map(({ heapUsed, rss }, i) => [MEMORY_ROUNDS[i], megabytes(heapUsed), megabytes(rss)]),
  );
  const slowdown = typical(old, 'ms') / typical(young, 'ms');
  checkTarget('Round 1,000 over round 10', slowdown, { atMost: 1.2 });
  const growth = memory.at(-1).heapUsed / memory[1].heapUsed;
  checkTarget(`Live heap at the end over round ${MEMORY_ROUNDS[1]}`, growth, { atMost: 1.05 });
}

withPostgres(async (postgres) => {
  const server = await spawnServer(postgres);
  const auction = await SeatedAuction.create(server, SETUP);
  const memory = await age(server, auction);
  const rounds = await compare(server, auction);
  await server.stop();
  report(memory, rounds);
});
