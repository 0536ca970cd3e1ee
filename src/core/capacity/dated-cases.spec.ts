import { bus, generator, line, networkOf } from '../../../test/support/grids';
import { parseStudySpec, productsCsv, runStudy, sitesCsv } from '.';

/** One line feeds 100 ± 5 MW at bus 2, and bus 3 beyond it. */
const feeder = (ratingMw) =>
  networkOf([bus(1), bus(2, 100), bus(3)], [line(1, 2, ratingMw), line(2, 3)]);

function study(settings, files = [], onProgress?) {
  const spec = parseStudySpec({ requests: [{ bus: 2, mw: 300 }], ...settings });
  return runStudy({ network: feeder(200), spec, cases: files }, { onProgress });
}

describe('commitments', () => {
  it('take their firm MW from the room, and never make a limit pre-existing', async () => {
    expect(
      (
        await study({
          commitments: [
            { bus: 3, firmMw: 30 },
            { bus: 3, firmMw: 5 },
          ],
        })
      ).totals.firmMw,
    ).toBe(60);
    const full = await study({ commitments: [{ bus: 3, firmMw: 95 }] });
    expect(full).toMatchObject({ totals: { firmMw: 0 }, preExistingCount: 0, warnings: [] });
    expect(full.sites[0].firmExplanation.reason).toContain(
      'has no room beyond what is already sold',
    );
  });

  it('leave earlier flexible buyers their tail, at the least risk sold', async () => {
    const alone = await study({ risk: 0.02 });
    const result = await study({ commitments: [{ bus: 3, flexibleMw: 50, risk: 0.02 }] });
    const tailRoomMw = alone.totals.firmMw + alone.totals.flexibleMw;
    expect(result.totals).toEqual({ firmMw: expect.closeTo(tailRoomMw - 50, 2), flexibleMw: 0 });
    const { products } = await study({ commitments: [{ bus: 3, flexibleMw: 0.1, risk: 0.02 }] });
    expect(products.map(({ risk }) => risk)).toEqual([0, 0.02]);
  });

  it('earn no credit for counterflow, even when sites do', async () => {
    const network = networkOf([bus(1), bus(2), bus(3)], [line(1, 2), line(2, 3, 10), line(1, 3)]);
    const spec = parseStudySpec({
      requests: [{ bus: 3, mw: 90 }],
      counterflow: true,
      commitments: [{ bus: 2, firmMw: 20 }],
    });
    expect((await runStudy({ network, spec })).totals.firmMw).toBe(30);
  });

  it('that alone pass a limit are the first warning', async () => {
    const result = await study({ commitments: [{ bus: 3, firmMw: 120 }] });
    expect(result.oversold).toMatchObject([
      { limit: { branch: { number: 1 } }, kind: 'firm', excessMw: 25 },
    ]);
    expect(result.warnings[0]).toMatch(
      /^Commitments alone pass a limit.*by 25 MW at worst-case load/,
    );
    expect(result.products).toEqual([]);
  });
});

