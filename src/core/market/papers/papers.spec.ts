import { bidsOf, refusalOf, Tabletop } from '../../../../test/support/tabletop';
import { parseStudySpec } from '../../capacity';
import { coverageOf } from './coverage';
import { awardLetter } from './letter';
import { curtailmentWarnings, describeSold, productSheet } from './sheet';

const SEAL = { isFinal: true, rootHash: 'ab' };
const ALWAYS_LEFT_OUT = 'Voltage, stability and short-circuit levels.';

const studyOf = (settings = {}, result = {}) => ({
  spec: parseStudySpec({ requests: [{ bus: 1, mw: 5 }], ...settings }),
  sites: [{ bus: 9 }, { bus: 1, baseKv: 345 }],
  islandingOutages: [],
  preExistingCount: 0,
  ...result,
});
const firm = { bus: 1, kind: 'firm', mw: 5 };
const flexible = (bus, interruption) => ({
  bus,
  kind: 'flexible',
  mw: 5,
  risk: 0.05,
  interruption,
});

describe('what a study covered', () => {
  it("is one snapshot of the whole network under the paper's settings", () => {
    expect(coverageOf(studyOf())).toEqual({
      studied: [
        'One snapshot of the network, with existing load at each bus up to 5% higher or lower.',
        'Whether the generators can supply the new load.',
      ],
      notStudied: [
        'Any outage of a line, a transformer or a generator.',
        'Other seasons, and later changes to the network.',
        ALWAYS_LEFT_OUT,
      ],
    });
  });

  const cases = [
    { name: 'Summer', from: '2028-01-01', contingencies: [4, 7] },
    { name: 'Winter', from: '2028-01-01' },
  ];
  it.each([
    [{ contingencies: 'all' }, 'The loss of any one line', 'The loss of a generator'],
    [{ contingencies: [4, 7] }, 'the operator listed: 2.', "not on the operator's list"],
    [{ contingencies: [] }, 'One snapshot', 'Any outage of a line'],
    [{ cases }, 'Summer: Outages that the operator listed: 2.', 'Winter: Any outage of a line'],
    [{ cases }, 'The case "Winter", from 2028-01-01.', 'that these cases lack'],
    [{ dispatch: 'secure' }, 'redispatches generators', ALWAYS_LEFT_OUT],
    [{ generationLimit: false }, 'One snapshot', 'Whether the generators can supply'],
    [{ monitor: { minKv: 100 } }, 'One snapshot', 'does not monitor'],
    [{ monitor: { branches: [1] } }, 'One snapshot', 'does not monitor'],
    [{ counterflow: true }, 'One snapshot', 'draw less than all'],
  ])('follows %j', (settings, studied, notStudied) => {
    const coverage = coverageOf(studyOf(settings));
    expect(coverage.studied.join(' ')).toContain(studied);
    expect(coverage.notStudied.join(' ')).toContain(notStudied);
  });

  it('counts what was left out, once however many cases miss it, and names none of it', () => {
    const split = (number) => ({ branch: { number }, sitesCutOff: [] });
    const result = {
      islandingOutages: [3, 3, 8].map(split),
      notStudied: [{ name: 'Tower 12' }, { name: 'Tower 12' }],
      preExistingCount: 1,
      profile: {},
    };
    const { studied, notStudied } = coverageOf(studyOf({}, result));
    expect(studied[0]).toContain('load profile');
    expect(notStudied.join(' ')).toMatch(/split the network: 2\..*applied: 1\..*reached before/);
    expect(notStudied.join(' ')).not.toContain('Tower');
  });
});

describe('a product in words', () => {
  it('has its place, voltage and dates', () => {
    const words = (fields) => describeSold({ ...firm, ...fields }, null, studyOf());
    expect(words({ busName: 'Harbour', from: '2028-01-01' })).toMatchObject({
      where: 'Harbour (bus 1), at 345 kV',
      when: 'From 2028-01-01, with no end stated.',
    });
    expect(words({ bus: 9 })).toMatchObject({ where: 'Bus 9', when: 'No start or end is stated.' });
    expect(words({ until: '2030-01-01' }).when).toBe(
      'No start is stated. It ends as 2030-01-01 begins.',
    );
  });

  const cutOff = (...sitesCutOff) => ({ islandingOutages: [{ sitesCutOff: [] }, { sitesCutOff }] });
  const all = { contingencies: 'all' };
  const dated = (...lists) => ({
    cases: lists.map((contingencies, i) => ({
      name: `Case ${i}`,
      from: '2028-01-01',
      contingencies,
    })),
  });
  it.each([
    [firm, null, /^Firm, as the operator states/],
    [firm, studyOf(), /No outage was studied/],
    [firm, studyOf({ contingencies: [] }), /No outage was studied/],
    [firm, studyOf({ ...all, ...dated('none') }), /No outage was studied/],
    [firm, studyOf(dated(undefined, 'all')), /after any outage that was studied\.$/],
    [firm, studyOf(all, cutOff(9)), /after any outage that was studied\.$/],
    [firm, studyOf(all, cutOff(1)), /studied\. One outage can cut this site off/],
    [flexible(1), null, /sold at 5% risk.*of the time\.$/],
    [flexible(1, { probability: 0.0196 }), null, /cuts in 1\.96% of its load scenarios/],
    [flexible(1, { hoursPerYear: 80.2, longestEventHours: 6 }), null, /81 hours.*lasting 6 hours/],
  ])('is no firmer than its study (%#)', (lot, study, firmness) => {
    expect(describeSold(lot, null, study).firmness).toMatch(firmness);
  });
});

