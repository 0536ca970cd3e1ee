import { bus, generator, line, networkOf } from '../../../test/support/grids';
import { parseStudySpec, runStudy } from '.';
import { readProfile } from '../files/tables';

/** With no load deviation, so that every figure can be worked out by hand. */
function study(network, requestsMw, settings = {}) {
  const requests = Object.entries(requestsMw).map(([number, mw]) => ({ bus: Number(number), mw }));
  return runStudy({
    network,
    spec: parseStudySpec({ requests, uncertainty: { band: 0 }, ...settings }),
  });
}

const firmOf = ({ sites }) => sites.map(({ firmMw }) => firmMw);

/** Three 100 MW circuits feed 150 MW at bus 2, whose own generator gives 50. */
const corridor = networkOf(
  [bus(1), bus(2, 150)],
  ['1', '2', 'X'].map((circuit) => line(1, 2, 100, { circuit })),
  {
    generators: [generator(1, 100, { maxMw: 900 }), generator(2, 50, { maxMw: 100 })],
  },
);
const asGiven = { dispatch: 'as-given' };

describe('the generation limit', () => {
  const short = networkOf([bus(1), bus(2, 100, { shuntMw: 10 })], [line(1, 2)], {
    generators: [generator(1, 100, { maxMw: 150 }), generator(2, 0, { inService: false })],
  });

  it('keeps new load within the generators in service, and is explained', async () => {
    const [site] = (await study(short, { 2: 100 })).sites;
    expect(site.firmMw).toBe(40);
    expect(site.firmExplanation).toEqual({
      reason: expect.stringMatching(
        /^Limited by the generation on the island of bus 1.*One more MW of generation would add 1 MW here/,
      ),
      limits: [],
      systemLimits: [
        {
          limit: { kind: 'generation', referenceBus: 1, ratingMw: 150 },
          factor: 1,
          preExisting: false,
          siteGainMw: 1,
          totalGainMw: 1,
        },
      ],
    });
  });

  it('can be switched off, and the result says so', async () => {
    const result = await study(short, { 2: 100 }, { generationLimit: false });
    expect(firmOf(result)).toEqual([100]);
    expect(result.assumptions).toContainEqual(expect.stringContaining('no generation limit'));
  });

  it('is never pre-existing, and its shortfall is an upgrade', async () => {
    const network = { ...short, generators: [generator(1, 80, { maxMw: 80 })] };
    expect(await study(network, { 2: 100 }, { impactCutoff: 1 })).toMatchObject({
      totals: { firmMw: 0, flexibleMw: 0 },
      preExistingCount: 0,
      upgrades: [
        { limit: { kind: 'generation' }, shortfallMw: 30, forRequestsMw: 130, sites: [2] },
      ],
    });
  });

  it('is that of the event which loses most', async () => {
    const contingencies = [
      { name: 'Small', generators: [2] },
      { name: 'Large', generators: [3] },
    ];
    const generators = [
      generator(1, 0, { maxMw: 200 }),
      generator(2, 0, { maxMw: 30 }),
      generator(2, 0, { maxMw: 70 }),
    ];
    const [site] = (await study({ ...short, generators }, { 2: 500 }, { contingencies })).sites;
    expect(site).toMatchObject({
      firmMw: 120,
      firmExplanation: { systemLimits: [{ limit: { event: 'Large', ratingMw: 230 } }] },
    });
  });
});

