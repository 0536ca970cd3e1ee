import fc from 'fast-check';
import {
  checkEquilibrium,
  equilibriumSetting,
  parseProjectAuctionFile,
  simulateProjects,
} from '../../src/core/market';
import { ProjectTable } from '../support/project-table';

// Everything is checked against enumeration, in plain whole numbers and with none of the market's code.

const RUNS = Number(process.env.PROJECT_RUNS ?? 15);
const holdsFor = (input, check) =>
  fc.assert(fc.asyncProperty(input, check), { seed: 1, numRuns: RUNS, endOnFailure: true });
const whole = (min, max) => fc.integer({ min, max });
const listOf = (item, minLength, maxLength = minLength) => fc.array(item, { minLength, maxLength });

/** Round figures make ties and exact fits common. Each option fits alone, as its load is at most 8 MW. */
const markets = whole(1, 3).chain((offerCount) => {
  const parts = fc.uniqueArray(fc.record({ offer: whole(1, offerCount), mw: whole(1, 4) }), {
    selector: ({ offer }) => offer,
    minLength: 1,
    maxLength: Math.min(2, offerCount),
  });
  const project = fc.record({
    name: fc.constant('Campus'),
    options: listOf(fc.record({ parts, value: whole(0, 40) }), 1, 3),
  });
  return fc.record({
    rules: fc.record({
      format: fc.constant('projects'),
      incrementPerMw: whole(1, 2),
      reservePerMw: whole(0, 3),
    }),
    envelope: fc.record({
      offers: listOf(
        fc.record({ bus: whole(1, 9), kind: fc.constant('firm'), mw: whole(4, 9) }),
        offerCount,
      ),
      limits: listOf(
        fc.record({
          name: fc.constant('Limit'),
          factors: listOf(
            whole(0, 10).map((tenths) => tenths / 10),
            offerCount,
          ),
          roomMw: whole(8, 10),
        }),
        0,
        3,
      ),
    }),
    bidders: listOf(listOf(project, 1, 2), 3, 4).map((all) =>
      all.map((projects, i) => ({ name: `Bidder ${i + 1}`, projects })),
    ),
  });
});

const optionsOf = ({ bidders }) =>
  bidders.flatMap(({ projects }, b) =>
    projects.map(({ options }, p) =>
      options.map((option, o) => ({ ...option, key: `${b + 1}.${p + 1}.${o + 1}` })),
    ),
  );
const keyOf = ({ bidder, project, option }) => `${bidder}.${project}.${option}`;

function fits({ offers, limits }, chosen) {
  const takenMw = offers.map(() => 0);
  for (const { parts } of chosen) for (const { offer, mw } of parts) takenMw[offer - 1] += mw;
  const tenthsOn = (factors) =>
    factors.reduce((sum, factor, j) => sum + Math.round(factor * 10) * takenMw[j], 0);
  return (
    offers.every(({ mw }, j) => takenMw[j] <= mw) &&
    limits.every(({ factors, roomMw }) => tenthsOn(factors) <= roomMw * 10)
  );
}

/** The greatest total over every set that fits. `amountOf` gives undefined for an option that cannot win. */
function bestTotal(market, amountOf, projects = optionsOf(market), chosen = []) {
  if (projects.length === 0) return 0;
  const [options, ...rest] = projects;
  const withEach = options
    .filter(
      (option) => amountOf(option) !== undefined && fits(market.envelope, [...chosen, option]),
    )
    .map((option) => amountOf(option) + bestTotal(market, amountOf, rest, [...chosen, option]));
  return Math.max(bestTotal(market, amountOf, rest, chosen), ...withEach);
}

