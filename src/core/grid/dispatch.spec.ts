import { bus, generator, line, networkOf } from '../../../test/support/grids';
import { dispatcher } from './dispatch';
import { buildGrid } from './grid';

const generators = [generator(1, 100, { minMw: 40, maxMw: 120 }), generator(2, 50, { maxMw: 200 })];
const grid = buildGrid(
  networkOf([bus(1), bus(2), bus(3)], [line(1, 2), line(2, 3)], { generators }),
);

describe('dispatcher', () => {
  it.each([
    ['balance', 75, [50, 25], true],
    ['balance', 220, [120, 100], true],
    ['balance', 50, [40, 10], true],
    ['balance', 400, [120, 200], false],
    ['balance', 10, [40, 0], false],
    ['as-given', 220, [100, 50], false],
    [1.5, 195, [120, 75], true],
  ])('under %s meets %d MW with %j', (rule, loadMw, outputsMw, isBalanced) => {
    const dispatched = dispatcher(grid, rule)(Float64Array.of(0, 0, loadMw));
    expect([...dispatched.withdrawalMw]).toEqual([
      ...outputsMw.map((mw) => expect.closeTo(-mw, 9)),
      loadMw,
    ]);
    expect(dispatched.isBalanced).toBe(isBalanced);
  });
});
