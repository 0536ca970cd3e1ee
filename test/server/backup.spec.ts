import { HeadroomClient } from '@headroom/client-sdk';
import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { MigrationExecutor } from 'typeorm';
import { listTables } from '../../src/platform/database/backup/catalog';
import { restoreBackup } from '../../src/platform/database/backup/restore-backup';
import { writeBackup } from '../../src/platform/database/backup/write-backup';
import { connectDataSource } from '../../src/platform/database/data-source';
import { headroom } from '../support/cli';
import { createDatabase } from '../support/database';
import { startTestServer, tempFolder } from '../support/server';

const AWKWARD_NAME = 'Bidder "Ä"\t\\.\n\\N 電力';

const file = join(tempFolder(), 'backup.gz');
const opened = [];
let auctionId, bidderToken, accepted, keyFile;

async function connect(url) {
  opened.push(await connectDataSource(url ?? (await createDatabase()), 4));
  return opened.at(-1);
}

const startEmbedded = (dataDir) => startTestServer({ databaseUrl: null, dataDir });
const restore = (database, bytes) => restoreBackup(database, Readable.from([bytes]));
const edited = (edit) => gzipSync(edit(gunzipSync(readFileSync(file)).toString()));

async function backUp(database, onChunk = () => {}) {
  const chunks = [];
  const write = (chunk, _, done) => done(onChunk(chunks.push(chunk)));
  await writeBackup(database, new Writable({ write }));
  return Buffer.concat(chunks);
}

afterAll(() => Promise.all(opened.map((database) => database.destroy())));

describe('the embedded database', () => {
  it('is backed up in mid-round, while its server runs', async () => {
    const server = await startEmbedded();
    try {
      const operator = new HeadroomClient({ url: server.url, token: server.operatorToken });
      const products = [{ bus: 1, kind: 'firm', mw: 10, risk: 0 }];
      ({ id: auctionId } = await operator.auctions.create({ name: 'Kept', products }));
      ({ token: bidderToken } = await operator.auctions.addBidder(auctionId, { name: 'Bidder A' }));
      await operator.auctions.addAuditor(auctionId, { name: AWKWARD_NAME });
      await operator.auctions.openRound(auctionId, 1);
      const session = await new HeadroomClient({ url: server.url, token: bidderToken }).join();
      accepted = await session.bid({ bids: [{ product: 1, amount: '12.34' }] });
      session.close();

      const { status, stdout } = await headroom(['backup', file, '--data-dir', server.dataDir]);
      expect([status, stdout]).toEqual([0, expect.stringMatching(/^Wrote \d+ rows/)]);
      expect(statSync(file).mode & 0o777).toBe(0o600);
      keyFile = join(server.dataDir, 'signing-key.pem');
    } finally {
      await server.stop();
    }
  });

  it('is restored into a new folder, where the auction carries on', async () => {
    const dataDir = tempFolder();
    expect((await headroom(['restore', file, '--data-dir', dataDir])).status).toBe(0);
    copyFileSync(keyFile, join(dataDir, 'signing-key.pem'));

    const server = await startEmbedded(dataDir);
    try {
      const operator = new HeadroomClient({ url: server.url, token: server.operatorToken });
      const bidder = new HeadroomClient({ url: server.url, token: bidderToken });
      const [kept] = await bidder.history.submissions(auctionId).all();
      expect(kept.receipt).toEqual(accepted.receipt);
      await operator.auctions.addAuditor(auctionId, { name: 'Auditor B' });
      const parties = await operator.auctions.parties(auctionId).all();
      expect(parties.map(({ name }) => name)).toEqual(['Bidder A', AWKWARD_NAME, 'Auditor B']);
      const { standing } = await operator.auctions.closeRound(auctionId, 1);
      expect(standing).toMatchObject([{ price: '12.34', holder: 1 }]);
    } finally {
      await server.stop();
    }
  });

  it('is not made by a backup of the wrong folder, and no file is overwritten', async () => {
    const empty = tempFolder();
    const ofNothing = await headroom(['backup', join(empty, 'new.gz'), '--data-dir', empty]);
    expect(ofNothing).toMatchObject({ status: 1, stderr: expect.stringMatching('no database in') });
    expect(readdirSync(empty)).toEqual([]);
    expect((await headroom(['backup', file])).stderr).toMatch('exists already');
  });
});

