import { bus, line, networkOf } from '../../../../test/support/grids';
import { parseStudySpec } from '../inputs/spec';
import { studyCaseOf } from '../inputs/study-case';
import { Limits } from '../limits/limits';
import { progressTo } from '../progress';
import { checkIndependently } from './independent-check';

// Twin 200 MW lines feed 100 ± 5 MW. There is firm room for 295 MW, or for 95 with one line out.
const network = networkOf([bus(1), bus(2, 100)], [line(1, 2, 200), line(1, 2, 200)]);

function limitsFor(contingencies) {
  const spec = parseStudySpec({ requests: [{ bus: 2, mw: 500 }], contingencies });
  return new Limits(studyCaseOf({ network, spec }), progressTo());
}

function check(limits, firmMw, totalMw = firmMw, interruptions = 0) {
  const claim = {
    firmMw: Float64Array.of(firmMw),
    totalMw: Float64Array.of(totalMw),
    level: 0.05,
    interruptions,
  };
  return checkIndependently(limits, claim, () => {});
}

describe('checkIndependently', () => {
  it('passes awards that just fit', () => {
    expect(check(limitsFor('none'), 295)).toEqual({ limitsChecked: 5, worstExcessMw: 0 });
    expect(check(limitsFor('all'), 95, 96, 100)).toEqual({ limitsChecked: 9, worstExcessMw: 0 });
  });

  it.each([
    ['none', [295.1], 'firm capacity would overload branch 1 (1 to 2), by 0.05 MW'],
    ['all', [96], 'overload branch 2 (1 to 2) with branch 1 (1 to 2) out, by 1 MW'],
    ['all', [95, 98, 2000], 'flexible capacity would pass the risk level'],
    ['all', [95, 96, 0], 'scenarios are interrupted, not 0'],
    ['none', [NaN], 'the power flow does not balance'],
  ])('with outages of %s refuses %j', (contingencies, claim, message) => {
    expect(() => check(limitsFor(contingencies), ...claim)).toThrow(
      expect.objectContaining({ code: 'study-failed', message: expect.stringContaining(message) }),
    );
  });

  it("notices when the optimiser's worst-case flow is wrong", () => {
    const limits = limitsFor('none');
    limits.loading.worst.ceilingMw[0] -= 1;
    expect(() => check(limits, 297)).toThrow('a fresh power flow disagrees about branch 1');
  });
});
