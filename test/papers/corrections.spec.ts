import { HeadroomClient } from '@headroom/client-sdk';
import { PlayedAuction, PRODUCTS } from '../record/played-auction';
import { smallStudy } from '../record/small-study';
import { eventually, startTestServer } from '../support/server';

const valuing = (...values) => ({ valuation: { class: 'additive', values } });
const LOTS = [
  { bus: 3, kind: 'firm', mw: 20 },
  { bus: 2, kind: 'firm', mw: 10 },
];

let server, operator, studyId;
const played = [];

async function create(input, bidders = [{}]) {
  played.push(await PlayedAuction.create(server, input, bidders));
  return played.at(-1);
}

async function verification({ auditor, id }) {
  await auditor.history.waitForFinalCheckpoint(id);
  return auditor.history.verification(id);
}

beforeAll(async () => {
  server = await startTestServer();
  operator = new HeadroomClient({ url: server.url, token: server.operatorToken });
  studyId = await smallStudy(server);
});
afterAll(() => {
  played.forEach((auction) => auction.leave());
  return server.stop();
});

describe('a correction', () => {
  it('of the name and reserves reaches bidders, and leaves their valuations', async () => {
    const { id, sessions } = await create({ products: PRODUCTS }, [valuing(9, 8, 7)]);
    const correction = { name: 'Autumn', reserves: [{ product: 2, amount: 5 }] };
    await operator.auctions.correct(id, correction);
    const { corrections } = await operator.auctions.correct(id, correction);

    expect(corrections).toMatchObject([{ changesCapacity: false }]);
    await eventually(() => sessions[1].snapshot.name === 'Autumn');
    const { standing, me, announcements } = sessions[1].snapshot;
    expect(standing.map(({ minimumBid }) => minimumBid)).toEqual(['1.00', '5.00', '1.00']);
    expect(me.hasValuation).toBe(true);
    expect(announcements).toMatchObject([{ text: expect.stringContaining('reserves') }]);
    expect((await operator.auctions.list()).items[0].name).toBe('Autumn');
  });

  it('of the products sets valuations aside, and the record verifies', async () => {
    const auction = await create({ studyId }, [valuing(9, 8, 7, 6), valuing(50, 50, 50, 50)]);
    const { id, bidders } = auction;
    await bidders[2].bidder.setProxy(id, true);
    const { seats } = await operator.auctions.correct(id, {
      sell: { lots: LOTS },
      reason: 'A slip',
    });
    expect(seats).toMatchObject(Array(2).fill({ hasValuation: false, isProxyOn: false }));
    await bidders[1].bidder.lodgeValuation(id, valuing(9, 8).valuation);
    const { auction: rehearsal } = await operator.auctions.rehearse(id);
    expect(rehearsal.products).toMatchObject(LOTS);

    await auction.play({ 1: { 1: 1, 2: 1 } });
    await expect(operator.auctions.correct(id, { name: 'Late' })).rejects.toThrow('before round 1');
    await auction.play({});

    expect(await verification(auction)).toMatchObject({ isValid: true });
    const check = await auction.auditor.history.waitForEquilibrium(id);
    expect(check.bidders.map(({ verdict }) => verdict)).toEqual(['holds', 'unverifiable']);
    const rows = await server.query(
      'SELECT bus FROM products WHERE auction_id = $1 ORDER BY number',
      [id],
    );
    expect(rows).toEqual([{ bus: 3 }, { bus: 2 }]);
  });

  it('lets a bidder lodge the same values again, and keeps it eligible for all on offer', async () => {
    const activity = { stages: [{ fromRound: 1, share: 1 }], waivers: 0 };
    const { id, bidders } = await create({ products: PRODUCTS, rules: { activity } }, [
      valuing(9, 8, 7),
      { eligibilityMw: 60 },
    ]);
    await operator.auctions.correct(id, {
      products: PRODUCTS.with(0, { ...PRODUCTS[0], mw: 200 }),
    });
    await bidders[1].bidder.lodgeValuation(id, valuing(9, 8, 7).valuation);
    expect((await operator.auctions.get(id)).seats).toMatchObject([
      { hasValuation: true, eligibilityMw: 275 },
      { eligibilityMw: 60 },
    ]);
  });

  it('reprices declared projects, and sets them aside if the offers change', async () => {
    const auction = await create({ studyId, rules: { format: 'projects' } });
    const { id, bidders } = auction;
    await bidders[1].projects.declare(id, [
      { name: 'Campus', options: [{ parts: [{ offer: 1, mw: 10 }] }] },
    ]);
    const repriced = await operator.auctions.correct(id, { reservePerMw: 7 });
    expect(repriced.projects[0].options[0].minimumBid).toBe('70.00');

    const cut = await operator.auctions.correct(id, { sell: { lots: LOTS } });
    expect(cut).toMatchObject({ offers: LOTS, projects: [] });
    await operator.auctions.cancel(id, { reason: 'Enough' });
    expect(await verification(auction)).toMatchObject({ isValid: true });
  });

  it('is refused, with the cause, where it would not be sound', async () => {
    const { id } = await create({ studyId, reserves: [{ product: 1, amount: 5 }] });
    const refusal = (body) => expect(operator.auctions.correct(id, body)).rejects;
    await refusal({}).toThrow('is empty');
    await refusal({ products: PRODUCTS }).toThrow('comes from a study');
    await refusal({ sell: { lots: LOTS } }).toThrow('give reserves too');
    await refusal({ sell: { lots: [{ ...LOTS[0], mw: 999 }] }, reserves: [] }).toThrow('more than');
    await refusal({ reservePerMw: 1 }).toThrow('project auction');
    await operator.auctions.scheduleRound(id, 1, {
      opensAt: new Date(Date.now() + 3e6).toISOString(),
    });
    await refusal({ sell: { lots: LOTS }, reserves: [] }).toThrow('clear the schedule');
  });
});

describe('the archive', () => {
  it('takes an auction that is over out of the list, and gives it back', async () => {
    const { auctions } = operator;
    const { id } = await auctions.create({ name: 'Old', products: PRODUCTS });
    const isListed = async (archived) =>
      (await auctions.list({ archived }).all()).some((each) => each.id === id);
    await expect(auctions.update(id, { isArchived: true })).rejects.toThrow('cancel it first');
    await auctions.cancel(id, { reason: 'Not needed' });

    await auctions.update(id, { isArchived: true });
    expect([await isListed(false), await isListed(true)]).toEqual([false, true]);
    await auctions.update(id, { isArchived: false });
    expect([await isListed(false), await isListed(true)]).toEqual([true, false]);
  });
});

describe("an auction's study", () => {
  it('is open to its auditor, without the name that operators gave it', async () => {
    await operator.studies.update(studyId, { name: 'After the smelter' });
    const { id, auditor } = await create({ studyId });
    const study = await auditor.papers.study(id);
    expect(study.result).toEqual((await operator.studies.get(studyId)).result);
    expect(study.files).toEqual([{ id: study.networkId, fileName: 'fork.m' }]);
    expect(JSON.stringify(study)).not.toContain('smelter');
  });
});
