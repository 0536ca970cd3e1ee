import { projectOf, ProjectTable, TWO_SITES } from '../../../../../test/support/project-table';
import { refusalOf, Tabletop } from '../../../../../test/support/tabletop';
import { creationFault, formatOf } from '../..';

const refused = (code, text) => ({ code, message: expect.stringContaining(text) });
const lone = (setting = {}) => new ProjectTable({ bidders: [{}], ...setting });
const withLimit = (limit) => ({ ...TWO_SITES, limits: [{ ...TWO_SITES.limits[0], ...limit }] });

describe('a new project auction', () => {
  it('rounds factors up and room down, and is then as a verifier would make it', () => {
    const { created } = lone({
      envelope: withLimit({ factors: [0.2051131, 0.205113, 0], roomMw: 121.4009 }),
    });
    expect(created.envelope.limits[0]).toMatchObject({
      factors: [0.205114, 0.205113, 0],
      roomMw: 121.4,
    });
    expect(created.rules).toMatchObject({
      incrementPerMw: '1.00',
      reservePerMw: '1.00',
      tieBreak: 'random',
    });
    expect(creationFault(created)).toBeNull();
  });

  it.each([
    [{ rules: { increment: 5 } }, 'increment is no rule of a project auction'],
    [{ rules: { tieBreak: 'rotating' } }, 'leave tieBreak out'],
    [{ rules: { withdrawals: { rounds: 1, unsoldShare: 0 } } }, 'allows no withdrawals'],
    [{ rules: { incrementPerMw: 0 } }, 'rules.incrementPerMw must be above 0'],
    [{ rules: { format: 'products' } }, 'set rules.format to "projects"'],
    [{ reserves: [{ product: 1, amount: 1 }] }, 'set reservePerMw'],
    [{ envelope: withLimit({ factors: [1] }) }, 'limits[0].factors must have 3 entries'],
    [
      { envelope: withLimit({ factors: [1, -0.1, 0] }) },
      'limits[0].factors[1] must be a number from 0',
    ],
    [{ envelope: { offers: [{ bus: 1, kind: 'firm', mw: 0 }], limits: [] } }, 'nothing to sell'],
  ])('is refused with %j', (setting, text) => {
    expect(refusalOf(() => lone(setting))).toEqual(refused('invalid', text));
  });

  it('keeps its rules and projects out of an auction of products', () => {
    expect(refusalOf(() => new Tabletop({ rules: { reservePerMw: 1 } }))).toEqual(
      refused('invalid', 'reservePerMw is a rule of the project auction'),
    );
    expect(
      refusalOf(() => new Tabletop().do('declare-projects', { bidder: 1, projects: [] })),
    ).toEqual(refused('wrong-state', 'takes no projects'));
  });
});

