import { HeadroomClient } from '@headroom/client-sdk';
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { headroom } from '../support/cli';
import { startTestServer, tempFolder } from '../support/server';
import { EVENTS, FEEDER, mesh, PROFILE, REINFORCED } from './sample-files';
import { ENDLESS } from './study-helpers';

const REQUESTS = [{ bus: 2, mw: 200 }];
const INTERFACE = `MONITOR ALL BRANCHES
MONITOR INTERFACE 'Export' RATING 80 MW
 1 2 1
 1 2 2
END
END
`;

let server, client, feeder, reinforced, events;
const upload = async (name, bytes) => (await client.networks.upload({ name, bytes })).id;
const run = async (api, request) => api.waitForResult((await api.create(request)).id);
const refusal = (code, words) => ({ code, message: expect.stringContaining(words) });

beforeAll(async () => {
  server = await startTestServer();
  client = new HeadroomClient({ url: server.url, token: server.operatorToken });
  feeder = await upload('feeder.m', FEEDER);
  reinforced = await upload('reinforced.m', REINFORCED);
  events = (
    await client.lists.upload({ name: 'EVENTS.CON', bytes: EVENTS }, { networkId: reinforced })
  ).id;
});
afterAll(() => server.stop());

describe("an operator's lists", () => {
  it('are read against any network, with what is not studied shown by line', async () => {
    expect(await client.lists.inspect(events, { networkId: reinforced })).toMatchObject({
      eventCount: 1,
      notStudied: [{ name: 'Elsewhere', file: 'EVENTS.CON', line: 5 }],
    });
    const { notStudied } = await client.lists.inspect(events, { networkId: feeder });
    expect(notStudied.map(({ line }) => line)).toEqual([2, 5]);
  });

  it('give the study that the command gives, and stay out of the request', async () => {
    const cwd = tempFolder();
    const spec = { requests: REQUESTS };
    const files = {
      'net.m': REINFORCED,
      'EVENTS.CON': EVENTS,
      'a.mon': INTERFACE,
      'spec.json': JSON.stringify(spec),
    };
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const flags = '--spec spec.json --contingencies EVENTS.CON --monitor a.mon --json'.split(' ');
    const monitor = await client.lists.upload(
      { name: 'a.txt', bytes: INTERFACE },
      { networkId: reinforced, kind: 'monitor' },
    );
    const request = {
      networkId: reinforced,
      contingencyListId: events,
      monitorListId: monitor.id,
      spec,
    };

    const study = await client.studies.create(request);
    const result = await client.studies.waitForResult(study.id);

    // The interface allows 80 MW, and the 60 MW of load behind it may be 5% higher.
    expect(result.totals.firmMw).toBeCloseTo(17, 2);
    expect(result).toEqual(
      JSON.parse((await headroom(['study', 'net.m', ...flags], { cwd })).stdout),
    );
    expect(study.request).toEqual(request);
    expect(study.outline).toMatchObject({ contingencies: 1, siteCount: 1 });
  });

  it('are refused where they are not what they seem, or would displace part of the spec', async () => {
    const networkId = feeder;
    const study = (lists, spec = {}) =>
      client.studies.create({ networkId, ...lists, spec: { requests: REQUESTS, ...spec } });
    await expect(
      client.lists.upload({ name: 'a.con', bytes: FEEDER }, { networkId }),
    ).rejects.toMatchObject(refusal('invalid', 'not a .con file'));
    await expect(
      client.lists.upload({ name: 'a.txt', bytes: EVENTS }, { networkId }),
    ).rejects.toMatchObject(refusal('invalid', 'give its kind'));
    await expect(study({ monitorListId: events })).rejects.toMatchObject(
      refusal('invalid', 'a .mon list is needed'),
    );
    await expect(
      study({ contingencyListId: events }, { contingencies: 'all' }),
    ).rejects.toMatchObject(refusal('invalid', 'not both'));
    await expect(
      study({ monitorListId: events }, { monitor: { branches: [1] } }),
    ).rejects.toMatchObject(refusal('invalid', 'no other monitoring'));
  });
});

