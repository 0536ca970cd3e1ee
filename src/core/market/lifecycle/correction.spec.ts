import { ProjectTable, projectOf, TWO_SITES } from '../../../../test/support/project-table';
import { refusalOf, secondsIn, Tabletop } from '../../../../test/support/tabletop';
import { replayFault, snapshotFor } from '..';

const firm = (mw, rest = {}) => ({ bus: 1, kind: 'firm', mw, ...rest });
const correct = (auction, correction) => auction.do('correct', { correction });
const messageOf = (auction, correction) => refusalOf(() => correct(auction, correction))?.message;
const ACTIVITY = { activity: { stages: [{ fromRound: 1, share: 1 }], waivers: 0 } };

function withProxy(auction) {
  auction.do('lodge-valuation', { bidder: 1, commitment: 'sealed' });
  auction.do('set-proxy', { bidder: 1, isOn: true });
  return auction;
}

const products = () => withProxy(new Tabletop({ reserves: [{ product: 1, amount: 5 }] }));
const projects = () =>
  withProxy(new ProjectTable({ bidders: [{ projects: [projectOf({ 1: 9 })] }] }));

it.each([
  [products, { name: 'Autumn' }, false, 'The auction is now called "Autumn".'],
  [products, { reserves: [{ product: 1, amount: 7 }] }, false, 'The reserves have been corrected.'],
  [
    products,
    { products: [firm(90)] },
    true,
    /^What is on sale .* All valuations and proxies .*again\.$/,
  ],
  [projects, { envelope: { ...TWO_SITES, limits: [] } }, true, /All projects, values and proxies/],
  [
    projects,
    { name: 'B', reservePerMw: 2 },
    false,
    /^The .* "B"\. The reserve is now 2.00 a MW\.$/,
  ],
])(
  'announces a correction, and voids valuations only for other capacity (%#)',
  (setUp, correction, changesCapacity, text) => {
    const auction = setUp();
    const before = auction.state;
    const [corrected, announcement] = correct(auction, correction);
    expect(corrected).toMatchObject({ type: 'auction-corrected', changesCapacity });
    expect(announcement).toMatchObject({
      type: 'announcement-made',
      text: expect.stringMatching(text),
    });
    const isKept = !changesCapacity;
    expect(auction.state.bidders[0]).toMatchObject({ hasValuation: isKept, isProxyOn: isKept });
    expect(snapshotFor(auction.state, { role: 'auditor', number: null }).corrections).toEqual([
      { at: corrected.at, changesCapacity },
    ]);

    const bidding = { answers: new Map(), tieSeed: null };
    expect(replayFault(before, corrected, bidding)).toBeNull();
    const forged = { ...corrected, changesCapacity: isKept };
    expect(replayFault(before, forged, bidding)).toMatch('changesCapacity');
  },
);

it('puts the corrected amounts in force', () => {
  const [lots, envelope] = [products(), projects()];
  correct(lots, { reserves: [{ product: 1, amount: 7 }] });
  expect(lots.state.book.products).toMatchObject([{ mw: 100, reserve: '7.00' }]);
  correct(envelope, { reservePerMw: 2 });
  expect(envelope.state.rules).toMatchObject({ format: 'projects', reservePerMw: '2.00' });
  expect(envelope.projectsOf(1)[0].options[0].minimumBid).toBe('18.00');
});

it('records nothing where nothing differs', () => {
  const same = { name: 'Tabletop', products: [firm(100, { reserve: 5 })] };
  expect(correct(products(), same)).toEqual([]);
  expect(correct(projects(), { reservePerMw: 1 })).toEqual([]);
});

it('keeps a bidder eligible for all on offer, unless it had less or a deposit set the figure', () => {
  const eligibilityKwAfter = (setting) => {
    const auction = new Tabletop({ rules: ACTIVITY, ...setting });
    correct(auction, { products: [firm(150)] });
    return auction.state.bidders.map(({ eligibilityKw }) => eligibilityKw);
  };
  expect(eligibilityKwAfter({ bidders: [{}, { eligibilityMw: 60 }] })).toEqual([150_000, 60_000]);
  expect(eligibilityKwAfter({ rules: {}, bidders: 1 })).toEqual([null]);
  const deposited = { terms: { depositPerMw: 10 }, bidders: [{ deposit: 1_000 }] };
  expect(eligibilityKwAfter(deposited)).toEqual([100_000]);
});

describe('is refused', () => {
  it('once round 1 has opened, and in a rehearsal', () => {
    const auction = products();
    const rehearsal = products();
    auction.open();
    rehearsal.state = { ...rehearsal.state, rehearsalOf: 'spring' };
    expect(messageOf(auction, { name: 'B' })).toMatch('only before round 1 opens');
    expect(messageOf(rehearsal, { name: 'B' })).toMatch('Correct the auction itself');
  });

  it('for other capacity while round 1 is scheduled', () => {
    const auction = products();
    auction.do('schedule-round', { round: 1, opensAt: secondsIn(60) });
    expect(messageOf(auction, { products: [firm(90)] })).toMatch('clear the schedule first');
    expect(messageOf(auction, { name: 'B' })).toBeUndefined();
  });

  it('for capacity outside the term, or a reserve of the other format', () => {
    const auction = new Tabletop({ terms: { until: '2031-01-01' } });
    const late = firm(90, { from: '2031-01-01' });
    expect(messageOf(auction, { products: [late] })).toMatch('lies outside the term');
    expect(messageOf(auction, { reservePerMw: 2 })).toMatch('a rule of the project auction');
  });

  it('after 100 corrections', () => {
    const auction = products();
    for (let count = 1; count <= 100; count++) correct(auction, { name: `Name ${count}` });
    expect(refusalOf(() => correct(auction, { name: 'B' }))).toEqual({
      code: 'too-large',
      message: 'An auction takes at most 100 corrections',
    });
  });
});
