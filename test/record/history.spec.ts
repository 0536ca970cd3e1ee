import { startTestServer } from '../support/server';
import { PlayedAuction, PRODUCTS } from './played-auction';

const SEALED_AMOUNT = '77.77';
const EARLY_AMOUNT = '66.66';
const SECRET_VALUE = '987.65';
const RULES = {
  disclosure: 'anonymous',
  activity: { stages: [{ fromRound: 1, share: 0.1 }], waivers: 3 },
  withdrawals: { rounds: 1, unsoldShare: 0.1 },
};

let server;
let auction;

const get = (who, path) =>
  server.api(`GET /auctions/${auction.id}/${path}`, { token: auction.tokens[who] });
const items = async (who, path) => (await get(who, path)).body.items;
const csv = async (who, path) => (await get(who, `csv/${path}`)).body.trim().split('\r\n');
const keysOf = (bids) => bids.map(({ round, bidder, product }) => [round, bidder, product].join());

beforeAll(async () => {
  server = await startTestServer();
  auction = await PlayedAuction.create(server, { products: PRODUCTS, rules: RULES }, [
    { valuation: { class: 'additive', values: [SECRET_VALUE, '0', '0'] } },
    { name: '=Rival()', valuation: { class: 'unit', values: ['1', '20', '1'] } },
    {},
  ]);
  const { id, operator } = auction;
  await auction.open();
  await auction.bid(1, { 3: '4' });
  await auction.bid(1, { 1: '5', 2: '1' });
  await auction.bid(2, { 2: '3', 3: '2' });
  await auction.bid(2, { 1: '0.50' }).catch(() => {});
  const byPhone = { bids: [{ product: 1, amount: '2' }], reason: 'By telephone' };
  await operator.auctions.submitFor(id, 1, 3, byPhone);
  await auction.close();
  await auction.open();
  await auction.bid(1, { 2: '4' });
  await auction.bid(2, {}, { withdraw: [3] });
  await auction.close();
  await auction.bid(2, { 2: EARLY_AMOUNT }).catch(() => {});
  await operator.auctions.changeRules(id, { increment: '2', reason: 'Too slow' });
  await auction.open();
  await auction.bid(2, { 2: SEALED_AMOUNT });
  const sealedByPhone = { bids: [{ product: 2, amount: '55.55' }], reason: 'Sealed call' };
  await operator.auctions.submitFor(id, 3, 3, sealedByPhone);
  await auction.auditor.history.waitForEquilibrium(id);
});

afterAll(async () => {
  auction?.leave();
  await server?.stop();
});