describe('a map', () => {
  it('gives each bus what a study of it alone gives, with the same lists and commitments', async () => {
    const spec = { commitments: [{ bus: 2, firmMw: 10 }] };
    const request = { networkId: reinforced, contingencyListId: events };
    const { id } = await client.maps.create({ ...request, spec, maxMw: 300, name: 'Spring' });

    const { buses, notStudied } = await client.maps.waitForResult(id);

    expect(buses.map(({ firmMw }) => firmMw)).toEqual([300, 27, 27]);
    const alone = await run(client.studies, {
      ...request,
      spec: { ...spec, requests: [{ bus: 12, mw: 300 }] },
    });
    expect(alone.totals.firmMw).toBe(27);
    expect(notStudied).toMatchObject([{ line: 5 }]);
    expect((await client.maps.list({ networkId: reinforced })).items).toMatchObject([
      { id, name: 'Spring', totals: { busCount: 3, busesWithCapacity: 3, greatestFirmMw: 300 } },
    ]);
    expect((await client.maps.list({ networkId: feeder })).items).toEqual([]);
    expect(await (await client.maps.busesCsv(id)).text()).toContain("2,'=Quarry,230,27");
  });

  it("can start from a secure study's base, with that study's files and settings", async () => {
    // The file leaves a generator at bus 2 idle, so the line to it is fuller than it need be.
    const networkId = await upload(
      'two.m',
      FEEDER.replace('500 0];', '500 0; 2 0 0 0 0 1 100 1 500 0];'),
    );
    const spec = { requests: [{ bus: 2, mw: 400 }], dispatch: 'secure', uncertainty: { band: 0 } };
    const { id: baseStudyId } = await client.studies.create({ networkId, spec });
    const { plan } = await client.studies.waitForResult(baseStudyId);

    const { buses } = await run(client.maps, { baseStudyId });

    // The two generators share new load equally, so half of it flows over the 100 MW line.
    expect(buses.find(({ bus }) => bus === 2).firmMw).toBeCloseTo(
      2 * (100 - plan.generators[0].baseMw),
      2,
    );
    await expect(client.studies.delete(baseStudyId)).rejects.toMatchObject({ code: 'wrong-state' });
  });

  it('is no study: it cannot be listed, cancelled, deleted or auctioned as one', async () => {
    const { id } = await client.maps.create({ networkId: feeder });
    await client.maps.waitForResult(id);
    expect((await client.studies.list().all()).map((study) => study.id)).not.toContain(id);
    for (const call of [
      () => client.studies.cancel(id),
      () => client.studies.update(id, { name: 'Taken' }),
      () => client.studies.delete(id),
      () => client.auctions.create({ name: 'Sale', studyId: id }),
    ]) {
      await expect(call()).rejects.toMatchObject(refusal('not-found', 'No study'));
    }
    expect((await client.maps.get(id)).name).toBeUndefined();
  });

  it('shows progress, and stops when it is cancelled', async () => {
    const networkId = await upload('mesh.m', ENDLESS.network);
    const spec = { ...ENDLESS.spec, commitments: [{ bus: 9, flexibleMw: 5 }] };
    const { id } = await client.maps.create({ networkId, spec });
    await expect(client.maps.delete(id)).rejects.toMatchObject(
      refusal('wrong-state', 'Cancel it first'),
    );

    const onProgress = ({ progress }) => progress && void client.maps.cancel(id);
    await expect(client.maps.waitForResult(id, { onProgress })).rejects.toThrow(
      'The map was cancelled',
    );

    expect((await run(client.maps, { networkId: feeder })).buses).toHaveLength(3);
  });

  it('of a large network comes with a position for every bus', async () => {
    const { id } = await client.maps.create({ networkId: await upload('mesh.m', mesh(13)) });
    const { buses, positions } = await client.maps.diagram(id);
    expect(new Set(buses.map((_, bus) => `${positions.x[bus]} ${positions.y[bus]}`)).size).toBe(
      169,
    );
  });

  it('is refused at once if its settings cannot be mapped', async () => {
    const fixed = await client.studies.create({ networkId: feeder, spec: { requests: REQUESTS } });
    await client.studies.waitForResult(fixed.id);
    for (const [request, words] of [
      [{ networkId: feeder, maxMw: -1 }, 'maxMw'],
      [{ networkId: feeder, spec: { dispatch: 'secure' } }, 'a map chooses no dispatch'],
      [{ baseStudyId: fixed.id }, 'a secure dispatch'],
      [{}, 'networkId is required'],
    ]) {
      await expect(client.maps.create(request)).rejects.toThrow(words);
    }
  });
});

