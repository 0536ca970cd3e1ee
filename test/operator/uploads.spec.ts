import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import writeXlsxFile from 'write-excel-file/node';
import { headroom } from '../support/cli';
import { fixtureText } from '../support/input-files';
import { eventually, startTestServer, tempFolder } from '../support/server';
import { describeWithNetworks, sharedPath } from '../support/shared-data';
import { FEEDER, mesh, PROFILE, upload } from './sample-files';

const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

let server;
let bidderToken;
const send = (path, name, content, token = undefined) =>
  server.api(`POST ${path}`, { body: upload(name, content), token });

beforeAll(async () => {
  server = await startTestServer();
  const products = [{ bus: 1, kind: 'firm', mw: 1 }];
  const { body } = await server.api('POST /auctions', { body: { name: 'Sale', products } });
  const bidder = await server.api(`POST /auctions/${body.id}/bidders`, { body: { name: 'A' } });
  bidderToken = bidder.body.token;
});
afterAll(() => server.stop());

/** An upload whose sender has gone quiet after the first line. */
function stalledUpload(path, token) {
  const headers = {
    authorization: `Bearer ${token}`,
    'content-type': 'multipart/form-data; boundary=cut',
    'content-length': 1_000_000,
  };
  const outgoing = request(`${server.url}/api/v1${path}`, { method: 'POST', headers });
  outgoing.on('error', () => {}).write('--cut\r\n');
  return outgoing;
}

describe('a network', () => {
  it('is kept byte for byte under its own name, with what was read from it', async () => {
    const bytes = utf16(FEEDER);
    const { status, body } = await send('/networks', 'Réseau 电网.m', bytes);

    expect(status).toBe(201);
    expect(body).toMatchObject({
      fileName: 'Réseau 电网.m',
      sha256: createHash('sha256').update(bytes).digest('hex'),
      counts: { buses: 3, branches: 2 },
      loadMw: 60,
    });
    const [row] = await server.query('SELECT content FROM networks WHERE id = $1', [body.id]);
    expect(row.content.equals(bytes)).toBe(true);
    expect((await server.api(`GET /networks/${body.id}`)).body).toEqual(body);
  });

  it('may be RAWX, though that is JSON', async () => {
    const { body } = await send('/networks', 'case.rawx', fixtureText('networks/devices.rawx'));
    expect(body).toMatchObject({ format: 'PSS/E RAWX revision 35', counts: { dcLines: 5 } });
  });

  it('comes back whole when it is stored in several pieces', async () => {
    const padded = mesh(3).replace('mpc.bus', `${'% ünïcode\n'.repeat(300_000)}mpc.bus`);
    const { id } = (await send('/networks', 'long.m', padded)).body;
    expect((await server.api(`GET /networks/${id}/buses`)).body.items).toHaveLength(9);
  });

  it('is refused in the words of `headroom inspect`, and not stored', async () => {
    const broken = FEEDER.replace('12 1 20', '12 1 2x0');
    const cwd = tempFolder();
    writeFileSync(join(cwd, 'broken.m'), broken);

    const { status, body } = await send('/networks', 'broken.m', broken);

    expect([status, body.code]).toEqual([400, 'invalid']);
    expect(body.detail).toMatch(/^broken\.m: line 6/);
    expect((await headroom(['inspect', 'broken.m'], { cwd })).stderr).toContain(body.detail);
    expect(await server.query("SELECT id FROM networks WHERE file_name = 'broken.m'")).toEqual([]);
  });

  it('is listed newest first, in pages', async () => {
    for (const name of ['a.m', 'b.m', 'c.m']) await send('/networks', name, FEEDER);
    const first = (await server.api('GET /networks?limit=2')).body;
    const second = (await server.api(`GET /networks?limit=1&after=${first.next}`)).body;
    const names = [...first.items, ...second.items].map(({ fileName }) => fileName);
    expect(names).toEqual(['c.m', 'b.m', 'a.m']);
  });

  it('has its buses searched by number or name, an exact number first', async () => {
    const { id } = (await send('/networks', 'feeder.m', FEEDER)).body;
    const search = async (query) => {
      const { items, next } = (await server.api(`GET /networks/${id}/buses?${query}`)).body;
      return [items.map(({ number }) => number), next];
    };
    expect(await search('search=2')).toEqual([[2, 12], null]);
    expect(await search('search=Z%C3%9CR')).toEqual([[12], null]);
    expect(await search('search=nowhere')).toEqual([[], null]);
    expect(await search('limit=2')).toEqual([[1, 12], '2']);
    expect(await search('limit=2&after=2')).toEqual([[2], null]);
  });

  it.each(['', '/buses'])('is not found under an unknown id%s', async (rest) => {
    const { body } = await server.api(`GET /networks/00000000-0000-4000-8000-000000000000${rest}`);
    expect(body.code).toBe('not-found');
  });
});