describe('listed events', () => {
  it('take out branches and generators at once, and are named with circuit ids', async () => {
    const contingencies = [{ name: 'Fire', branches: [1], generators: [2] }];
    const result = await study(
      { ...corridor, branches: corridor.branches.with(2, line(1, 2, 90, { circuit: 'X' })) },
      { 2: 500 },
      { ...asGiven, contingencies },
    );
    expect(firmOf(result)).toEqual([30]);
    expect(result.sites[0].firmExplanation.reason).toContain(
      'branch 3 (1 to 2, circuit X) after event "Fire"',
    );
  });

  it("lose each hour's own output under a profile", async () => {
    // Without its generator, bus 2 draws all its load over two circuits rated 200 MW between them.
    const profile = await readProfile({
      name: 'load.csv',
      bytes: Buffer.from('Hour,Bus 2\n1,120\n2,180\n3,150\n'),
    });
    const contingencies = [{ name: 'Fire', branches: [1], generators: [2] }];
    const spec = parseStudySpec({ requests: [{ bus: 2, mw: 500 }], contingencies });
    expect(firmOf(await runStudy({ network: corridor, spec, profile }))).toEqual([20]);
  });

  it('may be larger than one batch of power flows', async () => {
    const network = networkOf(
      [bus(1), bus(2)],
      Array.from({ length: 22 }, () => line(1, 2, 10)),
    );
    const branches = Array.from({ length: 19 }, (_, i) => i + 1);
    expect(
      firmOf(await study(network, { 2: 500 }, { contingencies: [{ name: 'Most', branches }] })),
    ).toEqual([30]);
  });

  it("drop a transformer's star point, and a disconnected bus with its load", async () => {
    const network = networkOf(
      [bus(1), bus(2, 40), bus(3, 30), bus(9)],
      [line(1, 2, 100), line(2, 3), line(1, 9), line(2, 9), line(3, 9)],
    );
    const after = (event) =>
      study(
        network,
        { 2: 500, 3: 1 },
        { objective: 'total', contingencies: [{ name: 'Trip', ...event }] },
      );
    const windings = [3, 4, 5];
    expect(await after({ branches: windings })).toMatchObject({
      totals: { firmMw: 30 },
      warnings: [],
    });
    expect(await after({ branches: windings, buses: [3] })).toMatchObject({
      totals: { firmMw: 61 },
      warnings: ['A listed event can cut off these sites, whatever their capacity: 3.'],
    });
  });

  it('are listed, never half applied, when they cannot be studied', async () => {
    const network = {
      ...corridor,
      branches: [...corridor.branches, line(1, 2, 100, { inService: false })],
    };
    const unread = { name: 'Odd', reason: 'Not modelled.', file: 'a.con', line: 7 };
    const contingencies = [
      { name: 'Tower', branches: [1, 2, 3], generators: [2] },
      { name: 'Idle', branches: [4] },
      { name: 'Station', buses: [1] },
    ];
    const result = await study(
      network,
      { 2: 500 },
      { ...asGiven, contingencies, notStudied: [unread], generationLimit: false },
    );
    expect(firmOf(result)).toEqual([200]);
    expect(result.notStudied).toEqual([
      unread,
      { name: 'Tower', reason: 'It would split an island, and cut off bus 1.' },
      { name: 'Idle', reason: expect.stringContaining('out of service already') },
      { name: 'Station', reason: expect.stringContaining('the supply is lost') },
    ]);
    expect(result.warnings).toEqual([
      expect.stringMatching(/not studied: Odd, Tower, Idle, Station\.$/),
    ]);
  });

  it('cut off the part with less load, wherever the reference lies', async () => {
    const network = networkOf(
      [bus(1), bus(2, 50), bus(3, 50), bus(4, 5)],
      [line(1, 2), line(2, 3), line(2, 3), line(3, 4)],
    );
    const { islandingOutages } = await study(
      network,
      { 1: 1, 2: 1, 4: 1 },
      { contingencies: 'all' },
    );
    expect(islandingOutages.map(({ sitesCutOff }) => sitesCutOff)).toEqual([[1], [4]]);
  });
});

describe('monitoring', () => {
  const network = networkOf(
    [bus(1), bus(2), bus(3, 0, { baseKv: 69 }), bus(4, 0, { baseKv: 69 })],
    [line(1, 2, 100), line(2, 3, 40), line(3, 4, 20)],
  );

  it.each([
    [undefined, 20],
    [{ minKv: 100 }, 100],
    [{ branches: [{ from: 3, to: 2 }] }, 40],
    [{ minKv: 100, branches: [2] }, 40],
    [{ branches: [] }, 500],
  ])('with %j gives %d MW', async (monitor, firmMw) => {
    expect(firmOf(await study(network, { 4: 500 }, { monitor }))).toEqual([firmMw]);
  });

  it('holds an interface in its stated direction, intact and after an outage of a member', async () => {
    const branches = [1, { from: 1, to: 2, circuit: 2 }];
    const firmUnder = async (limits, settings = {}) =>
      study(
        corridor,
        { 2: 500 },
        {
          ...asGiven,
          ...settings,
          monitor: { branches: [], interfaces: [{ name: 'East', branches, ...limits }] },
        },
      );
    expect(firmOf(await firmUnder({ limitMw: 100 }))).toEqual([50]);
    expect(
      firmOf(await firmUnder({ limitMw: 200, emergencyLimitMw: 80 }, { contingencies: [1] })),
    ).toEqual([60]);
    const reversed = [
      { from: 2, to: 1, circuit: 1 },
      { branch: 2, direction: 'reverse' },
    ];
    expect(firmOf(await firmUnder({ branches: reversed, limitMw: 100 }))).toEqual([500]);
    expect(await firmUnder({ branches: reversed, limitMw: 100, reverseLimitMw: 60 })).toMatchObject(
      {
        totals: { firmMw: 0 },
        preExistingInterfaces: [
          { limit: { name: 'East', direction: 'reverse' }, overloadMw: 6.667 },
        ],
      },
    );
  });

  it('uses the chosen ratings, and says when the chosen ones look unused', async () => {
    const twins = (ratings) =>
      networkOf([bus(1), bus(2)], [line(1, 2, 0, ratings), line(1, 2, 0, ratings)]);
    const onlyC = twins({ rateCMw: 60 });
    expect((await study(onlyC, { 2: 500 })).warnings).toEqual([
      expect.stringContaining('The file fills rating C'),
    ]);
    expect(await study(onlyC, { 2: 500 }, { ratings: { normal: 'C' } })).toMatchObject({
      totals: { firmMw: 120 },
      warnings: [],
    });
    const placeholder = twins({ rateAMw: 50, rateBMw: 70, rateCMw: 1 });
    expect((await study(placeholder, { 2: 500 }, { contingencies: 'all' })).warnings).toEqual([
      expect.stringContaining('below the normal one'),
    ]);
    expect(
      firmOf(
        await study(placeholder, { 2: 500 }, { contingencies: 'all', ratings: { emergency: 'B' } }),
      ),
    ).toEqual([70]);
  });
});