describe('history while round 3 is open', () => {
  const PATHS = [
    ...['rounds', 'rounds/3', 'bids', 'bids?round=3', 'submissions', 'submissions?round=3'],
    ...['submissions?bidder=2', 'submissions?product=2', 'refusals', 'refusals?bidder=2', 'acts'],
    ...['prices?products=1,2,3', 'checkpoints', 'outcome', 'equilibrium', 'equilibrium?round=1'],
    ...['review', 'export', 'verification', 'csv/bids', 'csv/standing', 'csv/eligibility'],
  ];

  async function everythingShownTo(who) {
    const answers = await Promise.all(PATHS.map((path) => get(who, path)));
    expect(answers.filter(({ status }) => status >= 500)).toEqual([]);
    return JSON.stringify(answers.map(({ body }) => body));
  }

  it.each(['operator', 'auditor', 3])('shows %s nothing sealed', async (who) => {
    const shown = await everythingShownTo(who);
    for (const secret of [SEALED_AMOUNT, EARLY_AMOUNT, SECRET_VALUE, '982.65']) {
      expect(shown).not.toContain(secret);
    }
    expect(shown.includes('55.55')).toBe(who === 3);
  });

  it('shows a bidder its own sealed bid, refusals and surplus', async () => {
    const shown = await everythingShownTo(2);
    expect(shown).toContain(SEALED_AMOUNT);
    expect(shown).toContain(EARLY_AMOUNT);
    expect((await get(1, 'equilibrium?round=1')).body.bidders).toEqual([
      expect.objectContaining({ bidder: 1, surplus: '982.65' }),
    ]);
  });

  it('shows a bidder nothing that identifies a rival', async () => {
    const shown = await everythingShownTo(3);
    expect(shown).not.toMatch(/"(bidder|holder)":[12]|Bidder A|Rival/);
    expect(keysOf(await items(3, 'bids'))).toEqual(['1,3,1']);
    expect(await csv(3, 'standing?bidder=1')).toHaveLength(1);
    for (const list of ['bids', 'submissions', 'refusals']) {
      expect((await get(3, `${list}?bidder=1`)).status).toBe(403);
    }
  });

  it('filters bids by round, bidder and product', async () => {
    expect(keysOf(await items('operator', 'bids?round=2'))).toEqual(['2,1,2']);
    expect(keysOf(await items('auditor', 'bids?bidder=2'))).toEqual(['1,2,2', '1,2,3']);
    expect(await items('auditor', 'bids?product=1&round=1')).toEqual([
      { round: 1, bidder: 1, product: 1, amount: '5.00', isWinning: true, withdrawnInRound: null },
      { round: 1, bidder: 3, product: 1, amount: '2.00', isWinning: false, withdrawnInRound: null },
    ]);
  });

  it('lists replaced submissions, with the receipts that were given', async () => {
    const receipts = (await items('auditor', 'submissions?bidder=1')).map((item) => item.receipt);
    expect(receipts).toEqual(auction.held.filter((item) => item.bidder === 1));
    const touching = await items('auditor', 'submissions?product=3');
    expect(touching.map(({ receipt }) => [receipt.bidder, receipt.ordinal])).toEqual([
      [1, 1],
      [2, 1],
      [2, 2],
    ]);
  });

  it.each([
    ['auditor', 'rounds', 2],
    ['auditor', 'bids', 6],
    ['auditor', 'submissions', 6],
    [2, 'submissions', 3],
    [2, 'refusals', 2],
    ['auditor', 'acts', 12],
    [1, 'checkpoints', 2],
  ])('gives %s the same %s a page at a time', async (who, list, count) => {
    const paged = [];
    for (let after = ''; after !== null;) {
      const { body } = await get(who, `${list}?limit=1${after}`);
      paged.push(...body.items);
      after = body.next && `&after=${body.next}`;
    }
    expect(paged).toHaveLength(count);
    expect(paged).toEqual(await items(who, list));
  });

  it('says who did what, and why', async () => {
    expect(await items('operator', 'acts?type=rules-changed')).toMatchObject([
      { round: 2, reason: 'Too slow', summary: 'Set the increment to 2.00' },
    ]);
    expect(
      (await items('auditor', 'acts?round=1')).map((act) => [act.summary, act.reason]),
    ).toEqual([
      ['Opened round 1', null],
      ['Entered a submission for bidder 3 in round 1', 'By telephone'],
      ['Closed round 1 by force', null],
    ]);
  });

  it('gives each price only when it changes', async () => {
    const { paths } = (await get(3, 'prices?products=2,1')).body;
    expect(paths.map(({ product, points }) => [product, ...points.map(Object.values)])).toEqual([
      [2, [1, '3.00'], [2, '4.00']],
      [1, [1, '5.00']],
    ]);
  });

  it.each([
    ['rounds/3', 404, /Round 3 has not closed/],
    ['equilibrium?round=3', 404, /Round 3 has not closed/],
    ['outcome', 409, /has not ended/],
    ['csv/awards', 409, /has not ended/],
    ['csv/constructor', 404, /bids, standing, eligibility, awards/],
    ['csv/eligibility?product=1', 400, /no products/],
    ['bids?bider=1', 400, /bider is not a known field/],
    ['export?round=1', 400, /"round" is not a known field/],
    ['bids?round=x', 400, /round must be a whole number/],
    ['bids?after=7', 400, /after must be/],
    ['acts?type=proxy-set', 400, /type must be one of/],
    ['prices', 400, /products is required/],
    ['prices?products=1,,2', 400, /product numbers/],
    ['prices?products=4', 422, /no product 4/],
  ])('refuses %s', async (path, status, detail) => {
    expect((await get('auditor', path)).body).toMatchObject({
      status,
      detail: expect.stringMatching(detail),
    });
  });

  it.each(['rounds', 'bids', 'acts', 'checkpoints', 'csv/bids'])(
    'finds no %s of an unknown auction',
    async (path) => {
      const { status } = await server.api(`GET /auctions/${crypto.randomUUID()}/${path}`);
      expect(status).toBe(404);
    },
  );
});

