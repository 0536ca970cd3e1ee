import { bus, generator, line, networkOf } from '../../../test/support/grids';
import { profileOf } from '../../../test/support/profiles';
import { parseStudySpec, productsCsv, runStudy, sitesCsv } from '.';

function study(network, requestsMw, settings = {}, profile?) {
  const requests = Object.entries(requestsMw).map(([number, mw]) => ({ bus: Number(number), mw }));
  return runStudy({ network, spec: parseStudySpec({ requests, ...settings }), profile });
}

const firmOf = ({ sites }) => sites.map(({ firmMw }) => firmMw);

/** One 200 MW line feeds 100 ± 5 MW, so 95 MW is firm, at bus 2 or at bus 3 beyond it. */
const feeder = networkOf(
  [bus(1), bus(2, 100, { name: '=Mill' }), bus(3)],
  [line(1, 2, 200), line(2, 3)],
);

/** A draw at bus 3 puts a third of itself on branch 2, and one at bus 2 takes a third off. */
const triangle = (ratingMw, loadMw = 0) =>
  networkOf([bus(1), bus(2), bus(3, loadMw)], [line(1, 2), line(2, 3, ratingMw), line(1, 3)]);

/** Each bus has its own feeder, so each is a separate chance of interruption. */
function star(count) {
  const leaves = Array.from({ length: count }, (_, i) => bus(i + 2, 100));
  const network = networkOf(
    [bus(1), ...leaves],
    leaves.map(({ number }) => line(1, number, 200)),
  );
  return [network, Object.fromEntries(leaves.map(({ number }) => [number, 500]))];
}

