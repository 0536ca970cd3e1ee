import { outagesFault } from './outages';
import { BLANK_STUDY } from './study-form';
import { fromRun, toRequest } from './study-request';

const SPEC = {
  requests: [{ bus: 118, mw: 427.125 }],
  withdrawalLimits: [{ bus: 218, mw: 200 }],
  risk: 0.011,
  riskScope: 'per-limit',
  uncertainty: { band: 0.07, sigma: 0.035, scenarios: 500, seed: 9 },
  objective: 'total',
  dispatch: 1.3,
  generationLimit: false,
  supply: 'generators',
  contingencies: [12, { from: 101, to: 102 }, { from: 115, to: 121, circuit: 2 }],
  counterflow: true,
  impactCutoff: 0.05,
  lotMw: 50,
};

const again = (request, spec = request.spec) =>
  toRequest(fromRun({ networkId: 'n', profileId: null, request, spec }));

it.each([
  ['typed outages', {}],
  [
    'ratings and a least voltage',
    { ratings: { normal: 'B', emergency: 'B' }, monitor: { minKv: 100 } },
  ],
  ['commitments', { commitments: [{ bus: 7, flexibleMw: 4.5, risk: 0.011, until: '2031-01-01' }] }],
  [
    'cases',
    { cases: [{ name: 'Summer', from: '2028-01-01', networkId: 'm', contingencies: [3] }] },
  ],
  [
    'events and interfaces that have no field',
    {
      contingencies: [4, { name: 'Tower 12', branches: [7, 8] }],
      monitor: { minKv: 66, interfaces: [{ name: 'North', branches: [1], limitMw: 90 }] },
      notStudied: [{ name: 'Tower 13', reason: 'it is not there' }],
    },
  ],
])('gives back a study with %s unchanged', (_, settings) => {
  const request = { networkId: 'n', spec: { ...SPEC, ...settings } };
  expect(again(request)).toEqual(request);
});

it('leaves out what the server added to the spec, so that it is not counted twice', () => {
  const request = {
    networkId: 'n',
    contingencyListId: 'c',
    spec: { ...SPEC, contingencies: 'none' },
  };
  const run = {
    ...SPEC,
    commitments: [{ bus: 7, firmMw: 5 }],
    contingencies: [{ name: 'From the list' }],
  };
  expect(again(request, run)).toEqual(request);
});

it('runs a study from release 0.1 again with the generation limit', () => {
  expect(again({ spec: { ...SPEC, generationLimit: undefined } }, SPEC).spec.generationLimit).toBe(
    true,
  );
});

it('under a profile, fixes the set-points and ignores the sampling fields that it hides', () => {
  const { spec } = toRequest({ ...BLANK_STUDY, profileId: 'p', seed: 'oops' });
  expect([spec.dispatch, spec.uncertainty.seed]).toEqual(['balance', 1]);
});

it('names an outage that it cannot read', () => {
  expect(outagesFault('12; 101 – 102/2,')).toBeNull();
  expect(outagesFault('12, 7 9')).toMatch(/“7 9”/);
});