describe('dated cases', () => {
  let study, profileId;
  const casesOf = () => [
    { name: '2028', from: '2028-01-01', networkId: feeder },
    { name: 'Summer 2030', from: '2030-01-01', networkId: reinforced.toUpperCase() },
    { name: 'Winter 2030', from: '2030-01-01', networkId: reinforced, profileId },
  ];
  beforeAll(async () => {
    profileId = (await client.profiles.upload({ name: 'load.csv', bytes: PROFILE })).id;
    const { id } = await client.studies.create({ spec: { requests: REQUESTS, cases: casesOf() } });
    await client.studies.waitForResult(id);
    study = await client.studies.get(id);
  });

  it('each have their own files', () => {
    const [first, second] = study.result.periods.map(({ totals }) => totals.firmMw);
    expect(first).toBe(37);
    expect(second).toBeGreaterThan(100);
    expect(study).toMatchObject({ networkId: feeder, outline: { caseCount: 3 } });
  });

  it('each read the lists against their own network', async () => {
    const { spec } = await client.studies.create({
      contingencyListId: events,
      spec: study.request.spec,
    });
    expect(spec.cases.map(({ contingencies }) => contingencies.length)).toEqual([0, 1, 1]);
  });

  it('go into the export once each, and are studied again from it', async () => {
    const auction = await client.auctions.create({ name: 'Dated', studyId: study.id });
    const { token } = await client.auctions.addAuditor(auction.id, { name: 'Auditor' });
    const { body: text } = await server.api(`GET /auctions/${auction.id}/export`, { token });
    const files = text
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
      .filter(({ type }) => type === 'file');

    const { body } = await server.api(`GET /auctions/${auction.id}/verification`, { token });

    expect(files.map(({ data }) => [data.name, data.case])).toEqual([
      ['feeder.m', undefined],
      ['reinforced.m', 2],
      ['load.csv', 3],
    ]);
    expect(auction.products.map(({ from }) => from)).toContain('2030-01-01');
    expect(body.fault).toBeNull();
    expect(body.checked.join()).toContain('run again on the files of its 3 dated cases');
  });

  it.each(['balance', 'secure'])(
    'are sold to projects under the dispatch %s, by an envelope that verifies',
    async (dispatch) => {
      const spec = { requests: REQUESTS, dispatch, cases: casesOf().slice(0, 2) };
      const { id } = await client.studies.create({ spec });
      await client.studies.waitForResult(id);
      const { offers } = await client.studies.envelope(id);
      const auction = await client.auctions.create({
        name: 'Projects',
        studyId: id,
        rules: { format: 'projects' },
      });
      const { token } = await client.auctions.addAuditor(auction.id, { name: 'Auditor' });

      const { body } = await server.api(`GET /auctions/${auction.id}/verification`, { token });

      expect(offers).toHaveLength(2 * 2 * REQUESTS.length);
      expect(auction).toMatchObject({ offers });
      expect([body.fault, body.checked.join()]).toEqual([
        null,
        expect.stringContaining('envelope'),
      ]);
    },
  );

  it('have a plan each under a secure dispatch, which the export carries', async () => {
    const spec = { requests: REQUESTS, dispatch: 'secure', cases: casesOf().slice(0, 2) };
    const { id } = await client.studies.create({ spec });
    await client.studies.waitForResult(id);
    const auction = await client.auctions.create({ name: 'Planned', studyId: id });
    const { token } = await client.auctions.addAuditor(auction.id, { name: 'Auditor' });

    const { body } = await server.api(`GET /auctions/${auction.id}/verification`, { token });

    expect([body.fault, body.checked.join()]).toEqual([
      null,
      expect.stringContaining('2 dated cases'),
    ]);
    expect(await (await client.studies.planCsv(id)).text()).toMatch(
      /\n2028,1,1,.*\r?\nSummer 2030,1,1,/,
    );
    await expect(client.studies.planCsv(study.id)).rejects.toThrow('only a secure dispatch');
  });

  it('keep their files from being deleted', async () => {
    await expect(client.profiles.delete(profileId)).rejects.toMatchObject(
      refusal('wrong-state', 'Archive it instead'),
    );
    await expect(client.lists.delete(events)).rejects.toMatchObject({ code: 'wrong-state' });
  });

  it.each([
    [{ network: '../feeder.m' }, 'paths are for the command'],
    [{ networkId: 'feeder' }, 'spec.cases[0].networkId must be a UUID'],
    [{ networkId: randomUUID() }, 'No network has the id'],
    [{}, 'networkId is required'],
  ])('refuse %j', async (files, words) => {
    const cases = [{ name: 'A', from: '2028-01-01', ...files }];
    await expect(client.studies.create({ spec: { requests: REQUESTS, cases } })).rejects.toThrow(
      words,
    );
  });
});

describe('names, the archive and deleting', () => {
  let networkId, study;
  beforeAll(async () => {
    networkId = await upload('spare.m', FEEDER);
    study = await client.studies.create({ name: 'First', networkId, spec: { requests: REQUESTS } });
    await client.studies.waitForResult(study.id);
  });

  it('a finished study can be renamed and archived, and is otherwise as it was', async () => {
    const { name, ...before } = await client.studies.get(study.id);
    expect(name).toBe('First');

    await client.studies.update(study.id, { name: ' Zürich <b> ' });
    expect(await client.studies.update(study.id, { isArchived: true })).toEqual({
      ...before,
      name: 'Zürich <b>',
      isArchived: true,
    });

    expect(await client.studies.list({ networkId }).all()).toEqual([]);
    expect(await client.studies.list({ archived: true }).all()).toMatchObject([{ id: study.id }]);
    expect(await client.studies.update(study.id, { name: null, isArchived: false })).toEqual(
      before,
    );
  });

  it.each([
    [{ name: ' ' }],
    [{ name: 'a\0' }],
    [{ name: 'x'.repeat(201) }],
    [{ isArchived: null }],
    [{ spec: {} }],
  ])('refuses %j', async (change) => {
    await expect(client.studies.update(study.id, change)).rejects.toMatchObject(
      refusal('invalid', Object.keys(change)[0]),
    );
  });

  it('a network can be deleted once its last study has been', async () => {
    await client.networks.buses(networkId);
    await expect(client.networks.delete(networkId)).rejects.toMatchObject({ code: 'wrong-state' });

    await client.studies.delete(study.id);
    await client.networks.delete(networkId);

    await expect(client.networks.buses(networkId)).rejects.toMatchObject({ code: 'not-found' });
    await expect(client.networks.delete(networkId)).rejects.toMatchObject({ code: 'not-found' });
  });
});
