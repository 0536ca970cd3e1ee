import { refusalOf, Tabletop } from '../../../../test/support/tabletop';
import { parseAuctionInput } from '../inputs/auction-input';
import { selectedFrom } from './selection';
import { completeTerms, eligibilityMwOf, heldPeriod } from './terms';

const firm = (bus, mw, rest = {}) => ({ bus, kind: 'firm', mw, ...rest });
const flexible = (bus, mw, rest = {}) => ({ bus, kind: 'flexible', mw, ...rest });
const messageOf = (action) => refusalOf(action).message;

describe('what to sell of a study', () => {
  const interruption = { probability: 0.01, hoursPerYear: 80, mwhPerYear: 400 };
  const products = [
    firm(1, 100),
    firm(1, 50.7),
    firm(2, 0.043),
    flexible(1, 40, { risk: 0.05, interruption }),
  ].map((product, place) => ({ number: place + 1, risk: 0, ...product }));
  const sold = (selection) => selectedFrom({ products }, selection).products;
  const sizes = (selection) => sold(selection).map(({ number, bus, mw }) => [number, bus, mw]);

  it('is all of it unless something is chosen', () => expect(sold({})).toEqual(products));

  it('can be rounded to whole MW, and held to a least lot', () => {
    expect(sizes({ wholeMw: true })).toEqual([
      [1, 1, 100],
      [2, 1, 50],
      [3, 1, 40],
    ]);
    expect(sizes({ leastLotMw: 50.7 })).toEqual([
      [1, 1, 100],
      [2, 1, 50.7],
    ]);
  });

  it('can be joined, split, cut down and dropped', () => {
    const lots = [firm(1, 150.7), flexible(1, 10), flexible(1, 20)];
    expect(sold({ lots })).toEqual([
      { ...products[0], mw: 150.7 },
      { ...products[3], number: 2, mw: 10, interruption: { ...interruption, mwhPerYear: 100 } },
      { ...products[3], number: 3, mw: 20, interruption: { ...interruption, mwhPerYear: 200 } },
    ]);
  });

  it.each([
    [[firm(1, 100), firm(1, 50.701)], '150.701 MW firm at bus 1 is more than the 150.7 MW'],
    [[flexible(2, 1)], 'the study gives nothing flexible at bus 2'],
    [[firm(1, 1, { from: '2030-01-01' })], 'nothing firm at bus 1 from 2030-01-01'],
  ])('is never more than the study gives (%#)', (lots, message) => {
    expect(messageOf(() => sold({ lots }))).toContain(message);
  });

  it("keeps an envelope's limits over the offers that are left", () => {
    const limit = { name: 'Line', factors: [0.1, 0.2, 0.3], roomMw: 9 };
    const envelope = { offers: [firm(1, 50), firm(2, 60), firm(3, 70)], limits: [limit] };
    const offering = (...lots) => selectedFrom({ envelope }, { lots }).envelope;
    expect(offering(firm(3, 65), firm(1, 50))).toEqual({
      offers: [firm(3, 65), firm(1, 50)],
      limits: [{ ...limit, factors: [0.3, 0.1] }],
    });
    expect(messageOf(() => offering(firm(1, 5), firm(1, 5)))).toContain('listed twice');
  });

  it('needs a study', () => {
    const input = { name: 'A', products: [firm(1, 1)], sell: { wholeMw: true } };
    expect(messageOf(() => parseAuctionInput(input))).toContain('needs studyId');
  });
});

describe('the term', () => {
  const terms = completeTerms({ from: '2029-01-01', until: '2040-01-01' }, []);

  it("narrows a lot's own dates", () => {
    expect(heldPeriod({}, null)).toEqual({ from: null, until: null });
    expect(heldPeriod({ from: '2028-01-01', until: null }, terms)).toEqual({
      from: '2029-01-01',
      until: '2040-01-01',
    });
    const own = { from: '2030-01-01', until: '2032-01-01' };
    expect(heldPeriod(own, terms)).toEqual(own);
  });

  it('must leave a day of every lot', () => {
    const late = [firm(1, 5, { from: '2040-01-01' })];
    expect(messageOf(() => completeTerms(terms, late))).toContain(
      'firm at bus 1 from 2040-01-01 lies outside',
    );
    expect(messageOf(() => completeTerms({ ...terms, until: terms.from }, []))).toContain(
      'must come after',
    );
  });
});

describe('a deposit', () => {
  const terms = completeTerms({ depositPerMw: 3_000 }, []);
  const eligibility = (bidder, under = terms) => eligibilityMwOf({ name: 'A', ...bidder }, under);

  it('sets eligibility, rounded down, unless less is given', () => {
    expect(eligibility({ deposit: '200000' })).toBe(66.666);
    expect(eligibility({ deposit: 300_000, eligibilityMw: 100 })).toBe(100);
    expect(eligibility({ deposit: 300_000, eligibilityMw: 40 })).toBe(40);
  });

  it('is refused if it is missing, too small or not asked for', () => {
    expect(messageOf(() => eligibility({}))).toBe(
      'A needs a deposit: the terms ask for 3000.00 a MW',
    );
    expect(messageOf(() => eligibility({ deposit: 300_000, eligibilityMw: 100.001 }))).toContain(
      'covers 100 MW',
    );
    expect(messageOf(() => eligibility({ deposit: 1 }, null))).toContain('no terms.depositPerMw');
  });

  it('bounds what its bidder may bid on', () => {
    const table = new Tabletop({ mw: [60, 50], terms, bidders: [{ deposit: 300_000 }] });
    const bids = [1, 2].map((product) => ({ product, amount: 1 }));
    expect(table.refusal(1, { bids }).code).toBe('over-eligibility');
  });
});
