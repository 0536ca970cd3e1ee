import { HeadroomClient } from '@headroom/client-sdk';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWithNetworks, sharedPath } from '../support/shared-data';
import { startTestServer } from '../support/server';
import { feeder, operatorOf, play, sell, studied } from './selling';

let server, second, operator;
beforeAll(async () => {
  server = await startTestServer();
  second = await startTestServer({
    databaseUrl: server.databaseUrl,
    dataDir: server.dataDir,
    studyWorkers: 0,
  });
  operator = operatorOf(server);
});
afterAll(() => Promise.all([server.stop(), second.stop()]));

const SPEC = { requests: [{ bus: 3, mw: 500 }], lotMw: 40 };
const why = { reason: 'As agreed' };
const outside = (more = {}) => ({ holder: 'Smelter', bus: 3, kind: 'firm', mw: 30, ...more });
const auctionOf = ({ id }, { auctions } = operator) =>
  auctions.create({ name: 'Next', studyId: id });

async function newGrid(file = feeder()) {
  const { id } = await operator.grids.create('North');
  const upload = async (file) => (await operator.networks.upload(file, { gridId: id })).id;
  const networkId = await upload(file);
  return {
    id,
    networkId,
    upload,
    study: (spec = SPEC) => studied(operator, networkId, spec),
    awards: (query) => operator.grids.awards(id, query).all(),
    enter: (...awards) => operator.grids.enterAwards(id, awards, 'Signed in May'),
  };
}

describeWithNetworks("on the paper's case", () => {
  test('selling all firm capacity leaves none, and lapses bring it back', async () => {
    const path = sharedPath('networks/pglib/pglib_opf_case73_ieee_rts.m');
    const grid = await newGrid({ name: 'rts.m', bytes: readFileSync(path) });
    const spec = JSON.parse(
      readFileSync(join(__dirname, '../../examples/paper/study.json'), 'utf8'),
    );
    await sell(operator, await grid.study(spec), ({ kind }) => kind === 'firm');

    const { products, totals } = (await grid.study(spec)).result;
    expect(products.filter(({ kind }) => kind === 'firm')).toEqual([]);
    // Each of the three products was rounded down to a kW.
    expect(totals.firmMw).toBeLessThan(0.01);
    for (const { id } of await grid.awards()) await operator.grids.lapse(id, why);
    expect((await grid.study(spec)).totals.firmMw).toBe(772.095);
  });
});

test('a sale enters the register, and later studies and their exports leave room for it', async () => {
  const grid = await newGrid();
  const first = await grid.study();
  const auctionId = await sell(operator, first, ({ number }) => number === 1);
  const [{ mw }] = first.result.products;

  const [award, ...others] = await grid.awards();
  expect([award, others]).toMatchObject([
    {
      auctionId,
      holder: 'Harbour Data',
      bus: 3,
      kind: 'firm',
      mw,
      price: '5.00',
      currency: 'EUR',
      status: 'awarded',
    },
    [],
  ]);
  const refusal = await auctionOf(first).catch((error) => error);
  expect([refusal.status, refusal.code]).toEqual([409, 'stale-study']);
  expect(refusal.message).toContain(`${mw} MW firm at bus 3 for Harbour Data`);

  const next = await grid.study({ ...SPEC, commitments: [{ bus: 2, firmMw: 10 }] });
  expect(next.totals.firmMw).toBeCloseTo(90 - mw, 2);
  expect((await grid.study(next.spec)).spec).toEqual(next.spec);
  const { id } = await auctionOf(next);
  const { token } = await operator.auctions.addAuditor(id, { name: 'Audit office' });
  const { history } = new HeadroomClient({ url: server.url, token });
  const exported = await (await history.export(id)).text();
  expect([exported.includes(award.id), exported.includes('Harbour')]).toEqual([true, false]);
  expect(await history.verification(id)).toMatchObject({ isValid: true });
});

test('a project auction enters each part of a winning option', async () => {
  const grid = await newGrid();
  const study = await grid.study({ requests: [2, 3].map((bus) => ({ bus, mw: 500 })) });
  const rules = { incrementPerMw: '1.00', reservePerMw: '1.00' };
  const { id } = await operator.projects.create({ name: 'Projects', studyId: study.id, rules });
  const { token } = await operator.auctions.addBidder(id, { name: 'Harbour Data' });
  const parts = [
    { offer: 1, mw: 10 },
    { offer: 2, mw: 30 },
  ];
  await new HeadroomClient({ url: server.url, token }).projects.declare(id, [
    { name: 'Campus', options: [{ parts }] },
  ]);
  await operator.auctions.openRound(id, 1);
  await operator.projects.submitFor(id, 1, 1, {
    bids: [{ project: 1, option: 1, amount: 400 }],
    ...why,
  });
  await operator.projects.closeRound(id, 1);
  await operator.auctions.openRound(id, 2);
  await operator.projects.closeRound(id, 2, { force: true });

  expect(await grid.awards()).toMatchObject([
    { bus: 2, mw: 10, price: '100.00' },
    { bus: 3, mw: 30, price: '300.00' },
  ]);
  expect((await grid.study()).totals.firmMw).toBe(60);
});