function expectBestWinners(market, rounds) {
  const byKey = new Map(
    optionsOf(market)
      .flat()
      .map((option) => [option.key, option]),
  );
  const highest = new Map();
  let standing = [];
  const totalOf = (keys) => keys.reduce((sum, key) => sum + highest.get(key), 0);
  for (const { bids, winners, total, bound } of rounds) {
    for (const bid of bids) highest.set(keyOf(bid), Number(bid.amount));
    const best = bestTotal(market, ({ key }) => highest.get(key));
    const keys = winners.map(keyOf);
    expect([totalOf(keys), Number(total), Number(bound)]).toEqual([best, best, best]);
    expect(
      fits(
        market.envelope,
        keys.map((key) => byKey.get(key)),
      ),
    ).toBe(true);
    expect(new Set(winners.map(({ bidder, project }) => `${bidder}.${project}`)).size).toBe(
      keys.length,
    );
    if (totalOf(standing) === best) expect(keys).toEqual(standing);
    standing = keys;
  }
}

const simulated = (market) => simulateProjects(parseProjectAuctionFile(market));

it('takes the best set that fits in every round, and straightforward bidding ends within the loss bound', () =>
  holdsFor(markets, async (market) => {
    const { rounds, equilibrium, projects } = await simulated(market);
    expectBestWinners(market, rounds);

    const minimumBids = new Map(
      projects.flatMap((project) =>
        project.options.map((option) => [
          keyOf({ ...project, ...option }),
          Number(option.minimumBid),
        ]),
      ),
    );
    const won = new Set(rounds.at(-1).winners.map(keyOf));
    const allocated = optionsOf(market)
      .flat()
      .reduce((sum, { key, value }) => sum + (won.has(key) ? value : 0), 0);
    const optimum = bestTotal(market, ({ value }) => value);
    const lossBound =
      bestTotal(market, ({ key }) => minimumBids.get(key)) - Number(rounds.at(-1).total);
    expect(equilibrium).toMatchObject({
      verdict: 'holds',
      allocatedValue: allocated.toFixed(2),
      optimalValue: optimum.toFixed(2),
      lossBound: lossBound.toFixed(2),
    });
    expect(optimum - allocated).toBeLessThanOrEqual(lossBound);
  }));

it('gives the same totals, round by round, whatever the order of registration', () =>
  holdsFor(markets, async (market) => {
    const totalsOf = async (bidders) =>
      (await simulated({ ...market, bidders })).rounds.map(({ total }) => total);
    expect(await totalsOf(market.bidders.toReversed())).toEqual(await totalsOf(market.bidders));
  }));

it('does the same for any bids in any order, and bounds the loss wherever the check holds', () =>
  holdsFor(fc.tuple(markets, listOf(whole(-6, 9), 72)), async ([market, jumps]) => {
    const bidders = market.bidders.map(({ name, projects }) => ({
      name,
      projects: projects.map((project) => ({
        ...project,
        options: project.options.map(({ parts }) => ({ parts })),
      })),
    }));
    const [table, mirror] = [1, 2].map(() => new ProjectTable({ ...market, bidders }));
    const rounds = [];
    while (!table.state.outcome) {
      const answers = bidders.map((_, place) => {
        const bids = table.projectsOf(place + 1).flatMap(({ project, options }) =>
          options.flatMap(({ option, minimumBid }) => {
            const jump = jumps.pop() ?? -1;
            return jump < 0 ? [] : { project, option, amount: Number(minimumBid) + jump };
          }),
        );
        return [place + 1, { bids }];
      });
      rounds.push(await table.play(new Map(answers)));
      const reversed = answers
        .toReversed()
        .map(([bidder, { bids }]) => [bidder, { bids: bids.toReversed() }]);
      expect(await mirror.play(new Map(reversed))).toEqual(rounds.at(-1));
    }
    expectBestWinners(market, rounds);

    // These are the highest values at which every project is content, so the loss is at its worst.
    const valuations = bidders.map((_, place) => ({
      declaration: 1,
      projects: table.projectsOf(place + 1).map(({ options, winningOption }) => ({
        values: options.map(({ option, minimumBid, highestBid }) =>
          option === winningOption ? highestBid : minimumBid,
        ),
      })),
    }));
    const check = await checkEquilibrium({
      ...equilibriumSetting(table.state),
      round: rounds.at(-1),
      valuations,
    });
    expect(check.verdict).toBe('holds');
    expect(check.optimalValue - check.allocatedValue).toBeLessThanOrEqual(Number(check.lossBound));
  }));
