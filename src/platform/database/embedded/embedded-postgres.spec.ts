import { Logger } from '@nestjs/common';
import { spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { queryDatabase } from '../../../../test/support/database';
import { eventually, tempFolder } from '../../../../test/support/server';
import { ClusterFiles } from './cluster-files';
import { EmbeddedPostgres } from './embedded-postgres';

describe('the embedded PostgreSQL', () => {
  // Its parent is private, as a home folder is.
  const dataDir = join(tempFolder(), `dätä "folder" $HOME`);
  const files = new ClusterFiles(dataDir);
  let postgres;
  const query = (sql, parameters) => queryDatabase(postgres.url, sql, parameters);
  const hasKeptRow = async () => (await query('SELECT FROM kept')).length === 1;

  beforeAll(async () => {
    Logger.overrideLogger(false);
    postgres = await EmbeddedPostgres.start(dataDir);
    await query('CREATE TABLE kept (amount numeric UNIQUE); INSERT INTO kept VALUES (4217.77)');
  });
  afterAll(() => postgres.stop());

  it('is durable, in UTF-8, on loopback and behind a password', async () => {
    const rows = await query('SELECT name, setting FROM pg_settings');
    expect(Object.fromEntries(rows.map(Object.values))).toMatchObject({
      fsync: 'on',
      synchronous_commit: 'on',
      server_encoding: 'UTF8',
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
    });
    const stranger = Object.assign(new URL(postgres.url), { password: 'guess' });
    await expect(queryDatabase(stranger.href, 'SELECT')).rejects.toThrow('authentication failed');
  });

  it('keeps the values of a failed statement out of its log', async () => {
    await expect(query('INSERT INTO kept VALUES (4217.77)')).rejects.toThrow('duplicate key');
    const log = readFileSync(files.log, 'utf8');
    expect(log).toContain('duplicate key');
    expect(log).not.toContain('4217.77');
  });

  it('comes back at the same address when it is killed', async () => {
    const { pid } = await files.postmaster();
    process.kill(pid, 'SIGKILL');
    await eventually(async () => (await files.postmaster()).pid !== pid);
    await eventually(hasKeptRow);
  });

  it('leaves alone a process that has since been given the id in a stale pid file', async () => {
    const stale = readFileSync(files.pidFile, 'utf8');
    await postgres.stop();
    const bystander = spawn('sleep', ['120']);
    try {
      writeFileSync(files.pidFile, stale.replace(/^\d+/, bystander.pid));
      postgres = await EmbeddedPostgres.start(dataDir);
      expect(await hasKeptRow()).toBe(true);
      expect(bystander.signalCode).toBeNull();
    } finally {
      bystander.kill();
    }
  });

  it('says why it cannot start, and lets go of the folder', async () => {
    await postgres.stop();
    const versionFile = join(files.cluster, 'PG_VERSION');
    const version = readFileSync(versionFile);
    writeFileSync(versionFile, '12\n');
    await expect(EmbeddedPostgres.start(dataDir)).rejects.toThrow(/did not start.*incompatible/s);
    writeFileSync(versionFile, version);
    postgres = await EmbeddedPostgres.start(dataDir);
    expect(await hasKeptRow()).toBe(true);
  });
});
