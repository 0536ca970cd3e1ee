import { LateOpenings } from './late-openings';

const second = (count) => new Date(count * 1000);
const ROUND_1 = [{ auctionId: 'a', round: 1 }];
const ROUND_2 = [{ auctionId: 'a', round: 2 }];

/**
 * Round 2 opens at second 100, and is judged a second after its deadline. Each look is its time and
 * the rounds that it found open, or null while the server was away.
 */
function hiddenUntil(roundSeconds, ...looks) {
  const openings = new LateOpenings();
  for (const look of looks) {
    if (look) openings.noteLook(second(look[0]), look[1]);
    else openings.stopWatching();
  }
  const [runningSince, deadline] = [100, 100 + roundSeconds].map((at) => second(at).toISOString());
  const round = { id: 'a', round: 2, runningSince, deadline };
  return openings.hiddenUntil(round, second(101 + roundSeconds));
}

test('a round was hidden until the first look that found it', () => {
  expect(hiddenUntil(3, [99, ROUND_1], [102, ROUND_2], [103, ROUND_2])).toEqual(second(102));
  expect(hiddenUntil(3, [103, ROUND_1])).toEqual(second(104));
});

test('a delay counts only if it is above a second, and above a tenth of the round', () => {
  expect(hiddenUntil(3, [99, []], [101, ROUND_2])).toBeNull();
  expect(hiddenUntil(40, [99, []], [104, ROUND_2])).toBeNull();
  expect(hiddenUntil(39, [99, []], [104, ROUND_2])).toEqual(second(104));
});

test('a server that started late, or was away, holds nothing against the round', () => {
  expect(hiddenUntil(3, [102, ROUND_2], [103, ROUND_2])).toBeNull();
  expect(hiddenUntil(3, [99, ROUND_1], null, [103, ROUND_2])).toBeNull();
});