describe('a site that is held back', () => {
  it('is told the upgrades that it needs, and has capacity once they are made', async () => {
    const feeder = (ratingsMw) =>
      networkOf(
        [bus(1), bus(2, 50), bus(3, 100), bus(4, 10)],
        [line(1, 2, ratingsMw[0]), line(2, 3, ratingsMw[1]), line(1, 4, 5)],
      );
    const { upgrades, advice } = await study(feeder([120, 90]), { 3: 25, 2: 20 });
    expect(upgrades).toMatchObject([
      { limit: { branch: { number: 1 } }, shortfallMw: 30, forRequestsMw: 75, sites: [2, 3] },
      { limit: { branch: { number: 2 } }, shortfallMw: 10, forRequestsMw: 35, sites: [3] },
    ]);
    expect(advice).toEqual([
      expect.stringMatching(/^Bus 2 .* upgrade of 1 limit\. The 2 sites .* 2 limits/),
    ]);
    expect(firmOf(await study(feeder([120 + 75, 90 + 35]), { 3: 25, 2: 20 }))).toEqual([20, 25]);
  });

  it('is told of a secure dispatch only if another generator could help', async () => {
    const adviceAt = async (maxMw) =>
      (
        await study(
          { ...corridor, generators: corridor.generators.with(1, generator(2, 50, { maxMw })) },
          { 2: 500 },
          asGiven,
        )
      ).advice;
    expect(await adviceAt(100)).toEqual([
      expect.stringMatching(/set-points hold back bus 2.*"secure"/),
    ]);
    expect(await adviceAt(50)).toBeUndefined();
  });

  it('by no more than rounding gets its whole request', async () => {
    // A millionth of the draw at bus 3 comes by way of branch 1, which bus 2 fills.
    const network = networkOf(
      [bus(1), bus(2), bus(3)],
      [line(1, 2, 100), line(1, 3), line(2, 3, 0, { reactancePu: 1e5 })],
    );
    const { products } = await study(network, { 2: 300, 3: 300 });
    expect(products[1]).toMatchObject({ bus: 3, kind: 'firm', mw: 300 });
  });
});

it.each([
  [{ contingencies: [{ name: 'A' }] }, 'an event must name some'],
  [{ contingencies: [{ branches: [1] }] }, 'spec.contingencies[0].name is required'],
  [{ contingencies: [{ name: 'A\u0000', branches: [1] }] }, 'name must be one line of text'],
  [
    { contingencies: [{ name: 'A', generators: [3] }] },
    'spec.contingencies[0].generators[0]: generator 3 is not in the network',
  ],
  [{ contingencies: [{ name: 'A', units: [1] }] }, '"units" is not a known field'],
  [{ monitor: { branches: [9] } }, 'spec.monitor.branches[0]: branch 9 is not in the network'],
  [
    { monitor: { interfaces: [{ name: 'A', branches: [1, 1], limitMw: 5 }] } },
    'in the interface twice',
  ],
  [{ ratings: { normal: 'D' } }, 'spec.ratings.normal must be "A" or "B" or "C"'],
])('refuses the criteria %j', async (settings, message) => {
  await expect(async () => study(corridor, { 2: 1 }, settings)).rejects.toThrow(message);
});
