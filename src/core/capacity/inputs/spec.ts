import type { BusMw, OutageInput, StudySpec, Uncertainty } from '@headroom/client-sdk';
import {
  either,
  flag,
  list,
  number,
  object,
  oneOf,
  orDefault,
  orNull,
  wholeNumber,
} from '../../common/json-shape';
import { invalid } from '../../common/refusal';

const MAX_SITES = 1_000;
const MAX_SCENARIOS = 100_000;
const MAX_LIST_LENGTH = 200_000;
const MAX_MW = 1_000_000;
const LEAST_MW = 0.001;
const MAX_SEED = 2 ** 32 - 1;
const MAX_DISPATCH_FACTOR = 100;

const positiveWhole = wholeNumber(1, Number.MAX_SAFE_INTEGER);
const busNumber = wholeNumber(0, Number.MAX_SAFE_INTEGER);
const share = number('from 0 to 1', (value) => value >= 0 && value <= 1);
const mwFrom = (least: number) =>
  number(`from ${least} to ${MAX_MW}`, (value) => value >= least && value <= MAX_MW);
const busesWithMw = (leastMw: number) =>
  list(object<BusMw>({ bus: busNumber, mw: mwFrom(leastMw) }), MAX_LIST_LENGTH);

const outage = either(
  positiveWhole,
  object<Exclude<OutageInput, number>>({
    from: busNumber,
    to: busNumber,
    circuit: orDefault(positiveWhole, undefined),
  }),
);

const uncertainty = object<Uncertainty>({
  band: orDefault(share, 0.05),
  sigma: orDefault(share, 0.02),
  scenarios: orDefault(wholeNumber(1, MAX_SCENARIOS), 2_000),
  seed: orDefault(wholeNumber(0, MAX_SEED), 1),
});

const dispatchFactor = number(
  `from 0 to ${MAX_DISPATCH_FACTOR}`,
  (value) => value >= 0 && value <= MAX_DISPATCH_FACTOR,
);

const studySpec = object<StudySpec>({
  requests: busesWithMw(LEAST_MW),
  risk: orDefault(
    number('above 0 and below 1', (value) => value > 0 && value < 1),
    0.05,
  ),
  riskScope: orDefault(oneOf('joint', 'per-limit'), 'joint'),
  uncertainty: orDefault(uncertainty, {}),
  objective: orDefault(oneOf('fair', 'total'), 'fair'),
  dispatch: orDefault(either(oneOf('balance', 'as-given'), dispatchFactor), 'balance'),
  supply: orDefault(oneOf('reference', 'generators'), 'reference'),
  contingencies: orDefault(either(oneOf('none', 'all'), list(outage, MAX_LIST_LENGTH)), 'none'),
  counterflow: orDefault(flag, false),
  impactCutoff: orDefault(share, 0.03),
  withdrawalLimits: orDefault(busesWithMw(0), []),
  lotMw: orDefault(orNull(mwFrom(LEAST_MW)), null),
});

/** Checks untrusted JSON and fills in the defaults. Unknown fields are refused by name. */
export function parseStudySpec(raw: unknown): StudySpec {
  const spec = studySpec.read(raw, 'spec');
  const siteCount = new Set(spec.requests.map(({ bus }) => bus)).size;
  if (siteCount === 0) throw invalid('spec.requests must hold at least one request');
  if (siteCount > MAX_SITES) {
    throw invalid(`spec.requests names ${siteCount} buses, and a study takes at most ${MAX_SITES}`);
  }
  return spec;
}
