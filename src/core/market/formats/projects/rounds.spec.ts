import { bidsOn, projectOf, ProjectTable } from '../../../../../test/support/project-table';
import { refusalOf } from '../../../../../test/support/tabletop';
import {
  amountsToWin,
  checkEquilibrium,
  equilibriumSetting,
  formatOf,
  replayFault,
  roundFor,
  snapshotFor,
} from '../..';

const refused = (code, text) => ({ code, message: expect.stringContaining(text) });
const winnersOf = ({ winners }) =>
  winners.map(
    ({ bidder, project, option, amount }) => `${bidder}.${project}.${option} at ${amount}`,
  );

/** Bidder 1 wants the whole line, or half of it elsewhere. Bidders 2 and 3 want half each. */
const BIDDERS = [
  { projects: [projectOf({ 1: 300 }, { 2: 200 })] },
  { projects: [projectOf({ 1: 150 })] },
  { projects: [projectOf({ 1: 150 })] },
];
const table = (setting = {}) => new ProjectTable({ bidders: BIDDERS, ...setting });
const OPENING = { 1: bidsOn({ 1.1: 400 }), 2: bidsOn({ 1.1: 150 }), 3: bidsOn({ 1.1: 160 }) };

describe('a bid', () => {
  it("must reach the reserve, and then the bidder's own last bid plus the project's increment", async () => {
    const auction = table();
    expect(auction.refusal(1, bidsOn({ 1.2: 199.99 }))).toEqual(
      refused('below-minimum', 'option 2 of project 1 (Campus) is below the minimum bid of 200.00'),
    );
    const { projects } = await auction.play({ 1: bidsOn({ 1.2: 210 }) });
    expect(projects.map(({ minimumBids }) => minimumBids)).toEqual([
      ['300.00', '510.00'],
      ['150.00'],
      ['150.00'],
    ]);
    auction.do('change-rules', { change: { incrementPerMw: '0.10' } });
    expect(auction.refusal(1, bidsOn({ 1.2: 239.99 })).code).toBe('below-minimum');
    expect(auction.refusal(1, bidsOn({ 1.2: 240 }))).toBeNull();
  });

  it.each([
    [bidsOn({ 2.1: 500 }), 'unknown-option', 'You have no project 2'],
    [bidsOn({ 1.3: 500 }), 'unknown-option', 'There is no option 3 in project 1 (Campus)'],
    [bidsOn({ 1.1: 301 }), 'amount-not-allowed', 'bid one of 300.00, 315.00'],
    [{ bids: [{ product: 1, amount: 500 }] }, 'invalid', '"product" is not a known field'],
    [
      { bids: [300, 315].map((amount) => ({ project: 1, option: 1, amount })) },
      'invalid',
      'more than once',
    ],
    [{ bids: [], withdraw: [1] }, 'invalid', '"withdraw" is not a known field'],
  ])('is refused as %j', (answer, code, text) => {
    expect(table({ rules: { bidAmounts: 'menu' } }).refusal(1, answer)).toEqual(
      refused(code, text),
    );
  });

  it("counts against the budget at each project's highest bid, winning or not", async () => {
    const projects = [projectOf({ 1: 100 }, { 2: 100 }), projectOf({ 1: 250 })];
    const auction = table({ bidders: [{ budget: 500, projects }, BIDDERS[0]] });
    await auction.play({ 1: bidsOn({ 1.1: 200, 1.2: 150 }), 2: bidsOn({ 1.1: 900 }) });
    expect(auction.check(1, bidsOn({ 2.1: 300 }))).toMatchObject({
      refusal: null,
      commitment: '500.00',
      budgetLeft: '0.00',
    });
    expect(auction.refusal(1, bidsOn({ 2.1: 300.01 }))).toEqual(
      refused('over-budget', 'at least 0.01 less'),
    );
  });
});

