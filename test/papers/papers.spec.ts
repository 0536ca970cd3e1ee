import { HeadroomClient } from '@headroom/client-sdk';
import { sha256Hex } from '../../src/core/common/hashing';
import { smallStudy } from '../record/small-study';
import { bidsOf } from '../support/auction';
import { eventually, startTestServer } from '../support/server';

const CONTRACT = { name: 'Vertrag "Süd".html', bytes: Buffer.from('<script>alert(1)</script>') };
const ELSEWHERE = { name: 'Tariff.pdf', sha256: sha256Hex('kept by the operator') };
const LOTS = [
  { bus: 2, kind: 'firm', mw: 60 },
  { bus: 2, kind: 'firm', mw: 30.5 },
  { bus: 3, kind: 'flexible', mw: 1.5 },
];

let server, operator, studyId, auction, terms, winner, loser, auditor;
const clientOf = ({ token }) => new HeadroomClient({ url: server.url, token });

beforeAll(async () => {
  server = await startTestServer();
  operator = clientOf({ token: server.operatorToken });
  studyId = await smallStudy(server, {
    settings: { contingencies: 'all', uncertainty: { band: 0.1, scenarios: 400 } },
  });
  terms = {
    from: '2029-01-01',
    until: '2044-01-01',
    payment: 'yearly',
    curtailment: { noticeMinutes: 30, mostHoursPerYear: 10 },
    depositPerMw: '1000.00',
    documents: [await operator.papers.uploadDocument(CONTRACT), ELSEWHERE],
  };
  const sell = { lots: LOTS, wholeMw: true };
  auction = await operator.auctions.create({
    name: 'Spring',
    currency: 'EUR',
    studyId,
    sell,
    terms,
  });
  const seat = async (name) =>
    clientOf(await operator.auctions.addBidder(auction.id, { name, deposit: 90_000 }));
  [winner, loser] = [await seat('Winner'), await seat('Loser')];
  auditor = clientOf(await operator.auctions.addAuditor(auction.id, { name: 'Audit' }));
});
afterAll(() => server.stop());

describe('a sale with terms', () => {
  it('sells what was chosen, and shows bidders the terms and their eligibility', async () => {
    const seen = await winner.auctions.get(auction.id);
    expect(seen.products.map(({ mw }) => mw)).toEqual([60, 30, 1]);
    expect(seen).toMatchObject({ terms, me: { deposit: '90000.00', eligibilityMw: 90 } });
  });

  it('refuses more than the study gives', () =>
    expect(
      operator.auctions.create({ name: 'More', studyId, sell: { lots: [{ ...LOTS[0], mw: 96 }] } }),
    ).rejects.toThrow(
      'sell.lots: 96 MW firm at bus 2 is more than the 90 MW that the study gives',
    ));

  it('warns if the study expects more curtailment than the terms allow, and only then', async () => {
    expect(auction.warnings.join()).toMatch(/allow 10 hours .* at bus 3 may need about \d+/);
    const curtailment = { noticeMinutes: 0, mostHoursPerYear: 500 };
    const roomy = await operator.auctions.create({
      name: 'Roomy',
      studyId,
      terms: { curtailment },
    });
    expect(roomy.warnings.join()).not.toContain('curtailment');
  });

  it('is rehearsed with its terms and deposits', async () => {
    const { auction: copy } = await operator.auctions.rehearse(auction.id);
    expect(copy).toMatchObject({ terms, seats: [{ deposit: '90000.00' }, { eligibilityMw: 90 }] });
  });

  it('gives its parties its documents as plain downloads, and no others', async () => {
    const response = await loser.papers.document(auction.id, sha256Hex(CONTRACT.bytes));
    expect(response.headers.get('content-type')).toBe('application/octet-stream');
    expect(response.headers.get('content-disposition')).toMatch(/^attachment;/);
    expect(Buffer.from(await response.arrayBuffer())).toEqual(CONTRACT.bytes);

    const other = await operator.papers.uploadDocument({ name: 'other.txt', bytes: 'secret' });
    await expect(loser.papers.document(auction.id, other.sha256)).rejects.toThrow(
      'name no document',
    );
    await expect(loser.papers.document(auction.id, ELSEWHERE.sha256)).rejects.toThrow(
      'not kept here',
    );
  });
});

describe('the product sheet', () => {
  it('says where, when and how firm, and gives no branch or rating away', async () => {
    const sheet = await loser.papers.sheet(auction.id);
    expect(sheet.items[0]).toEqual({
      number: 1,
      kind: 'firm',
      mw: 60,
      where: 'Bus 2, at 230 kV',
      when: 'From 2029-01-01. It ends as 2044-01-01 begins.',
      firmness: 'Firm while the network is whole, and after any outage that was studied.',
    });
    expect(sheet.items[2].firmness).toMatch(/sold at 5% risk.*One outage can cut this site off/);
    expect(sheet.studied).toContain('The loss of any one line or transformer.');
    expect(sheet.notStudied).toContain('Outages that would split the network: 2.');
    expect(sheet.terms.join(' ')).toMatch(/each year.*10 hours a year.*30 minutes.*1000.00 EUR/);
    expect(JSON.stringify(sheet)).not.toMatch(/branch|\b200\b|\b150\b/i);
  });

  it('claims no outage that was not studied', async () => {
    const { id } = await operator.auctions.create({
      name: 'Intact',
      studyId: await smallStudy(server),
    });
    expect((await operator.papers.sheet(id)).items[0].firmness).toContain('No outage was studied');
  });
});

describe('the award letter', () => {
  it('waits for the end', () =>
    expect(winner.papers.letter(auction.id, 1)).rejects.toMatchObject({ code: 'wrong-state' }));

  it('has the awards, the price and the seal, and nothing of the valuation', async () => {
    await winner.bidder.lodgeValuation(auction.id, { class: 'additive', values: [7777, 5555, 0] });
    const session = await winner.join();
    await operator.auctions.openRound(auction.id, 1);
    await session.bid({ round: 1, bids: bidsOf({ 1: 500, 2: 250.5 }) });
    await operator.auctions.closeRound(auction.id, 1);
    await operator.auctions.openRound(auction.id, 2);
    await operator.auctions.closeRound(auction.id, 2, { force: true });
    session.close();

    const letter = await eventually(() => winner.papers.letter(auction.id, 1));
    expect(letter).toMatchObject({
      name: 'Winner',
      awards: [
        { title: 'Product 1', mw: 60, price: '500.00' },
        { title: 'Product 2', mw: 30, price: '250.50' },
      ],
      price: '750.50',
      payment: 'yearly',
      withdrawalCharges: '0.00',
      deposit: '90000.00',
      documents: terms.documents,
      seal: (await auditor.history.checkpoints(auction.id).all()).at(-1),
    });
    expect(JSON.stringify({ ...letter, seal: null, auctionId: null, documents: null })).not.toMatch(
      /7777|surplus/i,
    );
    expect(await operator.papers.letter(auction.id, 1)).toEqual(letter);
  });

  it('is for winners, and no rival reads it', async () => {
    await expect(loser.papers.letter(auction.id, 1)).rejects.toMatchObject({ code: 'forbidden' });
    await expect(loser.papers.letter(auction.id, 2)).rejects.toThrow('won nothing');
  });

  it('rests on a record that verifies', async () => {
    const { isValid, checked } = await auditor.history.verification(auction.id);
    expect(isValid).toBe(true);
    expect(checked.join()).toContain('the 3 products that the operator chose to put on sale');
  });
});
