import { HeadroomClient } from '@headroom/client-sdk';
import { sha256Hex } from '../../src/core/common/hashing';
import { CONTRACT, EVENTS, FEEDER, PROFILE } from '../operator/sample-files';
import { startTestServer } from '../support/server';

const PRODUCTS = [2, 12].map((bus) => ({ bus, kind: 'firm', mw: 10 }) as const);
const TERMS = { documents: [{ name: 'terms.txt', sha256: sha256Hex(CONTRACT) }] };

const operatorOf = ({ url, operatorToken }) => new HeadroomClient({ url, token: operatorToken });

/** A server with one of everything that a route can name. It runs no studies, so one stays queued. */
export async function buildWorld() {
  const { studyRequest, doneStudyId, spares, databaseUrl, dataDir } = await finishStudy();
  const server = await startTestServer({ databaseUrl, dataDir, studyWorkers: 0 });
  await server.query("UPDATE tokens SET kind = 'claimed'");
  const operator = operatorOf(server);
  const claimed = (token) => new HeadroomClient({ url: server.url, token }).claim();
  const [live, ended, bidding, other] = await Promise.all(
    ['Live', 'Ended', 'Bidding', 'Other'].map((name) => createAuction(operator, name, claimed)),
  );
  await operator.auctions.openRound(bidding.id, 1);
  await operator.auctions.openRound(ended.id, 1);
  const bids = [{ product: 1, amount: 1 }];
  await operator.auctions.submitFor(ended.id, 1, 1, { bids, reason: 'By telephone' });
  await operator.auctions.closeRound(ended.id, 1);
  await operator.auctions.openRound(ended.id, 2);
  await operator.auctions.closeRound(ended.id, 2, { force: true });
  await operator.history.waitForFinalCheckpoint(ended.id);
  const [declaring, contested] = await Promise.all(
    [false, true].map((isPlayed) => createProjectAuction(server, claimed, isPlayed)),
  );
  const studied = await createAuction(operator, 'Studied', claimed, { studyId: doneStudyId });
  const formerOperator = await operator.access.addOperator('Former operator');
  await operator.access.revoke(formerOperator.id);

  /** Everyone who might knock at an auction's door. Those with no `role` are not signed in. */
  const callersAt = (auction) => [
    { name: 'operator', role: 'operator', token: server.operatorToken },
    { name: 'bidder', role: 'bidder', token: auction.bidder },
    { name: 'auditor', role: 'auditor', token: auction.auditor },
    { name: "another auction's bidder", role: 'bidder', token: other.bidder, isStranger: true },
    { name: "another auction's auditor", role: 'auditor', token: other.auditor, isStranger: true },
    { name: 'revoked operator', token: formerOperator.token },
    { name: 'revoked bidder', token: auction.revokedBidder },
    { name: 'revoked auditor', token: auction.revokedAuditor },
    { name: 'nobody', token: null },
  ];
  return {
    server,
    callersAt,
    /** Claiming a claimed token again leaves it working, for the rest of the walk. */
    claimOf: (token) => ({ token: token ?? undefined }),
    spareLinkOf: async (token) =>
      (await server.api('POST /me/links', { token, body: { label: 'Spare' } })).body.link?.id,
    live,
    ended,
    bidding,
    studied,
    declaring,
    contested,
    studyRequest,
    doneStudyId,
    networkId: studyRequest.networkId,
    profileId: (await operator.profiles.upload({ name: 'load.csv', bytes: Buffer.from(PROFILE) }))
      .id,
    queuedStudyId: (await operator.studies.create(studyRequest)).id,
    queuedMapId: (await operator.maps.create(studyRequest)).id,
    spares,
    ...(await createGrid(operator)),
    sparePartyId: (await operator.auctions.addAuditor(live.id, { name: 'Spare' })).id,
  };
}

async function createGrid({ grids, networks }) {
  const { id: gridId } = await grids.create('Grid');
  const network = await networks.upload({ name: 'feeder.m', bytes: Buffer.from(FEEDER) });
  const [award] = await grids.enterAwards(
    gridId,
    [{ holder: 'Smelter', bus: 2, kind: 'firm', mw: 5 }],
    'Signed',
  );
  return { gridId, gridNetworkId: network.id, awardId: award.id };
}

async function finishStudy() {
  const server = await startTestServer();
  const operator = operatorOf(server);
  const network = await operator.networks.upload({ name: 'feeder.m', bytes: Buffer.from(FEEDER) });
  const studyRequest = { networkId: network.id, spec: { requests: [{ bus: 12, mw: 80 }] } };
  const { id } = await operator.studies.create(studyRequest);
  await operator.studies.waitForResult(id);
  const spares = await sparesFor(operator, studyRequest);
  await server.stop();
  return { ...server, studyRequest, doneStudyId: id, spares };
}

/** One of each kind that nothing refers to, so that it can be deleted. */
async function sparesFor({ networks, profiles, lists, studies, maps }, request) {
  const { networkId } = request;
  const spares = {
    networks: (await networks.upload({ name: 'spare.m', bytes: FEEDER })).id,
    profiles: (await profiles.upload({ name: 'spare.csv', bytes: PROFILE })).id,
    lists: (await lists.upload({ name: 'spare.con', bytes: EVENTS }, { networkId })).id,
    studies: (await studies.create({ networkId, spec: { ...request.spec, dispatch: 'secure' } }))
      .id,
    maps: (await maps.create(request)).id,
  };
  await studies.waitForResult(spares.studies);
  await maps.waitForResult(spares.maps);
  return spares;
}

async function createProjectAuction(server, claimed, isPlayed) {
  const operator = operatorOf(server);
  const sale = { envelope: { offers: PRODUCTS, limits: [] }, rules: { format: 'projects' } };
  const auction = await createAuction(operator, 'Projects', claimed, sale);
  if (!isPlayed) return auction;
  await operator.auctions.openRound(auction.id, 1);
  await operator.projects.closeRound(auction.id, 1, { force: true });
  return auction;
}

async function createAuction(
  { auctions, access },
  name,
  claimed,
  sale = { products: PRODUCTS, rules: { roundSeconds: 3600 } },
) {
  const { id } = await auctions.create({ name, terms: TERMS, ...sale });
  const bidder = await auctions.addBidder(id, { name: 'Bidder A' });
  const auditor = await auctions.addAuditor(id, { name: 'Auditor A' });
  const revokedBidder = await auctions.addBidder(id, { name: 'Bidder B' });
  const revokedAuditor = await auctions.addAuditor(id, { name: 'Auditor B' });
  await access.revoke(revokedBidder.id);
  await access.revoke(revokedAuditor.id);
  return {
    id,
    bidder: await claimed(bidder.token),
    auditor: await claimed(auditor.token),
    revokedBidder: revokedBidder.token,
    revokedAuditor: revokedAuditor.token,
  };
}
