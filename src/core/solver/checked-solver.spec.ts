import fc from 'fast-check';
import { ActiveSet } from './active-set';
import { CheckedSolver } from './checked-solver';
import { highsAnswer } from './highs-answer';
import { dot, isOptimal } from './program';

jest.mock('./highs-answer', () => ({
  highsAnswer: jest.fn(jest.requireActual('./highs-answer').highsAnswer),
}));

const vector = (...entries) => Float64Array.from(entries);

/** 0.6x + 0.8y ≥ 1 with y ≤ 0.75: the nearest point to the origin is (2/3, 0.75). */
const corner = {
  cost: null,
  lower: vector(0, 0),
  upper: vector(1, 0.75),
  normals: [vector(0.6, 0.8)],
  least: [1],
};
const optimum = { point: vector(2 / 3, 0.75), multipliers: vector(10 / 9) };

describe('isOptimal', () => {
  it('accepts the optimum', () => expect(isOptimal(corner, optimum)).toBe(true));

  it.each([
    ['a feasible point that is not the best', vector(1, 0.5), vector(10 / 9)],
    ['a point outside a row', vector(0.3, 0.4), vector(0.5)],
    ['a point outside a bound', vector(0.6, 0.8), vector(1)],
    ['a multiplier on a slack row', vector(0.9, 0.75), vector(1.5)],
    ['NaN', vector(NaN, 0.75), vector(10 / 9)],
  ])('refuses %s', (_, point, multipliers) => {
    expect(isOptimal(corner, { point, multipliers })).toBe(false);
  });
});

describe('ActiveSet', () => {
  it('solves a changing run of programs, repeated rows and all, each from the last', () => {
    const size = 12;
    const entries = (min, max) =>
      fc.array(fc.integer({ min, max }), { minLength: size, maxLength: size });
    const steps = fc.array(
      fc.record({
        rows: fc.array(entries(-1, 3), { maxLength: 6 }),
        inside: entries(0, 4),
        slack: fc.nat(2),
      }),
      { minLength: 5, maxLength: 10 },
    );
    const property = fc.property(steps, (run) => {
      const solver = new ActiveSet(size);
      const normals = [];
      for (const { rows, inside, slack } of run) {
        for (const row of rows.filter((it) => it.some(Boolean))) {
          const normal = Float64Array.from(row, (entry) => entry / Math.hypot(...row));
          normals.push(...(slack === 0 ? [normal, normal] : [normal]));
        }
        const upper = Float64Array.from(inside, (entry) => entry / 4);
        const lower = upper.map((bound, i) => (i % 5 === slack ? bound : 0));
        const least = normals.map((normal, row) => dot(normal, upper) - (slack * (row % 3)) / 10);
        const program = { cost: null, lower, upper, normals, least };
        expect(isOptimal(program, solver.solve(program))).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe('CheckedSolver', () => {
  const expected = [expect.closeTo(2 / 3, 9), expect.closeTo(0.75, 9)];

  it("takes HiGHS's answer when it is optimal", async () => {
    const answer = await new CheckedSolver().solve(corner, 'highs');
    expect([...answer.point]).toEqual(expected);
    expect(answer).toBe(await highsAnswer.mock.results.at(-1).value);
  });

  it('falls back when HiGHS calls a wrong answer optimal', async () => {
    highsAnswer.mockResolvedValueOnce({ ...optimum, point: vector(1, 0.5) });
    expect([...(await new CheckedSolver().solve(corner, 'highs')).point]).toEqual(expected);
  });

  it('solves a linear program by another method when the first gives up', async () => {
    highsAnswer.mockResolvedValueOnce(null).mockResolvedValueOnce(null);
    const { point } = await new CheckedSolver().solve({ ...corner, cost: vector(1, 1) }, 'highs');
    expect([...point]).toEqual(expected);
  });

  it('gives an error, and no number, when nothing is provably optimal', async () => {
    await expect(
      new CheckedSolver().solve({ ...corner, least: [2] }, 'highs'),
    ).rejects.toMatchObject({ code: 'study-failed' });
  });
});
