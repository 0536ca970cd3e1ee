import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI_PATH } from './cli';
import { createDatabase, queryDatabase } from './database';

export const OPERATOR_TOKEN = 'test-operator-token-0123456789abcdef';

/** An empty folder that goes when the run ends. */
export function tempFolder() {
  return mkdtempSync(join(process.env.TEST_RUN_FOLDER, 'folder-'));
}

/** Asks until the answer is truthy, and returns it. An error counts as "not yet". */
export async function eventually(ask, timeoutMs = 60_000) {
  for (const deadline = Date.now() + timeoutMs; ; await sleep(25)) {
    const isLastTry = Date.now() > deadline;
    try {
      const answer = await ask();
      if (answer) return answer;
    } catch (error) {
      if (isLastTry) throw error;
    }
    if (isLastTry) throw new Error(`Still not so after ${timeoutMs} ms: ${ask}`);
  }
}

/**
 * `api('POST /auctions', {body, token})` gives `{status, headers, body}`. The token is the first
 * operator's unless given, and null sends none. A FormData body is sent as an upload.
 */
function apiAt(url) {
  return async (route, { body, token = OPERATOR_TOKEN } = {}) => {
    const [method, path] = route.split(' ');
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(isJson && { 'content-type': 'application/json' }),
      },
      body: isJson ? JSON.stringify(body) : body,
    });
    const { status, headers } = response;
    const text = await response.text();
    const answersJson = /[/+]json(;|$)/.test(headers.get('content-type'));
    return { status, headers, body: answersJson ? JSON.parse(text) : text };
  };
}

/**
 * A server in this process, on a new database. Any setting can be given: another server's
 * `databaseUrl` and `dataDir` make a second server with the same key.
 */
export async function startTestServer(given = {}) {
  // Loaded here, so that a test of real processes does not pay for the whole server.
  const { readSettings } = await import('../../src/platform/settings/settings');
  const { startServer } = await import('../../src/app/start-server');
  const settings = readSettings(
    {},
    {
      port: 0,
      operatorToken: OPERATOR_TOKEN,
      logLevel: process.env.HEADROOM_LOG_LEVEL ?? 'error',
      ...given,
      dataDir: given.dataDir ?? tempFolder(),
      databaseUrl: 'databaseUrl' in given ? given.databaseUrl : await createDatabase(),
    },
  );
  const server = await startServer(settings);
  const { databaseUrl, dataDir, operatorToken } = settings;
  const query = (sql, parameters) => queryDatabase(databaseUrl, sql, parameters);
  return { ...server, databaseUrl, dataDir, operatorToken, query, api: apiAt(server.url) };
}

/**
 * The built `headroom serve` as a real process. With no `databaseUrl` it runs an embedded
 * PostgreSQL of its own. `stop(signal)` resolves to its exit status.
 */
export async function spawnServer({ databaseUrl, dataDir = tempFolder(), port = 0, env } = {}) {
  const args = [CLI_PATH, 'serve', '--port', String(port), '--data-dir', dataDir];
  const child = spawn(process.execPath, args, {
    env: {
      ...process.env,
      DATABASE_URL: databaseUrl,
      HEADROOM_OPERATOR_TOKEN: OPERATOR_TOKEN,
      ...env,
    },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  const exited = once(child, 'close').then(([status, signal]) => status ?? signal);

  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const [, address] = /listening on (\S+)\n/.exec(output.stdout) ?? [];
      if (address) resolve(address);
    });
    exited.then((status) => reject(new Error(`serve exited with ${status}: ${output.stderr}`)));
  });
  return {
    url,
    port: Number(new URL(url).port),
    pid: child.pid,
    databaseUrl,
    dataDir,
    operatorToken: OPERATOR_TOKEN,
    output,
    exited,
    api: apiAt(url),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}