describe('a restore', () => {
  const withoutDate = (bytes) => String(gunzipSync(bytes)).replace(/"createdAt":"[^"]+"/, '');

  it('gives back every row and guard, and refuses to be done twice', async () => {
    const database = await connect();
    const bytes = readFileSync(file);
    await restore(database, bytes);
    expect(withoutDate(await backUp(database))).toBe(withoutDate(bytes));
    await expect(database.query('DELETE FROM submissions')).rejects.toThrow('append-only');
    const stray = `INSERT INTO tokens (sha256, party_id) VALUES ('x', gen_random_uuid())`;
    await expect(database.query(stray)).rejects.toThrow('foreign key');
    await expect(restore(database, bytes)).rejects.toThrow('never overwrites');
  });

  it('brings a backup of an earlier schema up to date, and passes over foreign tables', async () => {
    const [old, database] = [await connect(), await connect()];
    const executor = new MigrationExecutor(old);
    await executor.executeMigration((await executor.getPendingMigrations())[0]);
    await old.query(`INSERT INTO signing_keys VALUES ('old', 'key');
                     CREATE TABLE notes (id serial); INSERT INTO notes DEFAULT VALUES`);
    expect(await restore(database, await backUp(old))).toMatchObject({ rowCount: 1 });
    expect(await new MigrationExecutor(database).getPendingMigrations()).toEqual([]);
  });

  it.each([
    ['another kind of file', () => Buffer.from('id,name\n'), 'not a Headroom backup'],
    ['a file cut short', () => readFileSync(file).subarray(0, -4), /could not be loaded|damaged/],
    ['a missing table', () => edited((text) => text.replace(/[^\f]*\f$/, '')), 'ends too early'],
    ['a broken row', () => edited((text) => text.replace('\tfirm\t', '\t')), 'could not be loaded'],
    [
      'a row that refers to nothing',
      () => edited((text) => text.replace(`\f${auctionId}`, `\f${crypto.randomUUID()}`)),
      'foreign key',
    ],
    [
      'a later release',
      () => edited((text) => text.replace('"migrations":[', '$&"Later9",')),
      'later Headroom',
    ],
  ])('changes nothing when given %s', async (_, bytes, message) => {
    const database = await connect();
    await expect(restore(database, bytes())).rejects.toThrow(message);
    expect(await database.transaction(({ queryRunner }) => listTables(queryRunner))).toEqual([]);
  });
});

describe('a backup larger than any buffer', () => {
  let database;

  beforeAll(async () => {
    database = await connect();
    await restore(database, readFileSync(file));
    await database.query(`
      INSERT INTO signing_keys SELECT n, repeat(md5(n::text), 3) FROM generate_series(1, 30000) n`);
  });

  it('is restored whole', async () => {
    const copy = await connect();
    await restore(copy, await backUp(database));
    const digest = `SELECT md5(string_agg(k::text, '' ORDER BY key_id)) FROM signing_keys k`;
    expect(await copy.query(digest)).toEqual(await database.query(digest));
  });

  it('is refused at a broken row, with much still to be sent', async () => {
    const text = String(gunzipSync(await backUp(database))).replace('\n100\t', '\n100');
    await expect(restore(await connect(), gzipSync(text))).rejects.toThrow('could not be loaded');
  });

  it('fails, and does not hang, when the disk fills', async () => {
    const fill = (chunkCount) => (chunkCount > 3 ? new Error('No space left') : null);
    await expect(backUp(database, fill)).rejects.toThrow('No space left');
  });
});
