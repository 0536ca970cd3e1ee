import { randomBytes } from 'node:crypto';
import { Client } from 'pg';

let sharedUrl;

async function askForSharedUrl() {
  const response = await fetch(process.env.TEST_POSTGRES_DESK);
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/** The rows of one statement, run on a connection of its own. */
export async function queryDatabase(url, sql, parameters) {
  const client = new Client(url).on('error', () => {});
  await client.connect();
  try {
    return (await client.query(sql, parameters)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of a new, empty database in the run's PostgreSQL. It goes when the run ends. */
export async function createDatabase(options = '') {
  const url = new URL(await (sharedUrl ??= askForSharedUrl()));
  const name = `test_${randomBytes(6).toString('hex')}`;
  await queryDatabase(url.href, `CREATE DATABASE ${name} ${options}`);
  url.pathname = name;
  return url.href;
}
