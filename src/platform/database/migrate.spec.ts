import { createDatabase } from '../../../test/support/database';
import { connectDataSource } from './data-source';
import { migrate } from './migrate';

const opened = [];

async function connect(url) {
  opened.push(await connectDataSource(url, 4));
  return opened.at(-1);
}

afterAll(() => Promise.all(opened.map((database) => database.destroy())));

describe('migrations', () => {
  it('run once when several servers start together', async () => {
    const url = await createDatabase();
    const servers = [await connect(url), await connect(url), await connect(url)];
    await Promise.all(servers.map(migrate));
    const applied = await servers[0].query('SELECT name FROM migrations');
    expect(applied).toHaveLength(servers[0].migrations.length);
  });

  it('leave nothing behind when one fails', async () => {
    const database = await connect(await createDatabase());
    await database.query('CREATE TABLE service_uptime ()');
    await expect(migrate(database)).rejects.toThrow('already exists');
    const tables = await database.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`);
    expect(tables).toHaveLength(1);
  });

  it('refuse a database that a later release has changed', async () => {
    const database = await connect(await createDatabase());
    await migrate(database);
    await database.query(`INSERT INTO migrations (timestamp, name) VALUES (9, 'Later9')`);
    await expect(migrate(database)).rejects.toThrow(/later Headroom.*Later9/);
  });
});

describe('connecting', () => {
  it('refuses a database that cannot hold every name', async () => {
    const url = await createDatabase(`TEMPLATE template0 ENCODING 'LATIN1'`);
    await expect(connect(url)).rejects.toThrow('must be UTF8, not LATIN1');
  });

  it('says where and why it failed, without the password', async () => {
    const url = Object.assign(new URL(await createDatabase()), { password: 'hunter2' });
    const error = await connect(url.href).catch((error) => error);
    expect(error.message).toMatch(`${url.host}${url.pathname}: password authentication failed`);
    expect(error.message).not.toContain('hunter2');
  });
});
