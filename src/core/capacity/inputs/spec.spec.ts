import { parseStudySpec } from './spec';

const requests = [{ bus: 2, mw: 10 }];

describe('parseStudySpec', () => {
  it('fills in every default, and reads its own output back unchanged', () => {
    const spec = parseStudySpec({ requests, uncertainty: { seed: 7 } });
    expect(spec).toStrictEqual({
      requests,
      risk: 0.05,
      riskScope: 'joint',
      uncertainty: { band: 0.05, sigma: 0.02, scenarios: 2000, seed: 7 },
      objective: 'fair',
      dispatch: 'balance',
      supply: 'reference',
      contingencies: 'none',
      counterflow: false,
      impactCutoff: 0.03,
      withdrawalLimits: [],
      lotMw: null,
      generationLimit: true,
      profileScale: 'checked',
    });
    expect(parseStudySpec(spec)).toStrictEqual(spec);
  });

  it.each([
    [{ requests: undefined }, 'spec.requests is required'],
    [{ requests: [] }, 'at least one request'],
    [{ requests: [{ bus: 2, mw: -1 }] }, 'spec.requests[0].mw must be a number from 0.001'],
    [{ requests: [{ bus: '2', mw: 1 }] }, 'spec.requests[0].bus must be a whole number'],
    [{ requests: Array.from({ length: 1001 }, (_, bus) => ({ bus, mw: 1 })) }, 'at most 1000'],
    [{ risk: 0 }, 'spec.risk must be a number above 0 and below 1'],
    [{ risk: 1 }, 'spec.risk must be'],
    [{ risk: null }, 'spec.risk must be'],
    [{ rsik: 0.1 }, 'spec: "rsik" is not a known field'],
    [{ constructor: 1 }, 'spec: "constructor" is not a known field'],
    [
      { uncertainty: { scenarios: 1e6 } },
      'spec.uncertainty.scenarios must be a whole number from 1 to 100000',
    ],
    [{ uncertainty: [] }, 'spec.uncertainty must be an object'],
    [
      { dispatch: 'cheapest' },
      'spec.dispatch must be "balance" or "as-given" or "secure", or a number',
    ],
    [{ contingencies: [1, { from: 1 }] }, 'spec.contingencies[1].to is required'],
    [{ counterflow: 'yes' }, 'spec.counterflow must be true or false'],
    [{ lotMw: 0 }, 'spec.lotMw must be a number from 0.001'],
  ])('refuses case %#, naming the field', (fields, message) => {
    expect(() => parseStudySpec({ requests, ...fields })).toThrow(message);
  });
});