describeWithNetworks('public files', () => {
  it.each(['RTS_GMLC.m', 'RTS-GMLC.RAW'])('%s reads as in `headroom inspect`', async (name) => {
    const path = sharedPath('networks/rts-gmlc', name);
    const inspection = JSON.parse((await headroom(['inspect', path, '--json'])).stdout);
    const { body } = await send('/networks', name, readFileSync(path));
    expect({ ...body, flows: inspection.flows }).toMatchObject(inspection);
  });
});

it('keeps a load profile', async () => {
  const { status, body } = await send('/profiles', 'load.csv', PROFILE);
  expect([status, body.hours, body.columns]).toEqual([201, 48, 1]);
  expect((await server.api('GET /profiles')).body).toEqual({ items: [body], next: null });
});

describe('a table', () => {
  it.each([
    ['requests', utf16('Bus;Request (MW)\n2;10,5'), { requests: [{ bus: 2, mw: 10.5 }] }],
    ['withdrawal-limits', 'bus\tmw\n12\t7', { withdrawalLimits: [{ bus: 12, mw: 7 }] }],
    ['bidders', Buffer.from('name\nCafé Ltd', 'latin1'), { bidders: [{ name: 'Café Ltd' }] }],
    ['bids', 'product,amount\n2,5.5', { bids: [{ product: 2, amount: '5.50' }] }],
    ['valuation', '{"class":"unit","values":[3]}', { class: 'unit', values: ['3.00'] }],
    [
      'valuation?class=k-demand&k=2',
      'product,value\n1,3\n2,4',
      { class: 'k-demand', k: 2, values: ['3.00', '4.00'] },
    ],
  ])('at /tables/%s becomes JSON', async (path, content, expected) => {
    expect(await send(`/tables/${path}`, 'table', content)).toMatchObject({
      status: 200,
      body: expected,
    });
  });

  it('may be a workbook', async () => {
    const workbook = await writeXlsxFile([
      ['Bus', 'MW'],
      [12, 30],
    ]).toBuffer();
    const { body } = await send('/tables/requests', 'requests.xlsx', workbook);
    expect(body).toEqual({ requests: [{ bus: 12, mw: 30 }] });
  });
});

describe('an upload', () => {
  const form = (...entries) => {
    const body = new FormData();
    for (const [name, value] of entries) body.append(name, value);
    return body;
  };
  const blob = new Blob([FEEDER]);

  it.each([
    ['JSON', { file: FEEDER }, 'multipart/form-data'],
    ['no file', form(), 'in a field named "file"'],
    ['another field name', form(['network', blob]), '"network" is not expected'],
    ['an extra field', form(['file', blob], ['name', 'x']), 'nothing else'],
    ['two files', form(['file', blob], ['file', blob]), 'one file'],
    ['an empty file', upload('empty.m', ''), 'empty.m: '],
    ['a name without end', upload('n'.repeat(300), FEEDER), 'at most 255 characters'],
  ])('is refused with %s', async (_, body, cause) => {
    const answer = await server.api('POST /networks', { body });
    expect(answer.body).toMatchObject({ code: 'invalid', detail: expect.stringContaining(cause) });
  });

  it('is taken up to the limit, and refused by that limit beyond it', async () => {
    const table = (size) => 'product,amount\n1,5\n'.padEnd(size, `${' '.repeat(999)}\n`);
    expect((await send('/tables/bids', 'b.csv', table(2 ** 21), bidderToken)).status).toBe(200);
    const { status, body } = await send('/tables/bids', 'b.csv', table(2 ** 21 + 1), bidderToken);
    expect([status, body.detail]).toEqual([413, 'The file is over the limit of 2 MiB']);
  });

  it('is turned away before its body has come, if its sender may not send it', async () => {
    const outgoing = stalledUpload('/networks', bidderToken);
    const [response] = await once(outgoing, 'response');
    outgoing.destroy();
    expect(response.statusCode).toBe(403);
  });

  it("is held to 16 at a time for each party, without slowing another's", async () => {
    const statusFor = async (token) =>
      (await send('/tables/bids', 'bids.csv', 'product,amount\n1,5', token)).status;
    // An operator's, as a bidder's requests wait their turn before they reach this limit.
    const stalled = Array.from({ length: 17 }, () =>
      stalledUpload('/tables/bids', server.operatorToken),
    );
    const [response] = await Promise.race(stalled.map((outgoing) => once(outgoing, 'response')));
    expect(response.statusCode).toBe(429);
    expect(await statusFor(bidderToken)).toBe(200);

    for (const outgoing of stalled) outgoing.destroy();
    await eventually(async () => (await statusFor(server.operatorToken)) === 200);
  });
});
