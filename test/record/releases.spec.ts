import { createReadStream, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { restoreBackup } from '../../src/platform/database/backup/restore-backup';
import { connectDataSource } from '../../src/platform/database/data-source';
import { readReceiptsAndCheckpoints, readPublicKeys } from '../../src/core/record/verify-inputs';
import { verifyExport } from '../../src/core/record/verify/verifier';
import { headroom } from '../support/cli';
import { createDatabase, queryDatabase } from '../support/database';
import { startTestServer } from '../support/server';
import { PlayedAuction, PRODUCTS } from './played-auction';

// What each release left in users' hands. When one of these fails, mend the code and not the fixture.

const FIXTURES = join(__dirname, '../fixtures');
const releases = readdirSync(FIXTURES).filter((name) => name.startsWith('release-'));

async function withDataSource(url, work) {
  const dataSource = await connectDataSource(url, 4);
  await work(dataSource).finally(() => dataSource.destroy());
}

describe.each(releases)('%s', (release) => {
  const path = (name) => join(FIXTURES, release, name);
  const file = (name) => ({ name, bytes: readFileSync(path(name)) });
  const dump = readFileSync(path('database.sql'), 'utf8');
  const {
    auctionId,
    auditorToken: token,
    answers,
  } = JSON.parse(readFileSync(path('history.json'), 'utf8'));

  it('has an export that verifies with its key and receipts', async () => {
    const { status, stdout } = await headroom([
      ...['verify', path('export.jsonl'), '--json'],
      ...['--key', path('key.pem'), '--receipts', path('receipts.jsonl')],
    ]);
    expect(JSON.parse(stdout)).toMatchObject({ fault: null, isComplete: true, auctionId });
    expect(status).toBe(0);
  });

  const laterFiles = [
    ['projects-export.jsonl', 'verify'],
    ['access-log.jsonl', 'verify-access'],
  ].filter(([name]) => existsSync(path(name)));
  for (const [name, command] of laterFiles) {
    it(`has ${name}, which passes ${command}`, async () => {
      const { status, stdout } = await headroom([command, path(name), '--key', path('key.pem')]);
      expect({ status, stdout }).toMatchObject({ status: 0 });
    });
  }

  it('has migrations that still run the same SQL', async () => {
    const compact = (sql) =>
      sql
        .replace(/--.*|;/g, '')
        .replace(/\s+/g, ' ')
        .trim();
    const released = dump
      .split('\n-- rows\n')[0]
      .split(/^-- migration /m)
      .slice(1);
    expect(released.length).toBeGreaterThan(0);
    await withDataSource(await createDatabase(), async ({ migrations }) => {
      for (const [place, section] of released.entries()) {
        const lines = [migrations[place].constructor.name];
        await migrations[place].up({ query: async (sql) => lines.push(sql) });
        expect(compact(lines.join('\n'))).toBe(compact(section));
      }
    });
  });

  describe.each([
    ['dump', (url) => queryDatabase(url, dump)],
    [
      'backup',
      (url) =>
        withDataSource(url, (into) => restoreBackup(into, createReadStream(path('backup.gz')))),
    ],
  ])('on the database from its %s, a server with a new key', (_, load) => {
    let server;
    const get = async (route) =>
      (await server.api(`GET /auctions/${auctionId}/${route}`, { token })).body;

    beforeAll(async () => {
      const databaseUrl = await createDatabase();
      await load(databaseUrl);
      server = await startTestServer({ databaseUrl });
    });
    afterAll(() => server?.stop());

    it('serves the same history to the same token', async () => {
      const served = {};
      for (const route of Object.keys(answers)) served[route] = await get(route);
      expect(served).toMatchObject(answers);
    });

    it('exports a record that the old key and receipts verify', async () => {
      const evidence = {
        keys: readPublicKeys(file('key.pem')),
        held: readReceiptsAndCheckpoints(file('receipts.jsonl')),
      };
      const verification = await verifyExport([Buffer.from(await get('export'))], evidence);
      expect(verification).toMatchObject({ fault: null, isComplete: true });
    });

    it('lists its study with its settings, and lets it be named with its record unharmed', async () => {
      const [{ id, outline }] = (await server.api('GET /studies')).body.items;

      const { body } = await server.api(`PATCH /studies/${id}`, { body: { name: 'First window' } });

      expect(body).toMatchObject({
        name: 'First window',
        outline,
        request: { networkId: body.networkId },
      });
      expect(outline.siteCount).toBe(body.result.sites.length);
      expect(outline.generationLimit).toBe(body.result.modelVersion > 1);
      expect((await server.api(`DELETE /studies/${id}`)).body.code).toBe('wrong-state');
      expect((await get('verification')).fault).toBeNull();
    });

    it('puts its network into a grid, with all that its auction sold', async () => {
      const api = async (route, body) => (await server.api(route, { body })).body;
      const { studyId, outcome, products } = await api(`GET /auctions/${auctionId}`);
      const { networkId } = await api(`GET /studies/${studyId}`);
      const { id } = await api('POST /grids', { name: 'Older system' });

      await api(`POST /grids/${id}/networks`, { networkId });

      const sold = outcome.bidders.flatMap(({ name, awards }) =>
        awards.map(({ product, price }) => {
          const { bus, kind, mw } = products[product - 1];
          return { auctionId, holder: name, bus, kind, mw, price };
        }),
      );
      const { items } = await api(`GET /grids/${id}/awards`);
      expect([items.length, sold.length > 0]).toEqual([sold.length, true]);
      expect(items).toEqual(
        expect.arrayContaining(sold.map((award) => expect.objectContaining(award))),
      );
      expect((await api('POST /auctions', { name: 'Again', studyId })).code).toBe('stale-study');
    });

    it('runs a new auction', async () => {
      const auction = await PlayedAuction.create(server, { products: PRODUCTS }, [{}]);
      const { standing } = await auction.play({ 1: { 2: '3' } });
      auction.leave();
      expect(standing[1]).toMatchObject({ holder: 1, price: '3.00' });
    });
  });
});
