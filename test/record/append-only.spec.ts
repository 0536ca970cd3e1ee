import { startTestServer } from '../support/server';
import { PlayedAuction } from './played-auction';
import { smallStudy } from './small-study';

/** Every other table holds history. A new table has to be put on one side or the other. */
const WORKING_TABLES = [
  'auction_heads',
  'bidding_windows',
  'connected_bidders',
  'grids',
  'intake_reports',
  'migrations',
  'seals',
  'service_uptime',
  'studies',
  'study_files',
  'tokens',
  'turned_away',
  'winner_searches',
];

/** These can be renamed, and deleted while nothing uses them. */
const FILE_TABLES = ['networks', 'profiles', 'lists'];

let server;

beforeAll(async () => {
  server = await startTestServer();
  const auction = await PlayedAuction.create(server, { studyId: await smallStudy(server) }, [{}]);
  await auction.play({ 1: { 1: '1' } });
  auction.leave();
  const { auctions } = auction.operator;
  const envelope = { offers: [{ bus: 2, kind: 'firm', mw: 10 }], limits: [] };
  const { id } = await auctions.create({ name: 'Offers', envelope, rules: { format: 'projects' } });
  await auctions.cancel(id, { reason: 'So that its offers are fixed' });
});
afterAll(() => server?.stop());

describe('PostgreSQL', () => {
  it('refuses to update, delete from or truncate any table of history', async () => {
    const tables = await server.query(
      `SELECT table_name AS name, min(column_name) AS column FROM information_schema.columns
       WHERE table_schema = 'public' AND table_name <> ALL($1) AND is_identity = 'NO' GROUP BY 1`,
      [[...WORKING_TABLES, ...FILE_TABLES]],
    );
    expect(tables.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['record_entries', 'checkpoints', 'submissions']),
    );
    for (const { name, column } of tables) {
      for (const statement of [
        `UPDATE ${name} SET ${column} = ${column}`,
        `DELETE FROM ${name}`,
        `TRUNCATE ${name} CASCADE`,
      ]) {
        await expect(server.query(statement)).rejects.toThrow(`table ${name} is append-only`);
      }
    }
  });

  it.each(FILE_TABLES)('refuses to change the content of %s', async (name) => {
    for (const statement of [`UPDATE ${name} SET content = ''`, `TRUNCATE ${name} CASCADE`]) {
      await expect(server.query(statement)).rejects.toThrow('is append-only');
    }
  });

  it('refuses to delete what an auction was made from', async () => {
    for (const name of ['networks', 'studies']) {
      await expect(server.query(`DELETE FROM ${name}`)).rejects.toThrow('foreign key');
    }
  });

  it('refuses to rename an auction that has begun', async () => {
    await expect(server.query(`UPDATE auctions SET name = 'Other'`)).rejects.toThrow('append-only');
  });

  it('refuses to change a finished study', async () => {
    await expect(server.query(`UPDATE studies SET spec = '{}'`)).rejects.toThrow('append-only');
  });

  it("does not stop its owner, but the owner's change is found", async () => {
    const [{ id }] = await server.query('SELECT id FROM auctions ORDER BY serial');
    await server.query(`
      ALTER TABLE record_entries DISABLE TRIGGER append_only;
      UPDATE record_entries SET entry = replace(entry::text, 'Bidder A', 'Bidder Z')::json;
      ALTER TABLE record_entries ENABLE TRIGGER append_only`);
    const { token } = (await server.api(`POST /auctions/${id}/auditors`, { body: { name: 'A' } }))
      .body;
    const { fault } = (await server.api(`GET /auctions/${id}/verification`, { token })).body;
    expect(fault.message).toBe('The checkpoint was signed for other entries than those before it');
  });
});
