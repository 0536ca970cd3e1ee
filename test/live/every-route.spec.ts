import { HeadroomClient } from '@headroom/client-sdk';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import openApi from '../../docs/openapi.json';
import { smallStudy } from '../record/small-study';
import { startTestServer } from '../support/server';
import { stage } from './stage';

let server;
beforeAll(async () => (server = await startTestServer()));
afterAll(() => server.stop());

const example = (name) => ({ name, bytes: readFileSync(join(__dirname, '../../examples', name)) });
const csv = (text) => new File([text], 'table.csv');
const textOf = async (download) => (await download).text();

async function useStudies({ networks, profiles, lists, studies, maps, tables }) {
  const network = await networks.upload(example('network.m'));
  expect(await networks.list().all()).toEqual([await networks.get(network.id)]);
  expect(await networks.buses(network.id, { limit: 7 }).all()).toHaveLength(network.counts.buses);
  const profile = await profiles.upload(example('profile.csv'));
  expect(await profiles.list().all()).toEqual([profile]);
  expect(await profiles.inspect(profile.id, { networkId: network.id })).toMatchObject({
    refusal: null,
    total: { networkMw: network.loadMw },
  });

  const requests = await tables.requests(example('requests.csv'));
  expect(await tables.withdrawalLimits(csv('bus,mw\n208,5'))).toEqual([{ bus: 208, mw: 5 }]);
  expect(await tables.bidders(csv('name\nBidder A'))).toMatchObject([{ name: 'Bidder A' }]);
  const envelope = { offers: [{ bus: 208, kind: 'firm', mw: 5 }], limits: [] };
  expect(await tables.envelope(csv(JSON.stringify(envelope)))).toEqual(envelope);
  const { id } = await studies.create({
    networkId: network.id,
    spec: { requests, dispatch: 'secure' },
  });
  const { products } = await studies.waitForResult(id);
  expect((await studies.list()).items).toMatchObject([{ id, status: 'done' }]);
  expect((await studies.diagram(id)).isWhole).toBe(true);
  expect(await textOf(studies.sitesCsv(id))).toContain(String(requests[0].bus));
  expect(await textOf(studies.productsCsv(id))).toContain(String(products[0].mw));
  expect(await textOf(studies.planCsv(id))).toContain('Base (MW)');
  await expect(studies.cancel(id)).rejects.toMatchObject({ code: 'wrong-state' });

  const networkId = network.id;
  expect(await profiles.get(profile.id)).toEqual(profile);
  expect(await tables.commitments(csv('bus,firm mw\n208,5'))).toEqual([{ bus: 208, firmMw: 5 }]);
  const list = await lists.upload(
    { name: 'all.mon', bytes: 'MONITOR ALL BRANCHES\nEND' },
    { networkId },
  );
  expect(await lists.list().all()).toEqual([await lists.get(list.id)]);
  expect((await lists.inspect(list.id, { networkId })).monitored.branchCount).toBeNull();
  const map = await maps.create({ networkId });
  const { buses } = await maps.waitForResult(map.id);
  expect((await maps.list()).items).toMatchObject([{ id: map.id, status: 'done' }]);
  expect((await maps.diagram(map.id)).buses).toHaveLength(buses.length);
  expect(await textOf(maps.busesCsv(map.id))).toContain(String(buses[0].firmMw));
  expect(await textOf(maps.pictureSvg(map.id))).toContain(`Bus ${buses[0].bus}`);
  await expect(maps.cancel(map.id)).rejects.toMatchObject({ code: 'wrong-state' });
  for (const [api, item] of [
    [maps, map],
    [studies, { id }],
    [lists, list],
    [profiles, profile],
    [networks, network],
  ]) {
    expect((await api.update(item.id, { name: 'Renamed' })).name).toBe('Renamed');
    await api.delete(item.id);
    expect(await api.list().all()).toEqual([]);
  }
}

