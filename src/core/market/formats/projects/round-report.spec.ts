import { openBook } from './book';
import { blockingLimits } from './round-report';

const BOOK = openBook({
  envelope: {
    offers: [1, 2].map((bus) => ({ bus, kind: 'firm', mw: 1000 })),
    limits: [
      { name: 'North', factors: [1, 0], roomMw: 100 },
      { name: 'South', factors: [0.5, 1], roomMw: 100 },
    ],
  },
});

const bid = (group, mwByOffer, amount = 1n) => ({
  group,
  amount,
  parts: mwByOffer.map((mw, offer) => ({ offer, kw: mw * 1000 })),
});

/** It leaves 40 MW on North and 70 MW on South. */
const WINNER = bid(0, [60]);
const report = (...losers) => blockingLimits(BOOK, [WINNER, ...losers], [WINNER]);
const namesIn = (limits) => limits.map(({ name }) => name);

it.each([
  ['all of it', [40], []],
  ['0.8 on North and all on South', [50], ['North']],
  ['0.8 on North and 0.7 on South', [50, 75], ['South']],
  ['0.4 on North and 0.7 on South', [100, 50], ['North']],
  ['half on each', [80, 100], ['North']],
])('blames the tightest limit for a losing bid with room for %s', (_, mwByOffer, names) => {
  expect(namesIn(report(bid(1, mwByOffer)))).toEqual(names);
});

it.each([
  [4n, 'North'],
  [5n, 'North'],
  [6n, 'South'],
])("goes by a project's highest bid, or the first of equals: 5 against %s", (amount, name) => {
  expect(namesIn(report(bid(1, [50], 5n), bid(1, [0, 80], amount)))).toEqual([name]);
});

it('lists first the limit that keeps most projects out', () => {
  expect(report(bid(1, [50]), bid(2, [0, 80]), bid(3, [0, 90]))).toEqual([
    { limit: 2, name: 'South', usedMw: 30, roomMw: 100, projectsKeptOut: 2 },
    { limit: 1, name: 'North', usedMw: 60, roomMw: 100, projectsKeptOut: 1 },
  ]);
});
