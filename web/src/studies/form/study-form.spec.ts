import { BLANK_STUDY, fromStudy, outagesFault, toSpec } from './study-form';

it('shows every setting of a study and gives it back unchanged', () => {
  const spec = {
    requests: [{ bus: 118, mw: 427.125 }],
    withdrawalLimits: [{ bus: 218, mw: 200 }],
    risk: 0.011,
    riskScope: 'per-limit',
    uncertainty: { band: 0.07, sigma: 0.035, scenarios: 500, seed: 9 },
    objective: 'total',
    dispatch: 1.3,
    supply: 'generators',
    contingencies: [12, { from: 101, to: 102 }, { from: 115, to: 121, circuit: 2 }],
    counterflow: true,
    impactCutoff: 0.05,
    lotMw: 50,
  };
  expect(toSpec(fromStudy({ networkId: 'n', profileId: null, spec }))).toEqual(spec);
});

it('ignores the sampling fields that a profile hides', () => {
  expect(toSpec({ ...BLANK_STUDY, profileId: 'p', seed: 'oops' }).uncertainty.seed).toBe(1);
});

it('names an outage that it cannot read', () => {
  expect(outagesFault('12; 101 – 102/2,')).toBeNull();
  expect(outagesFault('12, 7 9')).toMatch(/“7 9”/);
});
