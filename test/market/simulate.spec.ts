import { mkdtempSync, rmSync, writeFileSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import published from '../fixtures/expected/auctions.json';
import { parseAuctionFile, simulate } from '../../src/core/market';
import { headroom } from '../support/cli';

const example = (name) => resolve(__dirname, '../../examples', name);
const folder = mkdtempSync(join(tmpdir(), 'headroom-simulate-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(content) {
  const path = join(folder, 'auction.json');
  writeFileSync(path, typeof content === 'string' ? content : JSON.stringify(content));
  return path;
}

async function simulated(...args) {
  const { status, stdout, stderr } = await headroom(['simulate', ...args, '--json']);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

const products = [10, 20].map((mw) => ({ bus: 1, kind: 'firm', mw }));
const additive = (...values) => ({ class: 'additive', values });

describe('headroom simulate', () => {
  it("reproduces the paper's 367 rounds, bid for bid", async () => {
    let roundCount = 0;
    for (const { auction, rounds, surplus, allocatedValue, optimalValue } of published) {
      const result = await simulated(example(`paper/${auction.name}.json`));
      const asPublished = result.rounds.map(({ round, bids, standing }) => ({
        round,
        bids: auction.bidders.map((_, b) =>
          bids.filter(({ bidder }) => bidder === b + 1).map(({ product }) => product),
        ),
        prices: standing.map(({ price }) => Number(price)),
        holders: standing.map(({ holder }) => holder),
      }));
      expect(asPublished).toEqual(rounds);
      expect(result.equilibrium).toMatchObject({
        verdict: 'holds',
        allocatedValue,
        optimalValue,
        lossBound: '6.00',
        bidders: surplus.map((amount) => ({ surplus: amount, bestSurplus: amount })),
      });
      roundCount += asPublished.length;
    }
    expect(roundCount).toBe(367);
  });

  it('sets the auction beside a first-come queue and the optimum, under limits', async () => {
    const bidders = [
      { name: 'First', eligibilityMw: 10, valuation: additive(3, 30) },
      { name: 'Second', valuation: additive(8, 7) },
      { name: 'Third', budget: 0, valuation: additive(1, 40) },
    ];
    const { comparison, equilibrium } = await simulated(saved({ products, bidders }));
    expect(comparison).toEqual({
      auctionValue: '15.00',
      firstComeValue: '10.00',
      optimalValue: '48.00',
    });
    expect(equilibrium).toMatchObject({
      verdict: 'fails',
      restrictingRules: ['eligibility', 'budgets'],
    });
  });

  it('takes its rules from another file', async () => {
    const { equilibrium } = await simulated(
      example('paper/unit.json'),
      '--rules',
      example('fcc-rules.json'),
    );
    expect(equilibrium.restrictingRules).toContain('activity rule');
  });

  // These rules promise no equilibrium, and any one draw of the ties can go either way.
  it('ends the FCC-style example in equilibrium more often if its bidders save their waivers', async () => {
    const file = JSON.parse(readFileSync(example('fcc-auction.json'), 'utf8'));
    const timesHeld = async (proxiesKeepEligibility) => {
      const auction = parseAuctionFile({
        ...file,
        rules: { ...file.rules, proxiesKeepEligibility },
      });
      let count = 0;
      for (let seed = 1; seed <= 40; seed++) {
        if ((await simulate(auction, String(seed))).equilibrium.verdict === 'holds') count++;
      }
      return count;
    };
    expect(await timesHeld(true)).toBeGreaterThan(await timesHeld(false));
  });

  it.each(['auction.json', 'fcc-auction.json'])('prints tables for examples/%s', async (name) => {
    const { stdout } = await headroom(['simulate', example(name), '--rounds']);
    expect(stdout).toMatch(
      /Round 1, \d+ bids.*Revenue: \d.*Equilibrium \w+.*First-come queue +\d/s,
    );
  });

  it('gives up on bidding that would fill the memory, and says what to change', async () => {
    const bidders = ['A', 'B'].map((name) => ({ name, valuation: additive(1_000_000) }));
    const file = saved({ products: [products[0]], rules: { increment: '0.01' }, bidders });
    expect(await headroom(['simulate', file])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('after 100000 rounds: raise the increment from 0.01'),
    });
  });

  it.each([
    ['{ "products": ', 'auction.json'],
    [{ bidders: [{ name: 'A', valuation: additive(1) }] }, 'products is required'],
    [{ products, bidders: [{ name: 'A', valuation: additive(1) }] }, 'bidders[0].valuation.values'],
  ])('refuses %j', async (content, text) => {
    expect(await headroom(['simulate', saved(content)])).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(text),
    });
  });
});
