import { bus, generator, line, networkOf } from '../../../../test/support/grids';
import { checkStudyInputs, parseStudySpec, planCsv, plansOf, runStudy } from '..';
import { productsUnderPlans } from './recorded-plan';

const STEADY = { band: 0, sigma: 0, scenarios: 100 };

/** 100 MW at bus 2, between a generator at bus 1 and one at bus 3. The file overloads the first line. */
const chain = ({ ratingsMw = [90, 80], maxMw = [300, 300] } = {}) =>
  networkOf([bus(1), bus(2, 100), bus(3)], [line(1, 2, ratingsMw[0]), line(3, 2, ratingsMw[1])], {
    generators: [generator(1, 95, { maxMw: maxMw[0] }), generator(3, 5, { maxMw: maxMw[1] })],
  });

/** Every result must also pass as a recorded one. */
async function study(network, wantedMw, settings = {}, cases = undefined) {
  const requests = Object.entries(wantedMw).map(([number, mw]) => ({ bus: Number(number), mw }));
  const spec = parseStudySpec({ requests, dispatch: 'secure', uncertainty: STEADY, ...settings });
  const result = await runStudy({ network, spec, cases });
  const plans = plansOf(result).map(({ plan }) => plan);
  expect(productsUnderPlans({ network, spec, cases }, plans)).toEqual(result.products);
  return result;
}

const firmOf = ({ sites }) => sites.map(({ firmMw }) => firmMw);
const near = (...figures) => figures.map((figure) => expect.closeTo(figure, 2));
const column = ({ generators }, field) => generators.map((it) => it[field]);