describe('declaring projects', () => {
  it('prices each option by its own MW, and the increment by the largest', () => {
    const table = lone({ rules: { incrementPerMw: '0.01', reservePerMw: 20 } });
    table.declare(1, [projectOf({ 1: 250.5 }, { 3: 20, 2: 80 })]);
    expect(table.projectsOf(1)).toMatchObject([
      {
        increment: '2.51',
        options: [{ minimumBid: '5010.00' }, { mw: 100, minimumBid: '2000.00' }],
      },
    ]);
  });

  it.each([
    [
      [projectOf({ 1: 300 }, { 1: 300.001 })],
      'does-not-fit',
      'Project 1 (Campus), option 2 asks for 300.001 MW',
    ],
    [[projectOf({ 1: 350 })], 'does-not-fit', 'The most that would is 300 MW firm at bus 1'],
    [[projectOf({ 3: 101 })], 'does-not-fit', 'The most that would is 100 MW flexible at bus 2'],
    [
      [projectOf({ 1: 300, 2: 200 })],
      'does-not-fit',
      '225 MW firm at bus 1 with 150 MW firm at bus 2',
    ],
    [
      [projectOf({ 1: 1 }), projectOf({ 4: 1 })],
      'invalid',
      'Project 2 (Campus), option 1: there is no offer 4',
    ],
    [
      [projectOf({ 1: 1 }, { 1: 0 })],
      'invalid',
      'Project 1 (Campus), option 2: parts[0].mw must be a number',
    ],
    [[projectOf()], 'invalid', 'Project 1: options must be a list of 1 to'],
    [
      [{ name: 'A', options: [{ parts: [{ offer: 1, mw: 1 }], value: 5 }] }],
      'invalid',
      'option 1: "value" is not a known field',
    ],
    [
      [{ name: 'A', options: [{ parts: [1, 1].map((offer) => ({ offer, mw: 1 })) }] }],
      'invalid',
      'names offer 1 more than once',
    ],
    [undefined, 'invalid', 'projects is required'],
  ])('refuses %j', (projects, code, text) => {
    const refusal = refusalOf(() => lone().declare(1, projects));
    expect(refusal).toEqual(refused(code, text));
    expect(refusal.message).not.toContain('The line');
  });

  it("holds the sum of the projects' largest options to the eligibility", () => {
    const table = lone({ bidders: [{ eligibilityMw: 300 }] });
    table.declare(1, [projectOf({ 1: 200 }, { 2: 150 }), projectOf({ 2: 100 })]);
    expect(
      refusalOf(() => table.declare(1, [projectOf({ 1: 200 }), projectOf({ 2: 100.001 })])),
    ).toEqual(refused('over-eligibility', 'at least 0.001 MW less'));
  });

  it('takes hundreds of projects with dozens of options, up to a stated limit', () => {
    const wide = projectOf(...Array.from({ length: 40 }, (_, size) => ({ 1: size + 1 })));
    const table = lone();
    table.declare(1, Array(300).fill(wide));
    expect(table.projectsOf(1)).toHaveLength(300);
    expect(refusalOf(() => table.declare(1, Array(313).fill(wide)))).toEqual(
      refused('too-large', 'at most 12500 options'),
    );
  });

  it('replaces earlier ones, with their valuation and proxy, until round 1 opens', () => {
    const table = lone({ bidders: [{ projects: [projectOf({ 1: 5 })] }] });
    table.do('lodge-valuation', { bidder: 1, commitment: 'sealed' });
    table.do('set-proxy', { bidder: 1, isOn: true });
    table.declare(1, [projectOf({ 2: 7 })]);
    expect(table.projectsOf(1)).toMatchObject([{ options: [{ mw: 7 }] }]);
    expect(table.state.bidders[0]).toMatchObject({
      declarations: 2,
      hasValuation: false,
      isProxyOn: false,
    });
    table.open();
    expect(refusalOf(() => table.declare(1, []))).toEqual(
      refused('wrong-state', 'only before round 1'),
    );
  });

  it('leaves nothing of a bidder that is removed', () => {
    const table = lone({ bidders: [1, 2].map(() => ({ projects: [projectOf({ 1: 5 })] })) });
    table.do('remove-bidder', { bidder: 1 });
    expect(table.state.book.projects).toMatchObject([{ bidder: 2 }]);
  });
});

it('sizes and values an option on dated offers by the most that it gives at one time', () => {
  const offers = [
    { bus: 1, kind: 'firm', mw: 99, from: '2028-01-01' },
    { bus: 1, kind: 'flexible', mw: 99, from: '2028-01-01', until: '2029-01-01' },
    { bus: 1, kind: 'firm', mw: 99, from: '2029-01-01' },
    { bus: 1, kind: 'flexible', mw: 99, from: '2029-01-01', until: null },
  ];
  const projects = [projectOf({ 1: 40, 2: 20, 4: 20 }, { 1: 40, 3: 20 }, { 2: 60, 3: 50 })];
  const table = lone({
    envelope: { offers, limits: [] },
    bidders: [{ eligibilityMw: 60, projects }],
  });
  expect(table.projectsOf(1)).toMatchObject([
    { increment: '60.00', options: Array(3).fill({ mw: 60, minimumBid: '60.00' }) },
  ]);
  const rates = { projects: [{ valuePerMw: 10, flexibleValuePerMw: 5 }] };
  expect(formatOf(table.state).readValuation(table.state, 1, rates).projects).toEqual([
    { values: ['500.00', '600.00', '300.00'] },
  ]);
});

describe('a valuation of projects', () => {
  const { state } = lone({
    bidders: [{ projects: [projectOf({ 2: 100 }, { 2: 80, 3: 20 })] }, {}],
  });
  const read = (raw, bidder = 1) => formatOf(state).readValuation(state, bidder, raw);

  it('has one normal form, by option or per MW', () => {
    const normal = { declaration: 1, projects: [{ values: ['1000.00', '920.00'] }] };
    expect(read({ projects: [{ valuePerMw: 10, flexibleValuePerMw: '6' }] })).toEqual(normal);
    expect(read({ projects: [{ values: [1000, '920'] }] })).toEqual(normal);
    expect(read(normal)).toEqual(normal);
  });

  it.each([
    [{ projects: [] }, 'an entry for each project that you have declared (1)'],
    [{ projects: [{ values: [1] }] }, 'project 1 (Campus) must have 2 values'],
    [{ projects: [{ values: [1, 1], valuePerMw: 1 }] }, '"valuePerMw" is not a known field'],
    [{ projects: [{ valuePerMw: 1e11 }] }, 'puts option 1 above'],
    [{ declaration: 2, projects: [{ valuePerMw: 1 }] }, 'since declared anew'],
  ])('is refused as %j', (raw, text) => expect(refusalOf(() => read(raw)).message).toContain(text));

  it('needs projects first', () => {
    expect(refusalOf(() => read({ projects: [] }, 2))).toEqual(
      refused('wrong-state', 'Declare your projects first'),
    );
  });
});
