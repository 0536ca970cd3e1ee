import { bidsOn, projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { checkEquilibrium, equilibriumSetting } from '../..';
import { areChecksAlike } from './equilibrium';

describe('the final check', () => {
  /**
   * Bidder 1 wins its first option for 400. The minimum bids are then 700 and 200 for its options,
   * 300 for bidder 2 and 310 for bidder 3. Bidder 4 has no project, and bidder 5 is removed.
   */
  async function checkWith(...values) {
    const half = { projects: [projectOf({ 1: 150 })] };
    const auction = new ProjectTable({
      bidders: [{ projects: [projectOf({ 1: 300 }, { 2: 200 })] }, half, half, {}, half],
    });
    auction.do('remove-bidder', { bidder: 5 });
    await auction.play({
      1: bidsOn({ 1.1: 400 }),
      2: bidsOn({ 1.1: 150 }),
      3: bidsOn({ 1.1: 160 }),
    });
    const round = await auction.play();
    const valuations = values.map((own) => ({ declaration: 1, projects: [{ values: own }] }));
    return checkEquilibrium({ ...equilibriumSetting(auction.state), round, valuations });
  }

  it('needs no valuation from a bidder without projects, and leaves out a removed one', async () => {
    const content = { verdict: 'holds', surplus: '0.00', bestSurplus: '0.00' };
    expect(await checkWith([500, 250], [300], [310])).toEqual({
      round: 2,
      isFinal: true,
      verdict: 'holds',
      bidders: [
        { bidder: 1, verdict: 'holds', surplus: '100.00', bestSurplus: '100.00' },
        ...[2, 3, 4].map((bidder) => ({ bidder, ...content })),
      ],
      unsoldAtPositivePrice: [],
      restrictingRules: [],
      allocatedValue: '500.00',
      optimalValue: '610.00',
      lossBound: '300.00',
    });
  });

  it.each([
    ['another option gives more', [500, 350], '100.00', '150.00', 2],
    ['it overpays, and no option gives more than leaving', [390, 200], '-10.00', '0.00', null],
  ])("states a winner's surplus when %s", async (_, values, surplus, bestSurplus, option) => {
    expect((await checkWith(values, [0], [0])).bidders[0]).toEqual({
      bidder: 1,
      verdict: 'fails',
      surplus,
      bestSurplus,
      betterOptions: [{ project: 1, option }],
    });
  });
});

describe('a recorded check and its repeat', () => {
  // The slack is 0.05% of the repeat's 1,600 and 400 together, which is 1.00.
  const CHECK = { verdict: 'holds', optimalValue: '1600.00', lossBound: '400.00' };
  const LOOSE = { optimalValueBound: '1700.00' };

  it.each([
    [true, {}, {}],
    [false, { verdict: 'fails' }, {}],
    [false, { allocatedValue: '1600.00' }, { allocatedValue: '1600.01' }],
    [true, { lossBound: '401.00' }, {}],
    [true, { lossBound: '399.00' }, {}],
    [false, { lossBound: '401.01' }, {}],
    [false, { lossBound: '398.99' }, {}],
    [false, { optimalValue: '1600.01' }, {}],
    [false, { optimalValue: '1599.99' }, {}],
    [true, { optimalValue: '1600.01' }, { optimalValueBound: '1600.01' }],
    [true, { optimalValue: '1599.99', optimalValueBound: '1600.00' }, {}],
    [true, { optimalValue: '1601.00' }, LOOSE],
    [false, { optimalValue: '1601.01' }, LOOSE],
    [false, { optimalValue: '1598.99', ...LOOSE }, {}],
  ])('are alike (%s) with %j and %j', (areAlike, recorded, repeated) => {
    expect(areChecksAlike({ ...CHECK, ...recorded }, { ...CHECK, ...repeated })).toBe(areAlike);
  });

  it('are alike without totals only if both lack them', () => {
    expect(areChecksAlike({ verdict: 'holds' }, { verdict: 'holds' })).toBe(true);
    expect(areChecksAlike({ verdict: 'holds' }, CHECK)).toBe(false);
  });
});
