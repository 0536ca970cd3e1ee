/**
 * A second sale for the fixture, with what the first lacks: a grid, a secure dispatch, a selection,
 * terms, deposits, claimed tokens and the project format. Proxies play it. Gives its auditor and id.
 */
async function sellProjects(operator, clientOf, networkFile, spec) {
  const grid = await operator.grids.create('Example grid');
  const network = await operator.networks.upload(networkFile, { gridId: grid.id });
  const study = await operator.studies.create({
    networkId: network.id,
    spec: { ...spec, dispatch: 'secure' },
  });
  await operator.studies.waitForResult(study.id);
  const contract = await operator.papers.uploadDocument({ name: 'terms.txt', bytes: 'The terms' });
  const { id } = await operator.projects.create({
    name: 'Projects',
    studyId: study.id,
    sell: { wholeMw: true },
    terms: { until: '2045-01-01', payment: 'yearly', depositPerMw: 1_000, documents: [contract] },
    rules: { advance: 'auto', reservePerMw: 20_000, incrementPerMw: 5_000 },
  });
  for (const valuePerMw of [32_000, 41_000, 47_000]) {
    const seat = { name: `Worth ${valuePerMw} a MW`, deposit: 300_000 };
    const bidder = clientOf((await operator.auctions.addBidder(id, seat)).token);
    await bidder.claim();
    const options = [1, 2].map((offer) => ({ parts: [{ offer, mw: 200 }] }));
    await bidder.projects.declare(id, [{ name: 'Campus', options }]);
    await bidder.projects.lodgeValuation(id, { projects: [{ valuePerMw }] });
    await bidder.bidder.setProxy(id, true);
  }
  const auditor = clientOf((await operator.auctions.addAuditor(id, { name: 'Auditor' })).token);
  await operator.auctions.openRound(id, 1);
  await auditor.history.waitForFinalCheckpoint(id);
  return { auditor, id };
}

module.exports = { sellProjects };