describe('history after the end', () => {
  beforeAll(async () => {
    await auction.close();
    await auction.play({});
    await auction.auditor.history.waitForEquilibrium(auction.id);
  });

  it('lifts anonymity, but keeps submissions to their bidder', async () => {
    expect(await items(3, 'bids')).toEqual(await items('auditor', 'bids'));
    expect(await items(3, 'rounds')).toEqual(await items('auditor', 'rounds'));
    expect((await get(3, 'submissions?bidder=1')).status).toBe(403);
  });

  it('opens valuations to auditors alone', async () => {
    expect(await auction.export()).toContain(SECRET_VALUE);
    const rowsWithFigures = async (who) =>
      (await get(who, 'equilibrium')).body.bidders.filter((row) => 'surplus' in row);
    expect(await rowsWithFigures('auditor')).toMatchObject([{ bidder: 1 }, { bidder: 2 }]);
    expect(await rowsWithFigures(2)).toMatchObject([{ bidder: 2 }]);
    expect(await rowsWithFigures('operator')).toEqual([]);
  });

  it('writes spreadsheets in which a name stays text', async () => {
    expect(await csv('operator', 'awards')).toEqual([
      'round,bidder,name,product,bus,kind,mw,item,amount',
      '4,1,Bidder A,1,1,firm,100,award,5.00',
      "4,2,'=Rival(),2,2,firm,50,award,77.77",
      "2,2,'=Rival(),3,2,flexible,25,withdrawal charge,0.20",
    ]);
    expect(await csv('auditor', 'bids?round=2')).toEqual([
      'round,bidder,name,product,bus,kind,mw,action,amount,isWinning',
      '2,1,Bidder A,2,2,firm,50,bid,4.00,true',
      "2,2,'=Rival(),3,2,flexible,25,withdrawal,2.00,",
    ]);
    expect(await csv('auditor', 'standing')).toHaveLength(1 + 4 * PRODUCTS.length);
    expect(await csv('auditor', 'eligibility?bidder=3&round=2')).toEqual([
      'round,bidder,name,activityMw,eligibilityMw,waiversLeft,waiver',
      '2,3,Bidder C,0,175,2,automatic',
    ]);
  });
});

test('a withdrawal marks the bid that stood, and not an earlier one of the same amount', async () => {
  const rules = { withdrawals: RULES.withdrawals };
  const played = await PlayedAuction.create(server, { products: PRODUCTS, rules }, [{}, {}]);
  const withdrawal = [{}, { withdraw: [1] }];
  const rounds = [
    [1, { 1: '5' }],
    [2, { 1: '7' }],
    [2, ...withdrawal],
    [1, { 1: '5' }],
    [1, ...withdrawal],
  ];
  for (const answer of rounds) {
    await played.open();
    await played.bid(...answer);
    await played.close();
  }
  played.leave();
  const bids = await played.auditor.history.bids(played.id).all();
  expect(bids.map(({ withdrawnInRound }) => withdrawnInRound)).toEqual([null, 3, 5]);
});
