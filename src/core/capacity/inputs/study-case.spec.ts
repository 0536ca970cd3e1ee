import { bus, line, networkOf } from '../../../../test/support/grids';
import { checkStudyInputs } from './periods';
import { profileOf } from '../../../../test/support/profiles';
import { parseStudySpec } from './spec';
import { studyCaseOf } from './study-case';

const network = networkOf(
  [
    bus(1, 10),
    bus(2, 30),
    bus(3, 60),
    bus(4, 5, { area: 7 }),
    bus(8, 0, { area: 2 }),
    bus(9, 0, { type: 4 }),
  ],
  [line(1, 2), line(2, 1), line(2, 3), line(3, 4), line(1, 4, 0, { inService: false })],
);

function inputs(fields, columns?) {
  const spec = parseStudySpec({
    requests: [{ bus: 2, mw: 10 }],
    profileScale: 'as-given',
    ...fields,
  });
  const profile = columns && profileOf(columns.map(([kind, number, mw]) => [kind, number, [mw]]));
  return { network, spec, profile };
}

describe('a study case', () => {
  it('adds up requests at one bus, in the order of the first', () => {
    const { siteBuses, requestMw } = studyCaseOf(
      inputs({ requests: [3, 2, 3].map((number) => ({ bus: number, mw: 5 })) }),
    );
    expect([siteBuses, [...requestMw]]).toEqual([
      [2, 1],
      [10, 5],
    ]);
  });

  it('finds outages by number or by their ends, each once', () => {
    const contingencies = [3, { from: 3, to: 2 }, { from: 1, to: 2, circuit: 2 }];
    expect(studyCaseOf(inputs({ contingencies }))).toMatchObject({
      islanding: [{ branch: 2 }],
      contingencies: [{ branches: [1] }],
    });
  });

  it.each([
    [{ requests: [{ bus: 77, mw: 1 }] }, 'spec.requests[0]: bus 77 is not in the network'],
    [{ requests: [{ bus: 8, mw: 1 }] }, 'bus 8 is on a dead island'],
    [{ withdrawalLimits: [{ bus: 9, mw: 1 }] }, 'spec.withdrawalLimits[0]: bus 9 is isolated'],
    [{ contingencies: [6] }, 'branch 6 is not in the network'],
    [{ contingencies: [5] }, 'branch 5 is out of service'],
    [{ contingencies: [{ from: 1, to: 3 }] }, 'no branch joins buses 1 and 3'],
    [{ contingencies: [{ from: 1, to: 2 }] }, 'say which "circuit"'],
    [{ contingencies: [{ from: 1, to: 2, circuit: 3 }] }, 'no circuit 3'],
  ])('refuses %j', (fields, message) => {
    expect(() => checkStudyInputs(inputs(fields))).toThrow(message);
  });

  it("shares what a bus's own column leaves of its area, and warns of buses with neither", () => {
    const { hourly } = studyCaseOf(
      inputs({}, [
        ['area', 1, 200],
        ['bus', 1, 20],
      ]),
    );
    expect([...hourly.loadsAt(0)]).toEqual([20, 60, 120, 5, 0]);
    expect(hourly.warnings).toEqual([expect.stringMatching(/never varies: 4\.$/)]);
  });

  it('reads bare column numbers as whatever they all can be', () => {
    const loads = (columns) => [...studyCaseOf(inputs({}, columns)).hourly.loadsAt(0)];
    expect(
      loads([
        ['unstated', 1, 50],
        ['unstated', 7, 8],
      ]),
    ).toEqual([5, 15, 30, 8, 0]);
    expect(
      loads([
        ['unstated', 1, 50],
        ['unstated', 3, 8],
      ]),
    ).toEqual([50, 30, 8, 5, 0]);
  });

  it('says so when it takes bare numbers for buses', () => {
    const columns = [1, 3].map((number) => ['unstated', number, 8]);
    expect(studyCaseOf(inputs({}, columns)).hourly.warnings).toContainEqual(
      expect.stringContaining('are read as buses'),
    );
  });

  it.each([
    [[['unstated', 1, 5]], 'could be areas or buses'],
    [[['unstated', 55, 5]], 'match no area and no bus'],
    [[['area', 3, 5]], 'area 3 is not in the network'],
    [[['area', 2, 5]], 'area 2 has no load'],
  ])('refuses the profile %j', (columns, message) => {
    expect(() => checkStudyInputs(inputs({}, columns))).toThrow(message);
  });
});