describe('the terms', () => {
  const curtailment = { noticeMinutes: 15, mostHoursPerYear: 100 };
  const sheetOf = (offer) => productSheet(new Tabletop({ bidders: [], ...offer }).state, null);

  it('are stated, or said to be missing', () => {
    expect(sheetOf({})).toMatchObject({
      items: [{ number: 1, mw: 100 }],
      studied: [],
      notStudied: [expect.stringContaining('without a study')],
      terms: ['The operator has stated no terms here.'],
    });
    expect(sheetOf({ terms: {} }).terms).toEqual([
      'A winning bid is paid once.',
      expect.stringContaining('no cap on the hours'),
    ]);
    const terms = { payment: 'yearly', curtailment, depositPerMw: 5 };
    expect(sheetOf({ terms }).terms.join(' ')).toMatch(
      /each year.*100 hours.*15 minutes.*of 5\.00\.$/,
    );
    expect(sheetOf({ terms, currency: 'EUR' }).terms[2]).toMatch(/of 5\.00 EUR\.$/);
  });

  it('draw a warning only where the study expects more cuts than they allow', () => {
    const warnings = (products, terms = { curtailment }) =>
      curtailmentWarnings(new Tabletop({ products, terms }).state);
    const hours = (bus, hoursPerYear) => flexible(bus, { probability: 0.5, hoursPerYear });
    expect(warnings([firm, hours(2, 100), flexible(3, { probability: 0.01 })])).toEqual([]);
    expect(warnings([hours(2, 500)], {})).toEqual([]);
    expect(warnings([hours(2, 101), hours(2, 101)])[0]).toMatch(/at bus 2 may need about 101\.$/);
    expect(warnings([hours(2, 101), flexible(3)])[0]).toMatch(
      /bus 3 may need about 438\..* 2 sites/,
    );
  });
});

describe('an award letter', () => {
  /** Bidder 1 wins product 1, and withdraws from product 2, which bidder 2 then wins for less. */
  function ended() {
    const table = new Tabletop({
      mw: [100, 50],
      bidders: 3,
      rules: { withdrawals: { rounds: 1, unsoldShare: 0.1 } },
    });
    table.play({ 1: bidsOf({ 1: 10, 2: 9 }) });
    table.play({ 1: bidsOf({}, { withdraw: [2] }) });
    table.play({ 2: bidsOf({ 2: 4 }) });
    table.play();
    return table.state;
  }

  it("has its own winner's awards, and keeps withdrawal charges apart from the price", () => {
    expect(awardLetter(ended(), 1, null, SEAL)).toMatchObject({
      awards: [{ title: 'Product 1', mw: 100, price: '10.00' }],
      price: '10.00',
      withdrawalCharges: '5.00',
      payment: null,
      deposit: null,
      isRehearsal: false,
      documents: [],
      seal: SEAL,
    });
    expect(awardLetter({ ...ended(), rehearsalOf: 'original' }, 2, null, SEAL)).toMatchObject({
      awards: [{ title: 'Product 2' }],
      price: '4.00',
      isRehearsal: true,
    });
  });

  it('needs an end, an award and the final seal', () => {
    const refusal = (state, bidder, seal) =>
      refusalOf(() => awardLetter(state, bidder, null, seal));
    expect(refusal(new Tabletop().state, 1, SEAL).message).toContain('has ended');
    expect(refusal(ended(), 3, SEAL)).toMatchObject({
      code: 'not-found',
      message: expect.stringContaining('won nothing'),
    });
    for (const seal of [null, { isFinal: false }])
      expect(refusal(ended(), 1, seal).message).toContain('being sealed');
  });
});
