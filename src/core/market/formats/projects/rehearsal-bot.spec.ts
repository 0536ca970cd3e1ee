import { projectOf, ProjectTable, TWO_SITES } from '../../../../../test/support/project-table';
import { rehearsalBot } from './rehearsal-bot';

/** The line holds the first offer to 300 MW, and the others have nothing. */
const ONE_SITE = {
  ...TWO_SITES,
  offers: TWO_SITES.offers.map((offer, place) => ({ ...offer, mw: place === 0 ? 400 : 0 })),
};

function botsIn(setting) {
  const { state } = new ProjectTable({ bidders: Array(40).fill({}), ...setting });
  return state.bidders.map(({ number }) => rehearsalBot(state, number));
}

it('asks for 60% or 40% of what fits, within its eligibility', () => {
  const bidders = [{}, { eligibilityMw: 150 }, { eligibilityMw: 0 }];
  const [free, held, barred] = botsIn({ envelope: ONE_SITE, bidders });
  expect(free.projects).toEqual([{ ...projectOf({ 1: 180 }, { 1: 120 }), name: 'Rehearsal' }]);
  expect(held.projects).toMatchObject([{ options: projectOf({ 1: 150 }, { 1: 120 }).options }]);
  expect(barred).toEqual({ projects: [], valuation: { projects: [] } });
});

it('picks two offers, and not the same two for every bot', () => {
  const picks = botsIn({}).map(({ projects: [{ options }] }) =>
    options
      .map(({ parts }) => parts[0].offer)
      .sort()
      .join(''),
  );
  expect(new Set(picks)).toEqual(new Set(['1122', '1133', '2233']));
});

it('values a MW at 4 to 24 increments above the reserve', () => {
  const bots = botsIn({ envelope: ONE_SITE, rules: { reservePerMw: 10, incrementPerMw: 2 } });
  const allowed = Array.from({ length: 21 }, (_, step) => 18 + 2 * step).map((perMw) =>
    [180, 120].map((mw) => (mw * perMw).toFixed(2)),
  );
  const values = bots.map(({ valuation }) => valuation.projects[0].values);
  for (const own of values) expect(allowed).toContainEqual(own);
  expect(new Set(values.map(String)).size).toBeGreaterThan(1);
});

it('values no option above the greatest amount', () => {
  const rules = { reservePerMw: '10000000000.00' };
  const [{ valuation }] = botsIn({ envelope: ONE_SITE, rules, bidders: [{}] });
  expect(valuation.projects).toEqual([{ values: ['1000000000000.00', '1000000000000.00'] }]);
});
