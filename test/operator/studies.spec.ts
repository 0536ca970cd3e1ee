import { canonicalJson } from '@headroom/client-sdk';
import { createHash, randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { StudiesService } from '../../src/modules/operator/studies.service';
import { setUpAuction } from '../support/auction';
import { headroom } from '../support/cli';
import { startTestServer, tempFolder } from '../support/server';
import { FEEDER, PROFILE, upload } from './sample-files';
import {
  ENDLESS,
  isComputing,
  isOver,
  postStudy,
  queueStudy,
  QUICK,
  studyWhen,
} from './study-helpers';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

let server;
const forAuction = (id) => server.app.get(StudiesService).forAuction(id);
const finished = async (study, rest = {}) =>
  studyWhen(server, await queueStudy(server, study, rest), isOver);

describe('on a server that runs studies', () => {
  let study;
  beforeAll(async () => {
    server = await startTestServer();
    study = await finished(QUICK);
  });
  afterAll(() => server.stop());

  it('a study finds the capacity, and leaves no job behind', async () => {
    // The last line is rated 50 MW, and its 20 MW of load may be 5% higher.
    expect(study.result.sites[0].firmMw).toBeCloseTo(29, 2);
    expect(study).toMatchObject({ status: 'done', error: null, totals: study.result.totals });
    expect(study.spec).toEqual(study.result.spec);
    expect(await server.query('SELECT id FROM pgboss.job')).toEqual([]);
  });

  it('a study gives what `headroom study` gives for the same files', async () => {
    const cwd = tempFolder();
    const files = { 'net.m': FEEDER, 'load.csv': PROFILE, 'spec.json': JSON.stringify(QUICK.spec) };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const args = ['study', 'net.m', '--spec', 'spec.json', '--profile', 'load.csv', '--json'];
    const profile = await server.api('POST /profiles', { body: upload('load.csv', PROFILE) });

    const { id, result } = await finished(QUICK, { profileId: profile.body.id });

    expect(result).toEqual(JSON.parse((await headroom(args, { cwd })).stdout));
    expect((await forAuction(id)).origin.profileSha256).toBe(sha256(PROFILE));
  });

  it('an auction gets its products, and the hashes of its inputs with defaults filled in', async () => {
    expect(study.spec).toMatchObject({ risk: 0.05, uncertainty: { seed: 1 } });
    expect(await forAuction(study.id.toUpperCase())).toEqual({
      onSale: { products: study.result.products },
      origin: {
        studyId: study.id,
        modelVersion: 2,
        networkSha256: sha256(FEEDER),
        profileSha256: null,
        specSha256: sha256(canonicalJson(study.spec)),
      },
    });
  });

  it('an auction is refused a study that is unknown or found nothing to sell', async () => {
    const withdrawalLimits = [{ bus: 12, mw: 0 }];
    const { id } = await finished({ ...QUICK, spec: { ...QUICK.spec, withdrawalLimits } });
    await expect(forAuction(id)).rejects.toThrow('no products');
    await expect(forAuction(randomUUID())).rejects.toMatchObject({ code: 'not-found' });
  });

  it.each(['sites.csv', 'products.csv'])('%s is a download', async (name) => {
    const { headers, body } = await server.api(`GET /studies/${study.id}/${name}`);
    expect(headers.get('content-disposition')).toBe(`attachment; filename="${name}"`);
    expect(body.split('\r\n')[1]).toMatch(/Zürich 2.*,29/);
  });

  it('the diagram of a small network is the whole of it', async () => {
    const { body } = await server.api(`GET /studies/${study.id}/diagram`);
    expect([body.isWhole, body.buses.length, body.branches.length]).toEqual([true, 3, 2]);
  });

  it('a finished study cannot be cancelled', async () => {
    expect((await server.api(`POST /studies/${study.id}/cancel`)).body.code).toBe('wrong-state');
    expect((await server.api(`GET /studies/${study.id}`)).body).toEqual(study);
  });

  it('bids are answered while a study runs', async () => {
    const auction = await setUpAuction(server);
    const bidder = await auction.seat(1);
    await auction.call('POST /rounds/1/open');
    const id = await queueStudy(server, ENDLESS);
    await studyWhen(server, id, isComputing);

    expect((await bidder.bid(1, { 1: 5 })).ok).toBe(true);

    expect((await server.api(`POST /studies/${id}/cancel`)).body.status).toBe('cancelled');
  });

  it('another server can cancel a running study, which frees its thread', async () => {
    const { databaseUrl, dataDir } = server;
    const other = await startTestServer({ databaseUrl, dataDir, studyWorkers: 0 });
    const id = await queueStudy(other, ENDLESS);
    const waiting = await queueStudy(other, QUICK);
    const { status, progress } = await studyWhen(other, id, isComputing);
    expect([status, progress.fraction < 1]).toEqual(['running', true]);
    expect((await other.api(`GET /studies/${waiting}`)).body.status).toBe('queued');

    expect((await other.api(`POST /studies/${id}/cancel`)).body.status).toBe('cancelled');

    expect((await studyWhen(other, waiting, isOver)).status).toBe('done');
    expect((await other.api(`GET /studies/${id}`)).body.status).toBe('cancelled');
    await other.stop();
  });
});

describe('on a server that runs none', () => {
  const counts = async () =>
    server.query(
      `SELECT (SELECT count(*) FROM studies) AS studies, count(*) AS jobs FROM pgboss.job`,
    );
  beforeAll(async () => (server = await startTestServer({ studyWorkers: 0 })));
  afterAll(() => server.stop());

  it.each([
    ['no spec', { spec: undefined }, 400, 'spec'],
    ['a misspelt setting', { spec: { ...QUICK.spec, riskscope: 'joint' } }, 400, 'riskscope'],
    ['an unknown bus', { spec: { requests: [{ bus: 99, mw: 1 }] } }, 400, '99'],
    ['an unknown field', { network: 'x' }, 400, 'network is not a known field'],
    ['an unknown network', { networkId: randomUUID() }, 404, 'No network'],
    ['an unknown profile', { profileId: randomUUID() }, 404, 'No profile'],
  ])('a study with %s is refused at once', async (_, change, status, cause) => {
    const before = await counts();
    const { body } = await postStudy(server, QUICK, change);
    expect(body).toMatchObject({ status, detail: expect.stringContaining(cause) });
    expect(await counts()).toEqual(before);
  });

  it('a study is not stored unless its job is', async () => {
    const before = await counts();
    await server.query(`
      CREATE FUNCTION hang_up() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN PERFORM pg_terminate_backend(pg_backend_pid()); RETURN NEW; END';
      CREATE TRIGGER hang_up BEFORE INSERT ON pgboss.job FOR EACH ROW EXECUTE FUNCTION hang_up()`);
    const { body } = await postStudy(server, QUICK);
    await server.query('DROP FUNCTION hang_up CASCADE');
    expect(body.code).toBe('unavailable');
    expect(await counts()).toEqual(before);
  });

  it('a queued study has no result, and can be cancelled more than once', async () => {
    const id = await queueStudy(server, QUICK);
    await expect(forAuction(id)).rejects.toThrow('its status is queued');
    expect((await server.api(`GET /studies/${id}/sites.csv`)).status).toBe(409);

    const cancelled = await server.api(`POST /studies/${id}/cancel`);

    expect(cancelled.body).toMatchObject({ status: 'cancelled', result: null });
    expect((await server.api(`POST /studies/${id}/cancel`)).body).toEqual(cancelled.body);
    expect(await server.query('SELECT id FROM pgboss.job WHERE id = $1', [id])).toEqual([]);
  });

  it('a server that comes later runs what waits, oldest first, even if the jobs were lost', async () => {
    const ids = [await queueStudy(server, QUICK), await queueStudy(server, QUICK)];
    await server.query('DELETE FROM pgboss.job WHERE id = $1', [ids[1]]);
    const later = await startTestServer({ databaseUrl: server.databaseUrl });
    await studyWhen(server, ids[1], isOver);
    await later.stop();

    const done = await server.query(
      "SELECT id FROM studies WHERE status = 'done' ORDER BY finished_at",
    );
    expect(done.map(({ id }) => id)).toEqual(ids);
    const page = (await server.api('GET /studies?limit=1')).body;
    const next = (await server.api(`GET /studies?limit=1&after=${page.next}`)).body;
    expect([next.items[0].id, page.items[0].id]).toEqual(ids);
  });

  it('a worker is woken by a new study, and need not poll', async () => {
    const setInterval = globalThis.setInterval;
    const never = jest.spyOn(globalThis, 'setInterval');
    never.mockImplementation((work) => setInterval(work, 1e9));
    const worker = await startTestServer({ databaseUrl: server.databaseUrl });
    never.mockRestore();
    expect((await finished(QUICK)).status).toBe('done');
    await worker.stop();
  });
});
