const { fork } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const { once } = require('node:events');
const { mkdtemp, rm } = require('node:fs/promises');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { Client } = require('pg');
const { EmbeddedPostgres } = require('../../dist/src/platform/database/embedded/embedded-postgres');
const { ThinSocket } = require('./thin-socket');

const CLI_PATH = join(__dirname, '../../dist/src/cli/main.js');
/** A folder for a CPU profile of each Headroom server. */
const PROFILE_FOLDER = process.env.BENCH_PROFILE;

/** Runs `work({databaseUrl, dataDir})` on a new PostgreSQL with fsync on, and then removes it. */
async function withPostgres(work) {
  const dataDir = await mkdtemp(join(tmpdir(), 'headroom-bench-'));
  const postgres = await EmbeddedPostgres.start(dataDir);
  try {
    return await work({ databaseUrl: postgres.url, dataDir });
  } finally {
    await postgres.stop();
    await rm(dataDir, { recursive: true });
  }
}

/** `headroom serve` in a process of its own, with the rate limit out of the way. */
async function spawnServer({ databaseUrl, dataDir, nodeFlags = [], env }) {
  const operatorToken = randomBytes(24).toString('hex');
  const args = ['serve', '--port', '0', '--data-dir', dataDir];
  const profiling = PROFILE_FOLDER ? ['--cpu-prof', `--cpu-prof-dir=${PROFILE_FOLDER}`] : [];
  const server = await spawnListener(CLI_PATH, args, [...nodeFlags, ...profiling], {
    DATABASE_URL: databaseUrl,
    HEADROOM_OPERATOR_TOKEN: operatorToken,
    HEADROOM_RATE_LIMIT: '1000000',
    HEADROOM_LOG_LEVEL: 'warn',
    ...env,
  });
  return { ...server, operatorToken };
}

/** A baseline. `mode` is how it stores bids: `insert_each` or `group_commit`. */
function spawnBareServer({ databaseUrl }, mode = 'insert_each') {
  const script = join(__dirname, 'bare-server.js');
  return spawnListener(script, [mode], [], { DATABASE_URL: databaseUrl });
}

async function spawnListener(script, args, nodeFlags, env) {
  const child = fork(script, args, {
    execArgv: ['--expose-gc', '--require', join(__dirname, 'probe.js'), ...nodeFlags],
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    env: { ...process.env, ...env },
  });
  const exited = once(child, 'exit');
  const url = await addressOf(child);
  const sockets = [];
  return {
    url,
    pid: child.pid,
    async connect(token) {
      const socket = await ThinSocket.connect(url, token);
      sockets.push(socket);
      return socket;
    },
    /** CPU time so far, and memory: after a full collection if `collect` is set. */
    async usage({ collect = false } = {}) {
      child.send({ collect });
      return (await once(child, 'message'))[0];
    },
    stop() {
      for (const socket of sockets) socket.close();
      child.kill();
      return exited;
    },
  };
}

async function addressOf(child) {
  for await (const line of createInterface(child.stdout)) {
    const [, url] = /listening on (\S+)/.exec(line) ?? [];
    if (url) return url;
  }
  throw new Error('The server did not start');
}

async function countRows({ databaseUrl }, table) {
  const client = new Client(databaseUrl);
  await client.connect();
  const { rows } = await client.query(`SELECT count(*) FROM ${table}`).finally(() => client.end());
  return Number(rows[0].count);
}

module.exports = { CLI_PATH, countRows, spawnBareServer, spawnServer, withPostgres };