async function useGrids({ grids, networks, studies, tables }) {
  const { id } = await grids.create('Grid');
  const network = await networks.upload(example('network.m'));
  const spec = { requests: [{ bus: 208, mw: 5 }] };
  const study = await studies.create({ networkId: network.id, spec });
  expect((await grids.addNetwork(id, study.networkId)).networkIds).toEqual([study.networkId]);
  expect(await grids.rename(id, 'North')).toEqual(await grids.get(id));
  expect(await grids.list().all()).toMatchObject([{ name: 'North' }]);
  const awards = await tables.awards(csv('holder,bus,kind,mw\nMill,208,firm,5'));
  const [award] = await grids.enterAwards(id, awards, 'Signed');
  expect((await studies.freshness(study.id)).isStale).toBe(true);
  await grids.confirm(award.id, { reason: 'Paid' });
  await grids.putInService(award.id, { from: '2030-01-01', reason: 'Built' });
  expect([await grids.lapse(award.id, { reason: 'Closed' })]).toEqual(await grids.awards(id).all());
  expect(await textOf(grids.awardsCsv(id))).toContain('Mill');
}

async function useAccess({ access }) {
  const added = await access.addOperator('Second operator');
  expect(await access.operators().all()).toHaveLength(2);
  expect((await access.reissue(added.id)).token).not.toBe(added.token);
  expect((await access.revoke(added.id, { reason: 'Left' })).isRevoked).toBe(true);
}

async function useOwnAccess({ id, auditor }) {
  const { access } = auditor;
  await auditor.claim();
  const { link } = await access.addLink('Phone');
  expect(await access.links()).toHaveLength(2);
  expect(await access.removeLink(link.id)).toHaveLength(1);
  expect((await access.claims(id)).unclaimed).toHaveLength(1);
  for (const scope of [id, null]) {
    const [{ signature }] = await access.log(scope).all();
    expect(await textOf(access.exportLog(scope))).toContain(signature);
  }
}

async function useAuction({ id, operator: { auctions }, seats: [{ client }] }) {
  const valuation = await client.tables.valuation(csv('product,value\n1,9\n2,0\n3,0'), {
    class: 'unit',
  });
  expect(await client.bidder.lodgeValuation(id, valuation)).toEqual(
    await client.bidder.valuation(id),
  );
  expect((await client.bidder.setProxy(id, false)).isProxyOn).toBe(false);
  expect(await auctions.parties(id).all()).toHaveLength(2);
  const mistake = await auctions.addBidder(id, { name: 'By mistake' });
  expect((await auctions.removeBidder(id, mistake.number)).seats).toHaveLength(1);
  const rehearsal = (await auctions.rehearse(id)).auction;
  expect((await auctions.cancel(rehearsal.id, { reason: 'Done' })).status).toBe('cancelled');
  expect(await auctions.list().all()).toHaveLength(2);

  await auctions.changeRules(id, { increment: 2, roundSeconds: 600 });
  await auctions.scheduleRound(id, 1, { opensAt: new Date(Date.now() + 3e6).toISOString() });
  await auctions.openRound(id, 1);
  await auctions.extendRound(id, 1, { seconds: 60 });
  await auctions.pause(id);
  await auctions.announce(id, 'Back soon');
  await auctions.resume(id);
  const answer = await client.tables.bids(csv('product,amount\n1,2'));
  expect((await client.bidder.check(id, 1, answer)).commitment).toBe('2.00');
  await auctions.submitFor(id, 1, 1, { ...answer, reason: 'By phone' });
  await auctions.closeRound(id, 1);
  await auctions.openRound(id, 2);
  await auctions.closeRound(id, 2, { force: true });
  expect((await auctions.get(id)).status).toBe('ended');
}

