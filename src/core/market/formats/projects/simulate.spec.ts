import { projectOf, TWO_SITES } from '../../../../../test/support/project-table';
import { parseSimulatedStudy, simulateProjects } from './simulate';

const bidder = (name, options, values) => ({
  name,
  projects: [projectOf(...options)],
  valuation: { projects: [{ values }] },
});

/** Early and Late compete for the line, and Idle and Keen for the flexible offer. */
const FILE = {
  name: 'Queue',
  envelope: TWO_SITES,
  bidders: [
    bidder('Early', [{ 2: 100 }, { 1: 300 }], [120, 350]),
    bidder('Late', [{ 1: 300 }], [1000]),
    bidder('Idle', [{ 3: 100 }], [0]),
    bidder('Keen', [{ 3: 100 }], [150]),
  ],
};
const slice = (bus, mw, rest = {}) => ({ bus, kind: 'firm', mw, ...rest });

it('compares the auction with a queue, in which each takes its best option that still fits', async () => {
  const { name, comparison, rounds } = await simulateProjects(FILE);
  expect(name).toBe('Queue');
  expect(rounds.at(-1).winners.map(({ bidder }) => bidder)).toEqual([2, 4]);
  // The queue gives Early the line for a value of 350, and Keen its 150.
  expect(comparison).toEqual({
    auctionValue: '1150.00',
    firstComeValue: '500.00',
    optimalValue: '1150.00',
  });
});

it.each([
  ['add up at a site', [slice(1, 200), slice(1, 100), slice(2, 100), slice(9, 50)], '1120.00'],
  ['keep to their site', [slice(1, 200), slice(2, 100)], '120.00'],
  ['keep to their kind', [slice(2, 100, { kind: 'flexible' })], '150.00'],
  ['keep to their date', [slice(1, 300, { from: '2030-01-01' })], '0.00'],
  ['may be none', [], '0.00'],
])("values a study's slices, which %s", async (_, products, best) => {
  const study = { products, envelope: TWO_SITES };
  const { comparison } = await simulateProjects({ ...FILE, envelope: undefined }, { study });
  expect(comparison.bestFromSlices).toBe(best);
});

it.each([
  [{ envelope: undefined }, undefined, 'envelope is required, unless a study gives one'],
  [{}, { products: [slice(9, 100)] }, "no product at any of the envelope's sites"],
  [{ bidders: [bidder('Vast', [{ 1: 301 }], [1])] }, undefined, 'Bidder 1 (Vast): Project 1'],
])('refuses a file with %j and the study %j', async (change, study, text) => {
  await expect(simulateProjects({ ...FILE, ...change }, { study })).rejects.toThrow(text);
});

it('reads only the products and the envelope of a study', () => {
  expect(parseSimulatedStudy({ products: [slice(1, 100)], hours: 8760 })).toMatchObject({
    products: [slice(1, 100)],
  });
  expect(() => parseSimulatedStudy([])).toThrow('The study');
  expect(() => parseSimulatedStudy({})).toThrow('The study: products');
});
