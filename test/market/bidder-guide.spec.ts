import rules from '../../examples/fcc-rules.json';
import { positionOf } from '../../src/core/market';
import { bidsOf, Tabletop } from '../support/tabletop';

it("plays out the bidder's guide's worked example as written", () => {
  const table = new Tabletop({
    mw: [100, 60, 40],
    reserves: [1000, 500, 300].map((amount, index) => ({ product: index + 1, amount })),
    bidders: [{ eligibilityMw: 160, budget: 2400 }, {}],
    rules,
  });
  const minimumsAfter = (answers) =>
    table.play(answers).standing.map(({ minimumBid }) => minimumBid);

  const first = { 1: bidsOf({ 1: 1000, 2: 500 }), 2: bidsOf({ 1: 1050 }) };
  expect(minimumsAfter(first)).toEqual(['1260.00', '575.00', '300.00']);

  expect(table.refusal(1, bidsOf({ 1: 1260, 3: 300 })).code).toBe('over-eligibility');
  table.play({ 1: bidsOf({ 1: 1260 }), 2: bidsOf({ 2: 575 }) });

  expect(minimumsAfter({ 2: bidsOf({ 1: 1512 }) })).toEqual(['1814.40', '654.07', '300.00']);
  expect(positionOf(table.state, 1)).toMatchObject({ eligibilityMw: 160, waiversLeft: 2 });

  expect(table.refusal(1, bidsOf({ 1: 1814.4, 2: 654.07 })).message).toMatch('2468.47');
  table.play({ 1: bidsOf({ 2: 654.07, 3: 300 }, { reduceEligibility: true }) });

  expect(minimumsAfter({ 1: bidsOf({}, { withdraw: [3] }) })[2]).toBe('300.00');
  expect(positionOf(table.state, 1)).toMatchObject({ eligibilityMw: 125, waiversLeft: 1 });

  table.play();
  expect(table.state.outcome.bidders[0]).toMatchObject({ payment: '654.07', totalDue: '684.07' });
});
