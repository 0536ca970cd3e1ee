import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import example from '../../examples/projects.json';
import { parseProjectAuctionFile, simulateProjects } from '../../src/core/market';
import markets from '../fixtures/expected/projects.json';
import { headroom } from '../support/cli';
import { tempFolder } from '../support/server';

const EXAMPLE = join(__dirname, '../../examples/projects.json');
/** The larger markets take up to a minute each. */
const played = process.env.ALL_MARKETS ? markets : markets.slice(0, 1);

it.each(played)(
  '$name ends in equilibrium with 99% of its optimum',
  async ({ auction, expected }) => {
    const { equilibrium, comparison } = await simulateProjects(parseProjectAuctionFile(auction));
    expect(equilibrium).toMatchObject({ verdict: 'holds', optimalValue: expected.optimalValue });
    expect(comparison.auctionValue / expected.optimalValue).toBeGreaterThanOrEqual(0.99);
  },
  900_000,
);

it('sets the result beside a first-come queue, the optimum and the fair slices', async () => {
  const study = join(tempFolder(), 'study.json');
  const slices = [1, 2].map((bus) => ({ bus, kind: 'firm', mw: 200 }));
  writeFileSync(study, JSON.stringify({ products: slices, sites: [] }));
  const { status, stdout } = await headroom(['simulate', EXAMPLE, '--study', study]);
  expect(status).toBe(0);
  // First come: the campus at bus 1 and the data hall's 180 + 70. Slices: the electrolyser, and the campus at bus 2.
  expect(stdout).toMatch(
    /This auction +55000000.00[^]+queue +48000000.00[^]+slices +28000000.00[^]+Optimum +55000000.00/,
  );
});

it('keeps straightforward bidders within their budgets', async () => {
  const bidders = example.bidders.map((bidder) => ({ ...bidder, budget: 9_000_000 }));
  const { outcome, equilibrium } = await simulateProjects(
    parseProjectAuctionFile({ ...example, bidders }),
  );
  expect(Math.max(...outcome.bidders.map(({ totalDue }) => Number(totalDue)))).toBeLessThanOrEqual(
    9_000_000,
  );
  expect(equilibrium).toMatchObject({ verdict: 'fails', restrictingRules: ['budgets'] });
});

it.each([
  [{ value: undefined }, 'bidders[1]: Project 1 (Data hall), option 1: value must be an amount'],
  [
    { parts: [{ offer: 2, mw: 301 }] },
    'Bidder 2 (Developer B): Project 1 (Data hall), option 1 asks for 301 MW',
  ],
])('names the bidder, project and option of %j', async (change, text) => {
  const file = structuredClone(example);
  Object.assign(file.bidders[1].projects[0].options[0], change);
  await expect((async () => simulateProjects(parseProjectAuctionFile(file)))()).rejects.toThrow(
    text,
  );
});
