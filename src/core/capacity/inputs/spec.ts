import type { BusMw, MapSpec, StudySpec, Uncertainty } from '@headroom/client-sdk';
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
import {
  busNumber,
  cases,
  commitments,
  contingencies,
  MAX_LIST_LENGTH,
  monitor,
  mwFrom,
  notStudied,
  ratings,
  risk,
} from './criteria-shapes';
import { profileSettings } from './profile-shapes';

const MAX_SITES = 1_000;
const MAX_SCENARIOS = 100_000;
const LEAST_MW = 0.001;
const MAX_SEED = 2 ** 32 - 1;
const MAX_DISPATCH_FACTOR = 100;

const share = number('from 0 to 1', (value) => value >= 0 && value <= 1);
const busesWithMw = (leastMw: number) =>
  list(object<BusMw>({ bus: busNumber, mw: mwFrom(leastMw) }), MAX_LIST_LENGTH);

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

const settings = {
  risk: orDefault(risk, 0.05),
  riskScope: orDefault(oneOf('joint', 'per-limit'), 'joint'),
  uncertainty: orDefault(uncertainty, {}),
  objective: orDefault(oneOf('fair', 'total'), 'fair'),
  dispatch: orDefault(either(oneOf('balance', 'as-given', 'secure'), dispatchFactor), 'balance'),
  supply: orDefault(oneOf('reference', 'generators'), 'reference'),
  contingencies: orDefault(contingencies, 'none'),
  counterflow: orDefault(flag, false),
  impactCutoff: orDefault(share, 0.03),
  withdrawalLimits: orDefault(busesWithMw(0), []),
  lotMw: orDefault(orNull(mwFrom(LEAST_MW)), null),
  generationLimit: orDefault(flag, true),
  monitor: orDefault(monitor, undefined),
  ratings: orDefault(ratings, undefined),
  notStudied: orDefault(notStudied, undefined),
  commitments: orDefault(commitments, undefined),
  cases: orDefault(cases, undefined),
  ...profileSettings,
};

const studySpec = object<StudySpec>({ requests: busesWithMw(LEAST_MW), ...settings });
const mapSpec = object<MapSpec & { requests?: BusMw[] }>({
  requests: orDefault(busesWithMw(LEAST_MW), undefined),
  ...settings,
});

/** Checks untrusted JSON and fills in the defaults. Unknown fields are refused by name. */
export function parseStudySpec(raw: unknown): StudySpec {
  const spec = studySpec.read(raw, 'spec');
  const siteCount = new Set(spec.requests.map(({ bus }) => bus)).size;
  if (siteCount === 0) throw invalid('spec.requests must hold at least one request');
  if (siteCount > MAX_SITES) {
    throw invalid(`spec.requests names ${siteCount} buses, and a study takes at most ${MAX_SITES}`);
  }
  return consistent(spec);
}

/** As `parseStudySpec`. A map has no use for requests, so any that a study's spec holds are dropped. */
export function parseMapSpec(raw: unknown): MapSpec {
  const spec = mapSpec.read(raw, 'spec');
  delete spec.requests;
  return consistent(spec);
}

/** Refuses what no single field shows to be wrong. */
function consistent<Spec extends MapSpec>(spec: Spec): Spec {
  spec.commitments?.forEach(({ firmMw, flexibleMw, risk, from, until }, place) => {
    const refuse = (fault: string) => invalid(`spec.commitments[${place}]: ${fault}`);
    if (firmMw === undefined && flexibleMw === undefined)
      throw refuse('give "firmMw", "flexibleMw" or both');
    if (flexibleMw && risk === 0) throw refuse('flexible capacity needs a risk above 0');
    if (from && until && until <= from)
      throw refuse(`"until" must be after "from", which is ${from}`);
  });
  if (spec.cases?.length === 0)
    throw invalid('spec.cases must hold at least one case, or be left out');
  spec.cases?.forEach(({ name }, place, all) => {
    if (all.findIndex((other) => other.name === name) === place) return;
    throw invalid(`spec.cases[${place}]: another case is already named "${name}"`);
  });
  return spec;
}