describe('firm capacity', () => {
  it('leaves each site an unmet share in proportion to its request', async () => {
    // The 205 MW that can't be met falls 1 to 4, as the squares of the requests.
    const result = await study(feeder, { 2: 100, 3: 200 });
    expect(firmOf(result)).toEqual([59, 36]);
    expect(result.sites[1].firmExplanation.limits).toEqual([
      {
        limit: {
          kind: 'branch',
          branch: { number: 1, from: 1, to: 2 },
          direction: 'forward',
          outage: null,
          ratingMw: 200,
        },
        factor: 1,
        preExisting: false,
        siteGainMw: 0.8,
        totalGainMw: 1,
      },
    ]);
  });

  it('says what raising twin circuits together would buy, where one alone buys nothing', async () => {
    const twins = networkOf([bus(1), bus(2)], [line(1, 2, 50), line(2, 1, 50)]);
    const [{ firmMw, firmExplanation }] = (await study(twins, { 2: 200 })).sites;
    expect([firmMw, firmExplanation.limits[0].siteGainMw]).toEqual([100, 0]);
    expect(firmExplanation.reason).toMatch(/each of the 2 parallel circuits would add 2 MW here/);
  });

  it('sets the fair total beside the greatest', async () => {
    const network = networkOf([bus(1), bus(2), bus(3)], [line(1, 2, 60), line(2, 3), line(1, 3)]);
    const fair = await study(network, { 2: 150, 3: 150 });
    const total = await study(network, { 2: 150, 3: 150 }, { objective: 'total' });
    expect([firmOf(fair), firmOf(total)]).toEqual([
      [42, 96],
      [15, 150],
    ]);
    expect(fair.comparison).toEqual({ fairFirmMw: 138, greatestFirmMw: 165 });
    expect(total.comparison).toEqual(fair.comparison);
    expect(total.sites[0].firmExplanation.limits[0]).toMatchObject({
      siteGainMw: 1.5,
      totalGainMw: 1.5,
    });
  });

  it('takes the fairest of the splits that reach the greatest total', async () => {
    const result = await study(feeder, { 2: 100, 3: 200 }, { objective: 'total' });
    expect(firmOf(result)).toEqual([59, 36]);
  });

  it('says so when the line out of the reference bus is what leaves a site with nothing', async () => {
    const warningsAt = async (ratings) => {
      const buses = [bus(1), bus(2), bus(3, 100)];
      const network = networkOf(buses, [line(1, 2, ratings[0]), line(2, 3, ratings[1])]);
      return (await study(network, { 3: 50 })).warnings.join(' ');
    };
    expect(await warningsAt([90, 500])).toMatch(/branch 1 .* its way out, is already full/);
    expect(await warningsAt([500, 90])).not.toMatch(/way out/);
  });

  it('credits counterflow only when asked to', async () => {
    expect(firmOf(await study(triangle(10), { 2: 90, 3: 90 }))).toEqual([30, 30]);
    expect(firmOf(await study(triangle(10), { 2: 90, 3: 90 }, { counterflow: true }))).toEqual([
      90, 90,
    ]);
  });

  it('goes on past an old overload, and tells the site that it shuts out', async () => {
    const result = await study(triangle(10, 60), { 2: 20, 3: 20 });
    expect(firmOf(result)).toEqual([20, 0]);
    expect(result).toMatchObject({ preExistingCount: 1, preExisting: [{ overloadMw: 11 }] });
    expect(result.sites[1].firmExplanation.reason).toMatch(
      /^No firm capacity: branch 2 \(2 to 3\).* already full/,
    );
    expect(result.products.map((product) => product.bus)).toEqual([2]);
    expect(firmOf(await study(triangle(10, 60), { 2: 20, 3: 20 }, { impactCutoff: 0.4 }))).toEqual([
      20, 20,
    ]);
  });

  it('counts a factor that equals the cutoff, however it was rounded', async () => {
    for (const reactancePu of [0.03, 0.07, 0.11, 0.13, 0.17]) {
      const twins = [line(1, 2, 10, { reactancePu }), line(1, 2, 10, { reactancePu })];
      const network = { ...feeder, branches: [...twins, line(2, 3)] };
      expect(firmOf(await study(network, { 3: 20 }, { impactCutoff: 0.5 }))).toEqual([0]);
    }
  });

  it('keeps to a withdrawal limit, existing load included', async () => {
    const { sites } = await study(feeder, { 2: 90 }, { withdrawalLimits: [{ bus: 2, mw: 150 }] });
    expect(sites[0]).toMatchObject({
      firmMw: 45,
      firmExplanation: { limits: [{ limit: { kind: 'withdrawal', bus: 2 } }] },
    });
  });

  it("draws on each island's own supply", async () => {
    const generators = [
      generator(1, 0, { maxMw: 100 }),
      generator(2, 0, { maxMw: 300 }),
      generator(3, 0),
    ];
    const network = networkOf([bus(1), bus(2), bus(3), bus(4)], [line(1, 2, 10), line(3, 4, 25)], {
      generators,
    });
    expect(firmOf(await study(network, { 2: 99, 4: 99 }))).toEqual([10, 25]);
    expect(firmOf(await study(network, { 2: 99, 4: 99 }, { supply: 'generators' }))).toEqual([
      40, 25,
    ]);
  });

  it('holds after listed outages on emergency ratings, and lists those that would cut sites off', async () => {
    const branches = [
      line(1, 2, 200, { rateBMw: 220, rateCMw: 250 }),
      line(1, 2, 200, { rateBMw: 220 }),
      line(2, 3),
    ];
    const network = { ...feeder, branches };
    expect(firmOf(await study(network, { 3: 500 }, { contingencies: [2] }))).toEqual([145]);
    const result = await study(network, { 3: 500 }, { contingencies: 'all' });
    expect(firmOf(result)).toEqual([115]);
    expect(result.sites[0].firmExplanation.limits[0].limit).toMatchObject({
      branch: { number: 2 },
      outage: { number: 1 },
      ratingMw: 220,
    });
    expect(result.islandingOutages).toEqual([
      { branch: { number: 3, from: 2, to: 3 }, sitesCutOff: [3] },
    ]);
  });

  it('warns when generation cannot meet the load', async () => {
    const { warnings } = await study(
      { ...feeder, generators: [generator(1, 50, { maxMw: 70 })] },
      { 2: 1 },
    );
    expect(warnings).toEqual([expect.stringContaining('30 MW too little')]);
  });
});