describe('the winners', () => {
  it('are the greatest total that fits, from the bids of every round', async () => {
    const auction = table();
    expect(winnersOf(await auction.play(OPENING))).toEqual(['1.1.1 at 400.00']);
    const second = await auction.play({ 2: bidsOn({ 1.1: 300 }) });
    expect(winnersOf(second)).toEqual(['2.1.1 at 300.00', '3.1.1 at 160.00']);
    expect(second).toMatchObject({
      total: '460.00',
      bound: '460.00',
      bidCount: 1,
      endsAuction: false,
    });
    expect((await auction.play()).endsAuction).toBe(true);
    expect(auction.state.outcome).toMatchObject({
      bidders: [
        { awards: [] },
        { awardedMw: 150, totalDue: '300.00' },
        { awards: [{ name: 'Campus', price: '160.00' }] },
      ],
      unsold: [2, 3],
      revenue: '460.00',
    });
    for (const { before, event, answers } of auction.log) {
      expect(replayFault(before, event, { answers, tieSeed: null })).toBeNull();
    }
  });

  it('stay for an equal total', async () => {
    const auction = table();
    await auction.play({ 1: bidsOn({ 1.1: 400 }) });
    expect(
      winnersOf(await auction.play({ 2: bidsOn({ 1.1: 200 }), 3: bidsOn({ 1.1: 200 }) })),
    ).toEqual(['1.1.1 at 400.00']);
  });

  it('are drawn by the seed among the tied, whoever registered first', async () => {
    const winnerWith = async (tieSeed, names) => {
      const bidders = names.map((name) => ({ name, projects: [projectOf({ 1: 300 })] }));
      const { winners } = await table({ bidders, tieSeed }).play({
        1: bidsOn({ 1.1: 300 }),
        2: bidsOn({ 1.1: 300 }),
      });
      return names[winners[0].bidder - 1];
    };
    const winners = [];
    for (const seed of 'abcdefgh') {
      winners.push(await winnerWith(seed, ['Ada', 'Bo']));
      expect(await winnerWith(seed, ['Bo', 'Ada'])).toBe(winners.at(-1));
    }
    expect(new Set(winners).size).toBe(2);
  });

  it('keep the auction going if a round with no new bid finds better ones', async () => {
    const auction = table();
    auction.settle(auction.closeBidding(OPENING), {
      winners: [{ bidder: 2, project: 1, option: 1 }],
      bound: '400.00',
    });
    expect(await auction.play()).toMatchObject({
      bidCount: 0,
      total: '400.00',
      endsAuction: false,
    });
    expect((await auction.play()).endsAuction).toBe(true);
  });

  it.each([
    [['1.1', '2.1'], '900.00', 'do not fit offer 1'],
    [['1.1', '4.1'], '900.00', 'do not fit limit 1'],
    [['1.1', '1.2'], '900.00', 'Project 1 of bidder 1 wins more than one option'],
    [['2.1', '2.1'], '900.00', 'named once'],
    [['3.1'], '900.00', 'an option that was bid on'],
    [['2.1'], '900.00', 'change only for a greater total'],
    [['1.1'], '399.99', 'The bound must be at least'],
  ])('are refused from a search as %j with the bound %s', async (chosen, bound, text) => {
    const auction = table({ bidders: [...BIDDERS, { projects: [projectOf({ 2: 0.001 })] }] });
    await auction.play({ 1: bidsOn({ 1.1: 400, 1.2: 200 }) });
    const bidding = auction.closeBidding({ 2: bidsOn({ 1.1: 400 }), 4: bidsOn({ 1.1: 1 }) });
    const winners = chosen
      .map((key) => key.split('.').map(Number))
      .map(([bidder, option]) => ({ bidder, project: 1, option }));
    expect(refusalOf(() => auction.settle(bidding, { winners, bound }))).toEqual(
      refused('invalid', text),
    );
  });

  it('come with the MW wanted, the limits that bind, and what would have won', async () => {
    const auction = table();
    const { demand, bindingLimits } = await auction.play(OPENING);
    expect(demand.map(({ wantedMw, winningMw }) => [wantedMw, winningMw])).toEqual([
      [600, 300],
      [0, 0],
      [0, 0],
    ]);
    expect(bindingLimits).toEqual([
      { limit: 1, name: 'The line', usedMw: 300, roomMw: 300, projectsKeptOut: 2 },
    ]);
    expect(await amountsToWin(auction.state, 2)).toEqual([
      { project: 1, option: 1, amount: '240.01' },
    ]);
    expect(await amountsToWin(auction.state, 1)).toEqual([]);
  });

  it("share an option's price out over its parts", async () => {
    const auction = table({ bidders: [{ projects: [projectOf({ 2: 200, 3: 100 })] }] });
    await auction.play({ 1: bidsOn({ 1.1: 1000 }) });
    expect(formatOf(auction.state).awardedCapacity(auction.state)).toMatchObject([
      { bidder: 1, bus: 2, kind: 'firm', mw: 200, risk: 0, price: '666.66' },
      { bidder: 1, bus: 2, kind: 'flexible', mw: 100, risk: 0.05, price: '333.34' },
    ]);
  });
});