async function useHistory({ id, auditor }) {
  const { history } = auditor;
  expect((await auditor.me()).auctionId).toBe(id);
  expect((await history.waitForFinalCheckpoint(id)).keyId).toBe(
    (await auditor.keys()).currentKeyId,
  );
  expect((await history.rounds(id, { limit: 1 }).all())[1]).toEqual(await history.round(id, 2));
  expect(await history.bids(id, { product: 1 }).all()).toMatchObject([{ amount: '2.00' }]);
  expect(await history.submissions(id).all()).toMatchObject([{ source: { kind: 'operator' } }]);
  expect(await history.refusals(id).all()).toEqual([]);
  expect(await history.acts(id, { type: 'auction-paused' }).all()).toHaveLength(1);
  expect(await history.prices(id, [1, 2])).toMatchObject([{ product: 1 }, { product: 2 }]);
  expect((await history.outcome(id)).revenue).toBe('2.00');
  expect((await history.waitForEquilibrium(id)).verdict).toBe('holds');
  expect((await history.review(id)).bidders).toHaveLength(1);
  expect((await history.verification(id)).isValid).toBe(true);
  expect(await textOf(history.export(id))).toContain('"auction-ended"');
  expect(await textOf(history.csv(id, 'bids', { round: 1 }))).toContain('2.00');
}

async function usePapers({ id, operator }) {
  const { papers, auctions } = operator;
  const { items } = await papers.sheet(id);
  expect((await papers.letter(id, 1)).awards).toMatchObject([{ where: items[0].where }]);
  const contract = await papers.uploadDocument({ name: 'terms.txt', bytes: 'Terms' });
  const studyId = await smallStudy(server);
  const next = await auctions.create({ name: 'Next', studyId, terms: { documents: [contract] } });
  expect(await textOf(papers.document(next.id, contract.sha256))).toBe('Terms');
  expect((await auctions.correct(next.id, { name: 'Later' })).name).toBe('Later');
  expect((await papers.study(next.id)).id).toBe(studyId);
  expect((await operator.studies.envelope(studyId)).offers).not.toHaveLength(0);
  expect(await auctions.turnedAway(next.id)).toEqual({ bidders: [] });
  expect((await auctions.update(id, { isArchived: false })).id).toBe(id);
}

async function useProjects(operator) {
  const envelope = { offers: [{ bus: 2, kind: 'firm', mw: 10 }], limits: [] };
  const { id } = await operator.projects.create({ name: 'Projects', envelope });
  expect(await operator.projects.envelope(id)).toEqual(envelope);
  const { token } = await operator.auctions.addBidder(id, { name: 'Bidder A' });
  const { projects } = new HeadroomClient({ url: server.url, token });
  const table = await projects.readTable(id, csv('project,bus,mw\nCampus,2,5'));
  expect(await projects.declare(id, table.projects)).toMatchObject([{ name: 'Campus' }]);
  expect(await projects.readBids(id, csv('project,option,amount\nCampus,1,7'))).toEqual({
    bids: [{ project: 1, option: 1, amount: '7.00' }],
  });
  await operator.auctions.openRound(id, 1);
  await operator.projects.closeRound(id, 1, { force: true });
  expect((await projects.amountsToWin(id)).options).toEqual([
    { project: 1, option: 1, amount: '5.00' },
  ]);
}

it('has a working method for every route of the OpenAPI document', async () => {
  const fetching = jest.spyOn(globalThis, 'fetch');
  const auction = await stage(server.url, { bidders: [{ name: 'Bidder A' }] });
  await useStudies(auction.operator);
  await useGrids(auction.operator);
  await useAccess(auction.operator);
  await useOwnAccess(auction);
  await useAuction(auction);
  await useHistory(auction);
  await usePapers(auction);
  await useProjects(auction.operator);

  const called = fetching.mock.calls.map(
    ([url, { method }]) => `${method} ${new URL(url).pathname}`,
  );
  const routes = Object.entries(openApi.paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} /api/v1${path}`),
  );
  const isCalled = (route) => {
    const pattern = new RegExp(`^${route.replace(/{\w+}/g, '[^/]+')}$`);
    return called.some((call) => pattern.test(call));
  };
  expect(routes.filter((route) => !isCalled(route))).toEqual([]);
});