test("an operator's own commitment of the same size does not stand in for an award", async () => {
  const grid = await newGrid();
  const study = await grid.study({ ...SPEC, commitments: [{ bus: 3, firmMw: 30 }] });
  await grid.enter(outside());
  await expect(auctionOf(study)).rejects.toMatchObject({ code: 'stale-study' });
});

test('of auctions made at once on two servers, one gets the grid until it is over', async () => {
  const grid = await newGrid();
  const studies = [await grid.study(), await studied(operator, await grid.upload(feeder()), SPEC)];
  const clients = [operator, operatorOf(second)];

  const made = await Promise.allSettled(
    [0, 1, 2, 3, 4, 5].map((i) => auctionOf(studies[i % 2], clients[i % 2])),
  );

  const [{ value: auction }] = made.filter(({ status }) => status === 'fulfilled');
  expect(made.flatMap(({ reason }) => reason?.code ?? [])).toEqual(Array(5).fill('stale-study'));
  expect((await operator.studies.freshness(studies[0].id)).blockingAuction.id).toBe(auction.id);
  await expect(grid.enter(outside())).rejects.toMatchObject({ code: 'wrong-state' });

  // Whenever another attempt comes, it meets the auction or its awards.
  let isOver = false;
  const playing = play(operator, auction.id, auction.products).finally(() => (isOver = true));
  do await expect(auctionOf(studies[1], clients[1])).rejects.toMatchObject({ code: 'stale-study' });
  while (!isOver);
  await playing;
});

test('rehearsals, cancelled auctions and unsold products leave nothing', async () => {
  const grid = await newGrid();
  const study = await grid.study();
  const { id, products } = await auctionOf(study);
  await play(operator, (await operator.auctions.rehearse(id)).auction.id, products);
  await operator.auctions.cancel(id, why);
  await sell(operator, study, () => false);

  expect(await grid.awards()).toEqual([]);
  expect(await operator.studies.freshness(study.id)).toMatchObject({
    isStale: false,
    warnings: [],
  });
});

test('an award moves only forward, and its history stays', async () => {
  const grid = await newGrid();
  const [{ id }] = await grid.enter(outside({ from: '2028-01-01', price: 12.5 }));
  const study = await grid.study();
  const { grids } = operator;

  await grids.confirm(id, { reason: 'Deposit paid' });
  await grids.confirm(id, { reason: 'Again' });
  await grids.putInService(id, { from: '2098-06-01', reason: 'Planned' });
  await expect(grids.confirm(id, why)).rejects.toMatchObject({ code: 'wrong-state' });
  const award = await grids.lapse(id, { reason: 'Closed' });
  await expect(grids.putInService(id, { from: '2098-06-01', ...why })).rejects.toThrow(/lapsed/);

  expect(award).toMatchObject({
    status: 'lapsed',
    from: '2028-01-01',
    price: '12.50',
    auctionId: null,
  });
  expect(award.history.map(({ status, reason, by }) => `${status}: ${reason} (${by})`)).toEqual([
    'awarded: Signed in May (Operator)',
    'confirmed: Deposit paid (Operator)',
    'in-service: Planned (Operator)',
    'lapsed: Closed (Operator)',
  ]);
  expect(await grid.awards({ status: 'lapsed' })).toEqual([award]);
  expect(await operator.studies.freshness(study.id)).toMatchObject({
    isStale: false,
    warnings: [expect.stringMatching(/may offer more/)],
  });
  for (const change of [
    'UPDATE awards SET mw = 1',
    'DELETE FROM awards',
    'DELETE FROM award_changes',
  ]) {
    await expect(server.query(change)).rejects.toThrow(/append-only/);
  }
});