describe('while the winners are worked out', () => {
  it('no bid is taken, the clock stands, and a pause loses nothing', async () => {
    const auction = table({ rules: { roundSeconds: 60 } });
    const bidding = auction.closeBidding(OPENING);
    expect(snapshotFor(auction.state, { role: 'bidder', number: 1 })).toMatchObject({
      isClosing: true,
      deadline: null,
    });
    expect(auction.refusal(1, bidsOn({ 1.1: 999 }))).toEqual(
      refused('round-not-open', 'being worked out'),
    );
    expect(auction.do('close-round', { ...bidding, isForced: false })).toEqual([]);
    const found = await formatOf(auction.state).searchWinners(auction.state, bidding);
    auction.do('pause');
    expect(refusalOf(() => auction.settle(bidding, found)).code).toBe('wrong-state');
    auction.do('resume');
    expect(auction.refusal(1, bidsOn({ 1.1: 999 })).code).toBe('round-not-open');
    expect(auction.settle(bidding, found).total).toBe('400.00');
  });

  it('is never reached, unforced, with no new bid and a bidder yet to answer', () => {
    const refusal = refusalOf(() => table().closeBidding({ 1: bidsOn({}) }, { isForced: false }));
    expect(refusal).toEqual(refused('unanswered-bidders', 'bidders 2, 3 have not answered'));
  });
});

it('spends a waiver of a losing project that sits out, and then ends its bidding but not its bids', async () => {
  const auction = table({ rules: { activity: { waivers: 1 } } });
  const activityIn = ({ projects }) =>
    projects.map(({ waiversLeft, mayBid }) => (mayBid ? waiversLeft : 'out'));
  await auction.play(OPENING);
  expect(auction.check(3, bidsOn({}))).toMatchObject({ spendingWaiver: [1], droppingOut: [] });
  expect(activityIn(await auction.play({ 1: bidsOn({ 1.1: 700 }) }))).toEqual([1, 0, 0]);
  expect(auction.check(3, bidsOn({}))).toMatchObject({ spendingWaiver: [], droppingOut: [1] });
  const third = await auction.play({ 2: bidsOn({ 1.1: 600 }) });
  expect(activityIn(third)).toEqual([1, 0, 'out']);
  expect(winnersOf(third)).toEqual(['2.1.1 at 600.00', '3.1.1 at 160.00']);
  expect(auction.refusal(3, bidsOn({ 1.1: 310 })).code).toBe('project-inactive');
});

describe('a bidder is shown', () => {
  const viewer = { role: 'bidder', number: 2 };
  const biddersIn = (rows) => rows.map(({ bidder }) => bidder);

  it.each([
    ['full', [1, 2, 3]],
    ['anonymous', [2]],
  ])(
    "with %s disclosure, no limit or bound, and no rival's project before round 1",
    async (disclosure, seen) => {
      const auction = table({ rules: { disclosure } });
      expect(biddersIn(snapshotFor(auction.state, viewer).projects)).toEqual([2]);
      const result = await auction.play(OPENING);
      const [round, snapshot] = [
        roundFor(auction.state, result, viewer),
        snapshotFor(auction.state, viewer),
      ];
      for (const rows of [round.bids, round.projects, snapshot.projects])
        expect(biddersIn(rows)).toEqual(seen);
      expect(biddersIn(round.winners)).toEqual(seen.filter((bidder) => bidder === 1));
      expect(JSON.stringify([round, snapshot])).not.toMatch(/The line|factors|bound|total|demand/);
      expect(roundFor(auction.state, result, { role: 'auditor', number: null })).toBe(result);
    },
  );
});

describe('the equilibrium check', () => {
  async function checkWith(...values) {
    const auction = table();
    await auction.play(OPENING);
    const round = await auction.play();
    const valuations = values.map((own) =>
      Array.isArray(own) ? { declaration: 1, projects: [{ values: own }] } : own,
    );
    return checkEquilibrium({ ...equilibriumSetting(auction.state), round, valuations });
  }

  it('holds, with a loss bound from the minimum bids', async () => {
    // The greatest total of minimum bids is bidder 1's 700, and the winners pay 400.
    expect(await checkWith([500, 300], [300], [310])).toMatchObject({
      verdict: 'holds',
      allocatedValue: '500.00',
      optimalValue: '610.00',
      lossBound: '300.00',
    });
  });

  it.each([
    ['a loser gains at its minimum bid', [[500, 0], [300.01], [0]], 2, 1],
    ['a winner would gain more from another option', [[500, 300.01], [0], [0]], 1, 2],
    ['a winner pays more than its value', [[399.99, 0], [0], [0]], 1, null],
  ])('fails if %s', async (_, values, bidder, option) => {
    const { verdict, bidders } = await checkWith(...values);
    expect(verdict).toBe('fails');
    expect(bidders.filter((row) => row.verdict === 'fails')).toMatchObject([
      { bidder, betterOptions: [{ project: 1, option }] },
    ]);
  });

  it.each([null, { declaration: 0, projects: [{ values: [0] }] }])(
    'is unverifiable with the valuation %j',
    async (third) => {
      const check = await checkWith([500, 0], [0], third);
      expect([check.verdict, check.optimalValue]).toEqual(['unverifiable', undefined]);
    },
  );
});
