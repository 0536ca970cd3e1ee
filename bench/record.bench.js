// A million bids, taken by a real server: how its history answers, and what the export and
// `headroom verify` cost, each in a fresh process. The baseline only reads and parses the export.
//
// `node bench/record.bench.js ROUNDS BIDDERS BIDS_A_SUBMISSION` tries another shape.
const { execFile } = require('node:child_process');
const { readFile, stat, writeFile } = require('node:fs/promises');
const { join } = require('node:path');
const { promisify } = require('node:util');
const { HeadroomClient } = require('@headroom/client-sdk');
const { checkTarget, median, printTable } = require('./support/report');
const { SeatedAuction } = require('./support/seated-auction');
const { CLI_PATH, spawnServer, withPostgres } = require('./support/servers');

const [ROUNDS = 1_000, BIDDERS = 20, BIDS_A_SUBMISSION = 50] = process.argv.slice(2).map(Number);
const PRODUCTS = 500;
const MAX_MEMORY_MB = 500;
const REPEATS = 5;
const REPORT_PEAK = ['--require', join(__dirname, 'support/peak-memory.js')];

const PARSE_ONLY = `
  const input = require('node:fs').createReadStream(process.argv[1]);
  require('node:readline').createInterface({ input }).on('line', JSON.parse);`;

const HISTORY_PATHS = [
  `rounds?after=${ROUNDS - 1}`,
  'rounds',
  `bids?round=${ROUNDS}`,
  `bids?bidder=${BIDDERS}&product=1`,
  `bids?product=${PRODUCTS}`,
  `submissions?round=${ROUNDS}`,
  `submissions?bidder=${BIDDERS}&product=1`,
  `submissions?product=${PRODUCTS + 1}`,
  'acts',
  `prices?products=${Array.from({ length: 50 }, (_, i) => 10 * i + 1)}`,
  'review',
];

async function play(server) {
  const setup = { bidders: BIDDERS, products: PRODUCTS, hasValuations: true };
  const auction = await SeatedAuction.create(server, setup);
  const { token } = await auction.operator.auctions.addAuditor(auction.id, { name: 'Auditor' });
  for (let round = 1; round <= ROUNDS + 1; round++) {
    await auction.open();
    await auction.bidAll(round <= ROUNDS ? BIDS_A_SUBMISSION : 0);
    await auction.close();
  }
  await auction.operator.history.waitForFinalCheckpoint(auction.id);
  return { id: auction.id, token };
}

async function timeHistory({ url }, { id, token }) {
  const rows = [];
  for (const path of HISTORY_PATHS) {
    const samples = [];
    while (samples.length < REPEATS) {
      const startedAt = performance.now();
      const response = await fetch(`${url}/api/v1/auctions/${id}/${path}`, {
        headers: { authorization: `Bearer ${token}` },
      });
      const body = await response.text();
      if (!response.ok) throw new Error(`${path}: ${body}`);
      samples.push(performance.now() - startedAt);
    }
    rows.push([path.slice(0, 40), median(samples).toFixed(0)]);
  }
  printTable(['History', 'ms'], rows);
}

/** `work` starts a process with this environment, waits for its end, and returns the time taken. */
async function measured({ dataDir }, work) {
  const env = { PEAK_MEMORY_FILE: join(dataDir, 'peak') };
  const ms = await work(env);
  return { seconds: ms / 1000, peakMb: Number(await readFile(env.PEAK_MEMORY_FILE, 'utf8')) };
}

async function timed(work) {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

function exportTo(path, postgres, { id, token }) {
  return measured(postgres, async (env) => {
    const server = await spawnServer({ ...postgres, nodeFlags: REPORT_PEAK, env });
    const { history } = new HeadroomClient({ url: server.url, token });
    const ms = await timed(async () => writeFile(path, (await history.export(id)).body));
    await server.stop();
    return ms;
  });
}

/** Rejects unless the process exits with 0. */
function runNode(postgres, args) {
  return measured(postgres, (env) =>
    timed(() => promisify(execFile)(process.execPath, [...REPORT_PEAK, ...args], { env })),
  );
}

withPostgres(async (postgres) => {
  const server = await spawnServer(postgres);
  const auction = await play(server);
  await timeHistory(server, auction);
  await server.stop();

  const path = join(postgres.dataDir, 'record.jsonl');
  const key = join(postgres.dataDir, 'signing-key.pub.pem');
  const runs = {
    Export: await exportTo(path, postgres, auction),
    Verify: await runNode(postgres, [CLI_PATH, 'verify', path, '--key', key]),
  };
  const baseline = await runNode(postgres, ['--eval', PARSE_ONLY, path]);
  const bids = (ROUNDS * BIDDERS * BIDS_A_SUBMISSION).toLocaleString('en-US');
  printTable(
    [
      `${bids} bids, ${((await stat(path)).size / 1e6).toFixed(0)} MB`,
      'Seconds',
      'Over baseline',
      'Peak MB',
    ],
    Object.entries({ ...runs, 'Parse each line (baseline)': baseline }).map(
      ([name, { seconds, peakMb }]) => [
        name,
        seconds.toFixed(1),
        (seconds / baseline.seconds).toFixed(1),
        peakMb.toFixed(0),
      ],
    ),
  );
  checkTarget("The server's peak MB while exporting", runs.Export.peakMb, {
    atMost: MAX_MEMORY_MB,
  });
  checkTarget('Peak MB of headroom verify', runs.Verify.peakMb, { atMost: MAX_MEMORY_MB });
});
