const { spawn } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const { once } = require('node:events');
const { mkdtemp, rm } = require('node:fs/promises');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { createInterface } = require('node:readline');
const { EmbeddedPostgres } = require('../../dist/src/database/embedded/embedded-postgres');

const CLI_PATH = join(__dirname, '../../dist/src/cli/main.js');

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
  const args = [...nodeFlags, CLI_PATH, 'serve', '--port', '0', '--data-dir', dataDir];
  const child = spawn(process.execPath, args, {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: {
      ...process.env,
      DATABASE_URL: databaseUrl,
      HEADROOM_OPERATOR_TOKEN: operatorToken,
      HEADROOM_RATE_LIMIT: '1000000',
      HEADROOM_LOG_LEVEL: 'warn',
      ...env,
    },
  });
  const exited = once(child, 'exit');
  const stop = () => (child.kill(), exited);
  process.once('exit', stop);
  for await (const line of createInterface(child.stdout)) {
    const [, url] = /listening on (\S+)/.exec(line) ?? [];
    if (url) return { url, pid: child.pid, operatorToken, stop };
  }
  throw new Error('The server did not start');
}

module.exports = { CLI_PATH, spawnServer, withPostgres };