describe('a secure dispatch', () => {
  it('cures the overload of the set-points, and fills both lines', async () => {
    const { totals, plan, preExistingCount, sites } = await study(chain(), { 2: 200 });
    expect([totals.firmMw, plan.boundMw]).toEqual(near(70, 70));
    expect([plan.leastOverloadMw, preExistingCount]).toEqual([0, 0]);
    expect(sites[0].firmExplanation.limits[0]).toMatchObject({ siteGainMw: 1, totalGainMw: 1 });
  });

  it("moves no further from the file's dispatch than it must, and sells a met request whole", async () => {
    const { plan, products } = await study(chain(), { 2: 30 });
    expect(column(plan, 'baseMw')).toEqual(near(90, 10));
    expect(products).toMatchObject([{ mw: 30 }]);
    const roomy = await study(chain({ ratingsMw: [200, 200] }), { 2: 30 });
    expect(column(roomy.plan, 'baseMw')).toEqual([95, 5]);
  });

  it('keeps the band in reserve, names generation as the limit, and sells the reserve as flexible', async () => {
    const network = chain({ ratingsMw: [0, 0], maxMw: [150, 50] });
    const uncertainty = { band: 0.2, sigma: 0.02 };
    const { sites, totals, plan } = await study(network, { 2: 100, 3: 100 }, { uncertainty });
    expect(firmOf({ sites })).toEqual([40, 40]);
    expect(plan.generators[1].baseMw).toBeGreaterThanOrEqual(5);
    expect(sites[0].firmExplanation.systemLimits).toMatchObject([
      { limit: { kind: 'generation' }, totalGainMw: 1 },
    ]);
    // The mean of the worst 5% of a normal is 2.06 deviations.
    expect(totals.flexibleMw).toBeCloseTo(20 - 2.06 * 2, 0);
  });

  it('shares fairly or for the greatest total, and reports the other', async () => {
    const ring = networkOf([bus(1), bus(2), bus(3)], [line(1, 2, 60), line(1, 3), line(3, 2)]);
    const [fair, total] = await Promise.all(
      ['fair', 'total'].map((objective) => study(ring, { 2: 100, 3: 100 }, { objective })),
    );
    expect([firmOf(fair), firmOf(total)]).toEqual([near(52, 76), near(40, 100)]);
    expect(fair.comparison.greatestFirmMw).toBeCloseTo(140, 2);
    expect(total.comparison.fairFirmMw).toBeCloseTo(128, 1);
  });

  it('holds room on the generators that are left for one that is lost', async () => {
    const contingencies = [{ name: 'Unit 2', generators: [2] }];
    const network = chain({ ratingsMw: [0, 0], maxMw: [160, 300] });
    expect(firmOf(await study(network, { 2: 200 }, { contingencies }))).toEqual(near(60));
    const unheld = await study(network, { 2: 200 }, { contingencies, generationLimit: false });
    expect(firmOf(unheld)).toEqual([200]);
    await expect(
      study(chain({ maxMw: [99, 300] }), { 2: 1 }, { contingencies }),
    ).rejects.toMatchObject({
      code: 'study-failed',
      message: expect.stringContaining('after the event "Unit 2"'),
    });
  });

  it('keeps to interfaces and withdrawal limits, and not to branches that are not monitored', async () => {
    const interfaces = [{ name: 'In', branches: [1, 2], limitMw: 130 }];
    expect(firmOf(await study(chain(), { 2: 200 }, { monitor: { interfaces } }))).toEqual(near(30));
    const withdrawalLimits = [{ bus: 2, mw: 120 }];
    expect(firmOf(await study(chain(), { 2: 200 }, { withdrawalLimits }))).toEqual(near(20));
    expect(firmOf(await study(chain(), { 2: 400 }, { monitor: { branches: [2] } }))).toEqual(
      near(280),
    );
  });

  it('shuts out a site behind an incurable limit, serves the rest, and names the upgrade', async () => {
    const network = chain();
    network.buses.push(bus(4, 20));
    network.branches.push(line(2, 4, 12));
    const result = await study(network, { 2: 200, 4: 10 });
    expect(firmOf(result)).toEqual(near(50, 0));
    expect(result.plan.leastOverloadMw).toBeCloseTo(8, 3);
    expect(result.upgrades).toMatchObject([
      { limit: { branch: { number: 3 } }, shortfallMw: 8, forRequestsMw: 18, sites: [4] },
    ]);
  });

  it('says what to upgrade when no dispatch leaves any room', async () => {
    const generators = [generator(1, 60), generator(3, 40)];
    const result = await study({ ...chain({ ratingsMw: [50, 40] }), generators }, { 2: 20 });
    expect([result.totals.firmMw, result.plan.boundMw, result.plan.leastOverloadMw]).toEqual(
      near(0, 0, 10),
    );
    expect(result.upgrades.reduce((total, it) => total + it.shortfallMw, 0)).toBeCloseTo(10, 2);
    expect(result.sites[0].firmExplanation.reason).toMatch(/^No firm capacity: branch/);
  });

  describe('with two islands', () => {
    const islands = (maxMw) => {
      const network = chain();
      network.buses.push(bus(4, 0, { type: 3 }), bus(5, 30));
      network.branches.push(line(4, 5, 45));
      network.generators.push(generator(4, 30, { maxMw }));
      return network;
    };

    it('serves each from its own generators', async () => {
      const { plan, sites } = await study(islands(100), { 2: 200, 5: 200 });
      expect(firmOf({ sites })).toEqual(near(70, 15));
      expect(plan.generators[2].firmRiseMw).toBeCloseTo(15, 2);
    });

    it('holds an interface that spans them', async () => {
      const monitor = { interfaces: [{ name: 'Both', branches: [1, 2, 3], limitMw: 150 }] };
      const { totals } = await study(islands(100), { 2: 200, 5: 200 }, { monitor });
      expect(totals.firmMw).toBeCloseTo(20, 2);
    });

    it('fails only if load is asked for on one that cannot cover its own', async () => {
      const { warnings } = await study(islands(20), { 2: 200 });
      expect(warnings.join()).toMatch("The island of bus 4 keeps the file's dispatch");
      await expect(study(islands(20), { 5: 1 })).rejects.toMatchObject({
        code: 'study-failed',
        message: expect.stringContaining(
          'can give 20 MW, too little for the existing load of 30 MW',
        ),
      });
    });
  });

  it('serves commitments first, and says when they do not fit', async () => {
    const beside = (firmMw) => study(chain(), { 2: 200 }, { commitments: [{ bus: 2, firmMw }] });
    const [some, all, tooMuch] = await Promise.all([50, 70, 75].map(beside));
    expect([some, all, tooMuch].map(firmOf).flat()).toEqual(near(20, 0, 0));
    expect(column(some.plan, 'firmRiseMw').reduce((one, other) => one + other)).toBeCloseTo(70, 3);
    expect([some.oversold, all.oversold]).toEqual([undefined, undefined]);
    expect(tooMuch.oversold.reduce((total, it) => total + it.excessMw, 0)).toBeCloseTo(5, 2);
  });

  it('leaves flexible capacity that is sold its room in the tail', async () => {
    const uncertainty = { band: 0.1, sigma: 0.02 };
    const commitments = [{ bus: 2, flexibleMw: 30 }];
    const result = await study(chain(), { 2: 200 }, { uncertainty, commitments });
    expect(result.oversold).toBeUndefined();
    expect(result.totals.firmMw).toBeGreaterThanOrEqual(29.99);
    expect(result.totals.firmMw + result.totals.flexibleMw).toBeLessThan(40 - 3);
    expect(result.interruptionProbability).toBeLessThanOrEqual(0.05);
  });

  it('gives each dated case its own plan, and firm capacity that runs on', async () => {
    const ratings = { Winter: [150, 10], Summer: [10, 130], Later: [100, 100] };
    const cases = Object.keys(ratings).map((name) => ({
      name,
      from: name === 'Later' ? '2030-01-01' : '2028-01-01',
    }));
    const files = Object.values(ratings).map((ratingsMw) => ({ network: chain({ ratingsMw }) }));
    const result = await study(chain(), { 2: 200 }, { cases }, files);
    expect(result.periods.map(firmOf).flat()).toEqual(near(40, 100));
    expect(result.periods[0].sites[0].firmExplanation.limits[0].case).toBe('Summer');
    expect(result.plan).toBeUndefined();
    expect(planCsv(result)).toMatch(/^.Case,Generator,Bus,.*\r\nWinter,1,1,,95,/);
  });

  it('reports progress that never falls, through the search', async () => {
    const seen = [];
    const spec = parseStudySpec({ requests: [{ bus: 2, mw: 200 }], dispatch: 'secure' });
    await runStudy({ network: chain(), spec }, { onProgress: (it) => seen.push(it) });
    const fractions = seen.map(({ fraction }) => fraction);
    expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
    expect(fractions.at(-1)).toBeLessThanOrEqual(1);
    expect(seen.filter(({ stage }) => stage === 'Secure dispatch').length).toBeGreaterThan(2);
  });

  it('refuses a profile by name', () => {
    const spec = parseStudySpec({ requests: [{ bus: 2, mw: 1 }], dispatch: 'secure' });
    expect(() => checkStudyInputs({ network: chain(), spec, profile: {} })).toThrow(
      /"secure" cannot be used with a load profile.*"cases"/,
    );
  });
});
