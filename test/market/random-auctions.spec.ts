import { allowedAmounts, straightforwardAnswer } from '@headroom/client-sdk';
import assert from 'node:assert/strict';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { proxyAnswer, replayFault, snapshotFor } from '../../src/core/market';
import { Tabletop } from '../support/tabletop';
import { CLASSES, hundredths, money, valuationFrom } from '../support/valuations';
import { Referee } from './referee';

/** `HEADROOM_AUCTION_SEED=17` plays that one auction again. */
const chosenSeed = process.env.HEADROOM_AUCTION_SEED;
const SEEDS = chosenSeed ? [Number(chosenSeed)] : Array.from({ length: 2000 }, (_, seed) => seed);

const TOP_VALUE = 2000;
/** Above what these prices, increments, waivers and withdrawals allow. */
const MAX_ROUNDS = 1000;

function diceFor(seed) {
  const generator = mersenne(seed);
  const int = (least, most) => uniformInt(generator, least, most);
  return {
    int,
    pick: (...choices) => choices[int(0, choices.length - 1)],
    chance: (percent) => int(1, 100) <= percent,
    list: (length, make) => Array.from({ length }, make),
  };
}

function randomRules({ int, pick }) {
  const stages = [
    { fromRound: 1, share: int(10, 80) / 100 },
    { fromRound: int(2, 8), share: int(80, 100) / 100 },
  ];
  return {
    increment: money(int(100, 300)),
    tieBreak: pick('rotating', 'random'),
    disclosure: pick('full', 'anonymous'),
    bidAmounts: pick('any', 'minimum', 'menu'),
    percentIncrement: pick(null, {
      floor: int(0, 20) / 100,
      ceiling: int(20, 50) / 100,
      smoothing: int(0, 10) / 10,
    }),
    activity: pick(null, { stages, waivers: int(0, 3) }),
    withdrawals: pick(null, { rounds: int(0, 2), unsoldShare: int(0, 100) / 100 }),
  };
}

/** Tries anything, allowed or not. */
function randomAnswer({ int, pick, chance }, { rules, standing, me }) {
  const bids = standing
    .filter(({ minimumBid }) => hundredths(minimumBid) < TOP_VALUE && chance(35))
    .map(({ product, minimumBid }) => {
      const nearby = money(hundredths(minimumBid) + BigInt(int(-20, 200)));
      const menu = allowedAmounts(rules.bidAmounts, minimumBid) ?? [minimumBid];
      return { product, amount: chance(15) ? nearby : pick(...menu) };
    });
  const withdraw = standing.filter(({ holder }) => chance(holder === me.number ? 20 : 1));
  return {
    bids,
    withdraw: withdraw.map(({ product }) => product),
    waive: chance(8),
    reduceEligibility: chance(15),
  };
}

function playAuction(seed, seen) {
  const dice = diceFor(seed);
  const { int, pick, chance, list } = dice;
  const products = list(int(1, 5), () => ({
    bus: 1,
    kind: 'firm',
    mw: int(1, 50_000) / 1000,
    ...(chance(30) && { reserve: money(int(0, 1000)) }),
  }));
  const limits = list(int(1, 5), () => ({
    eligibilityMw: pick(null, int(0, 120_000) / 1000),
    budget: pick(null, money(int(0, 4000))),
  }));
  const players = limits.map(() => ({
    style: pick('straightforward', 'straightforward', 'random', 'random', 'late', 'absent'),
    valuation: valuationFrom(
      pick(...CLASSES),
      list(products.length, () => int(0, TOP_VALUE)),
      int(1, 3),
    ),
  }));
  const table = new Tabletop({
    products,
    bidders: limits,
    rules: randomRules(dice),
    tieSeed: `${seed}`,
  });
  const referee = new Referee(products, table.state.rules, limits);

  const answerOf = ({ style, valuation }, bidder) => {
    if (style === 'absent') return null;
    const snapshot = snapshotFor(table.state, { role: 'bidder', number: bidder });
    const answer =
      style === 'random'
        ? randomAnswer(dice, snapshot)
        : straightforwardAnswer(snapshot, valuation);
    if (style === 'late' && chance(50)) {
      assert.equal(table.refusal(bidder, answer, snapshot.round - 1).code, 'round-not-open');
      return null;
    }
    const refusal = table.refusal(bidder, answer);
    seen.add(refusal?.code);
    assert.equal(refusal === null, referee.allows(bidder, answer), 'just what is allowed is taken');
    if (style !== 'random') {
      assert.equal(refusal, null, 'a bot keeps to the rules');
      assert.equal(
        JSON.stringify(proxyAnswer(table.state, bidder, valuation)),
        JSON.stringify(answer),
      );
    }
    return refusal ? null : answer;
  };

  while (!table.state.outcome) {
    assert.ok(table.open() <= MAX_ROUNDS, 'every auction ends');
    const answers = new Map(
      players.map((player, b) => [b + 1, answerOf(player, b + 1)]).filter(([, answer]) => answer),
    );
    const round = table.play(answers);
    referee.close(round, answers);
    if (round.withdrawals.length > 0) seen.add('withdrawal');
    for (const { waiver } of round.eligibility) seen.add(waiver);
  }
  referee.end(table.state.outcome);
  for (const { before, event, answers } of table.log) {
    assert.equal(replayFault(before, event, { answers, tieSeed: table.tieSeed }), null);
  }
}

describe('auctions under random rules', () => {
  const seen = new Set();

  it('satisfy an independent referee', () => {
    for (const seed of SEEDS) {
      try {
        playAuction(seed, seen);
      } catch (cause) {
        throw new Error(`HEADROOM_AUCTION_SEED=${seed}: ${cause.message}`, { cause });
      }
    }
    if (chosenSeed) return;
    const refusals = ['below-minimum', 'amount-not-allowed', 'over-eligibility', 'over-budget'];
    const rest = [
      'waiver-not-allowed',
      'withdrawal-not-allowed',
      'withdrawal',
      'placed',
      'automatic',
    ];
    expect([...seen]).toEqual(expect.arrayContaining([...refusals, ...rest]));
  });
});