describe('flexible capacity', () => {
  it('lowers the level of each limit just enough to bound any interruption', async () => {
    const perLimit = await study(...star(10), { riskScope: 'per-limit' });
    expect(perLimit.interruptionProbability).toBeGreaterThan(0.15);
    expect(perLimit.warnings).toEqual([expect.stringContaining('above the risk of each limit')]);
    const joint = await study(...star(10));
    // 83 in 2,000 is the most that shows 5% with confidence.
    expect(joint.interruptionProbability).toBeLessThanOrEqual(83 / 2000);
    expect(joint.interruptionProbability).toBeGreaterThanOrEqual(80 / 2000);
    const { flexibleMw } = joint.totals;
    expect(joint.riskCurve).toContainEqual(
      expect.objectContaining({ risk: joint.perLimitRisk, flexibleMw }),
    );
    const curveMw = joint.riskCurve.map(({ totalMw }) => totalMw);
    expect(curveMw).toEqual(curveMw.toSorted((one, other) => one - other));
  });

  it('holds capacity back when no level is low enough', async () => {
    const result = await study(...star(30), { uncertainty: { scenarios: 200 } });
    expect(result.interruptionProbability).toBeLessThan(0.05);
    expect(result.totals.flexibleMw).toBeGreaterThan(0);
    expect(result.sites[0].flexibleExplanation.reason).toMatch(/^Flexible capacity is held to/);
  });

  it('sells none at a risk that the scenarios are too few to show', async () => {
    const { totals, warnings } = await study(feeder, { 2: 500 }, { risk: 0.001 });
    expect(totals).toEqual({ firmMw: 95, flexibleMw: 0 });
    expect(warnings).toEqual([expect.stringContaining('takes about 3000')]);
    const met = await study(feeder, { 2: 50 }, { risk: 0.001 });
    expect(met).toMatchObject({ perLimitRisk: 0.001, warnings: [] });
  });

  it("gives a profile's interruptions in hours and MWh a year", async () => {
    // The worst tenth of these 40 hours averages 140 MW, so two hours in a row are short by 10 and 5.
    const loadMw = new Float64Array(40).fill(100);
    loadMw.set([135, 150, 145, 130], 20);
    const hours = [...loadMw.keys()];
    const outlookOf = async (hours) => {
      const { products } = await study(
        feeder,
        { 2: 500 },
        { risk: 0.1 },
        profileOf([['bus', 2, loadMw]], hours),
      );
      expect(products.map(({ mw }) => mw)).toEqual([50, 10]);
      return products[1].interruption;
    };
    const outlook = {
      probability: 0.05,
      hoursPerYear: 438,
      mwhPerYear: 3285,
      longestEventHours: 2,
    };
    expect(await outlookOf(hours)).toEqual(outlook);
    expect(await outlookOf(hours.map((hour) => 2 * hour))).toEqual({
      ...outlook,
      longestEventHours: 1,
    });
  });
});

describe('the result', () => {
  it('cuts products into lots, firm ones first', async () => {
    const { products } = await study(feeder, { 2: 500 }, { lotMw: 40 });
    expect(products).toMatchObject([
      { number: 1, kind: 'firm', mw: 40, risk: 0, busName: '=Mill' },
      { number: 2, kind: 'firm', mw: 40 },
      { number: 3, kind: 'firm', mw: 15 },
      { number: 4, kind: 'flexible', risk: 0.05 },
    ]);
    await expect(study(feeder, { 2: 500 }, { lotMw: 0.01 })).rejects.toThrow('at most 5000');
  });

  it('is plain JSON that depends on the seed alone', async () => {
    const result = await study(...star(3));
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(await study(...star(3)));
    expect((await study(...star(3), { uncertainty: { seed: 2 } })).totals).not.toEqual(
      result.totals,
    );
  });

  it('exports as CSV in which names stay text', async () => {
    const result = await study(feeder, { 2: 50 });
    expect(sitesCsv(result)).toContain("\r\n2,'=Mill,50,50,0,The request is met in full.,");
    expect(productsCsv(result)).toContain("\r\n1,2,'=Mill,firm,50,0,,,,\r\n");
  });

  it('is preceded by progress that only rises', async () => {
    const fractions = [];
    const spec = parseStudySpec({ requests: [{ bus: 2, mw: 500 }] });
    await runStudy(
      { network: feeder, spec },
      { onProgress: ({ fraction }) => fractions.push(fraction) },
    );
    expect(fractions).toEqual(fractions.toSorted((one, other) => one - other));
    expect([fractions[0], fractions.at(-1) > 0.9]).toEqual([0, true]);
  });
});