test('an award in service counts only against files from before that day', async () => {
  const grid = await newGrid();
  const [{ id }] = await grid.enter(outside());
  const inServiceFrom = (from) => operator.grids.putInService(id, { from, ...why });
  const cases = ['2028', '2030'].map((year) => ({ name: year, from: `${year}-01-01` }));
  const committedIn = async (spec) =>
    (await operator.studies.create({ networkId: grid.networkId, spec })).spec.commitments;

  await inServiceFrom('2029-06-01');
  expect(await committedIn({ ...SPEC, cases })).toMatchObject([
    { firmMw: 30, until: '2030-01-01' },
  ]);
  await inServiceFrom('2001-01-01');
  const without = await grid.study();
  expect(without.totals.firmMw).toBeCloseTo(100, 2);

  await inServiceFrom('2098-01-01');
  expect(await committedIn({ ...SPEC, cases })).toEqual([{ award: id, bus: 3, firmMw: 30 }]);
  await expect(auctionOf(without)).rejects.toMatchObject({ code: 'stale-study' });
});

test('an award at a bus that a newer file lacks stops the study by name', async () => {
  const grid = await newGrid();
  await grid.enter(outside());
  const networkId = await grid.upload(feeder({ hasBus3: false }));

  await expect(
    operator.studies.create({ networkId, spec: { requests: [{ bus: 2, mw: 5 }] } }),
  ).rejects.toThrow(/^The award of 30 MW firm at bus 3 for Smelter .*bus 3/);
});

test("a study may not reach into another grid's networks", async () => {
  const grid = await newGrid();
  const stray = await operator.networks.upload(feeder());
  const spec = {
    ...SPEC,
    cases: [{ name: 'Later', from: '2030-01-01', networkId: grid.networkId }],
  };
  await expect(operator.studies.create({ networkId: stray.id, spec })).rejects.toThrow(/same grid/);
});

test('a network with no grid warns of a second sale, and brings its sales into a grid once', async () => {
  const { id: networkId } = await operator.networks.upload(feeder());
  const study = await studied(operator, networkId, SPEC);
  await sell(operator, study, ({ number }) => number === 1);
  const again = await auctionOf(study);
  expect(again.warnings).toEqual([expect.stringMatching(/This study has been auctioned before/)]);
  const [grid, other] = [await newGrid(), await newGrid()];

  await expect(operator.grids.addNetwork(grid.id, networkId)).rejects.toThrow(/"Next" would then/);
  expect(await grid.awards()).toEqual([]);
  await operator.auctions.cancel(again.id, why);
  await Promise.all(
    [operator, operatorOf(second)].map(({ grids }) => grids.addNetwork(grid.id, networkId)),
  );

  expect(await grid.awards()).toMatchObject([
    { holder: 'Harbour Data', history: [{ by: 'Operator' }] },
  ]);
  expect((await operator.networks.get(networkId)).gridId).toBe(grid.id);
  await expect(auctionOf(study)).rejects.toMatchObject({ code: 'stale-study' });
  await expect(operator.grids.addNetwork(other.id, networkId)).rejects.toThrow(/another grid/);
});

describe('connections agreed elsewhere', () => {
  const table = (text) => operator.tables.awards({ name: 'awards.csv', bytes: text });

  test('are read from a table, entered once, and saved in a form that reads back', async () => {
    const grid = await newGrid();
    const awards = await table(
      'Customer;Bus;Service;Size (kW);Risk;Start date;End date\n' +
        '=Mill;2;Non-firm;12500;2,5 %;2028-01-01;2030-01-01\nSmelter;3;Firm;30000;;;',
    );
    await grid.enter(...awards);

    await expect(grid.enter(outside({ mw: 1 }), awards[1])).rejects.toThrow(/already has 30 MW/);
    const saved = await (await operator.grids.awardsCsv(grid.id)).text();
    expect(saved).toContain("'=Mill");
    expect(await table(saved)).toMatchObject([
      {
        holder: '=Mill',
        bus: 2,
        kind: 'flexible',
        mw: 12.5,
        risk: 0.025,
        from: '2028-01-01',
        until: '2030-01-01',
      },
      outside(),
    ]);
  });

  test.each([
    ['A,2,flexible,5,,', /line 2.*needs a risk/],
    ['A,2,firm,5,,01/04/2028', /line 2.*day or its month first/],
    ['A,2,flexible,5,5,', /line 2.*not a risk/],
    ['A,2,maybe,5,,', /line 2.*neither/],
  ])('are refused in the row %s', async (row, fault) => {
    await expect(table(`holder,bus,kind,mw,risk,from\n${row}`)).rejects.toThrow(fault);
  });

  test.each([
    [{ kind: 'flexible' }, /awards\[0\] is flexible/],
    [{ from: '2030-01-01', until: '2029-01-01' }, /must end after/],
    [{ mw: 0 }, /awards\[0\]\.mw/],
    [{ owner: 'A' }, /"owner" is not a known field/],
  ])('are refused with %j', async (change, fault) => {
    const { id } = await operator.grids.create('Empty');
    await expect(operator.grids.enterAwards(id, [outside(change)], 'Why')).rejects.toThrow(fault);
  });
});