describe('dated cases', () => {
  const dated = (ratingsMw, settings = {}, onProgress?) =>
    study(
      {
        cases: Object.keys(ratingsMw).map((name) => ({ name, from: `${name.slice(-4)}-01-01` })),
        ...settings,
      },
      Object.values(ratingsMw).map((mw) => ({ network: feeder(mw) })),
      onProgress,
    );

  it('let firm capacity run on, and flexible capacity bridge to the next date', async () => {
    const result = await dated({ 'New line 2030': 500, 'Winter 2028': 260, 'Summer 2028': 200 });
    expect(result.products).toMatchObject([
      { number: 1, kind: 'firm', mw: 95, from: '2028-01-01' },
      { number: 2, kind: 'flexible', from: '2028-01-01', until: '2030-01-01' },
      { number: 3, kind: 'firm', mw: 205, from: '2030-01-01' },
    ]);
    expect(result.periods).toMatchObject([
      { cases: [{ name: 'Winter 2028' }, { name: 'Summer 2028' }], sites: [{ firmMw: 95 }] },
      { until: null, sites: [{ firmMw: 300, flexibleMw: 0 }] },
    ]);
    const { reason, limits } = result.periods[0].sites[0].firmExplanation;
    expect([reason, limits[0].case]).toEqual([
      expect.stringContaining('in case "Summer 2028"'),
      'Summer 2028',
    ]);
    expect(productsCsv(result)).toMatch(
      /,From,Until\r\n.*,2028-01-01,\r\n.*,2028-01-01,2030-01-01\r\n/,
    );
    expect(sitesCsv(result).trim().split('\r\n')).toHaveLength(3);
  });

  it('hold firm capacity to a later, tighter year, and sell the difference as flexible', async () => {
    const { products, periods } = await dated({ 2028: 300, 2030: 150 });
    expect(products.map(({ kind, mw }) => [kind, Math.floor(mw)])).toEqual([
      ['firm', 45],
      ['flexible', 151],
      ['flexible', 1],
    ]);
    expect(periods[0].sites[0].firmExplanation.limits[0].case).toBe('2030');
  });

  it('count a commitment in each period that it overlaps', async () => {
    const firmWith = async (dates) => {
      const { periods } = await dated(
        { 2028: 200, 2030: 300 },
        { commitments: [{ bus: 3, firmMw: 40, ...dates }] },
      );
      return periods.map(({ totals }) => totals.firmMw);
    };
    expect(await firmWith({ until: '2030-01-01' })).toEqual([55, 195]);
    expect(await firmWith({ from: '2030-01-01', until: null })).toEqual([95, 155]);
    expect(await firmWith({ from: '2029-12-31', until: '2030-01-02' })).toEqual([55, 155]);
  });

  it('give with one case what a plain study gives', async () => {
    const [plain, one] = [await study({}), await dated({ 2028: 200 })];
    expect(one.products).toEqual(
      plain.products.map((it) => ({
        ...it,
        from: '2028-01-01',
        ...(it.kind === 'flexible' && { until: null }),
      })),
    );
  });

  it('each have a plan of their own under a secure dispatch', async () => {
    const generators = [generator(1, 100, { maxMw: 1000 }), generator(3, 0, { maxMw: 50 })];
    const files = [200, 300].map((mw) => ({ network: { ...feeder(mw), generators } }));
    const cases = ['2028', '2030'].map((name) => ({ name, from: `${name}-01-01` }));
    const { periods } = await study({ cases, dispatch: 'secure', uncertainty: { band: 0 } }, files);
    expect(periods.map(({ totals }) => totals.firmMw)).toEqual([
      expect.closeTo(150, 1),
      expect.closeTo(250, 1),
    ]);
    expect(periods.map((it) => it.cases[0].plan.generators.length)).toEqual([2, 2]);
  });

  it('report progress that only rises, and name the case of a warning', async () => {
    const fractions = [];
    const { warnings } = await dated({ 2028: 90, 2029: 200, 2030: 300 }, {}, ({ fraction }) =>
      fractions.push(fraction),
    );
    expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
    expect(Math.max(...fractions)).toBeLessThanOrEqual(1);
    expect(warnings).toContainEqual(expect.stringMatching(/^2028: 1 limit is already reached/));
  });

  const first = { name: 'A', from: '2028-01-01' };
  it.each([
    [{ cases: [] }, 'at least one case'],
    [{ cases: [first, first] }, 'already named "A"'],
    [{ cases: [{ ...first, from: '2029-02-29' }] }, 'spec.cases[0].from must be a date'],
    [{ cases: [{ ...first, network: 'a.m' }] }, 'the network of case "A" was not supplied'],
    [
      { cases: [first], commitments: [{ bus: 7, firmMw: 1 }] },
      'In case "A": spec.commitments[0]: bus 7 is not in the network',
    ],
    [{ commitments: [{ bus: 2 }] }, 'give "firmMw", "flexibleMw" or both'],
    [{ commitments: [{ bus: 2, flexibleMw: 1, risk: 0 }] }, 'needs a risk above 0'],
    [
      { commitments: [{ bus: 2, firmMw: 1, from: '2030-01-01', until: '2030-01-01' }] },
      '"until" must be after',
    ],
  ])('refuse %j', async (settings, message) => {
    await expect(async () => study(settings)).rejects.toThrow(message);
  });
});
