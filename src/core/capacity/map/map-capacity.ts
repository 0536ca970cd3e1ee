import type { CapacityMap, MappedBus, MapSpec, StudyProgress } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { rounded } from '../../grid/figures';
import { isLive } from '../../grid/grid';
import { checkPowerFlow } from '../check/independent-check';
import { mwFrom } from '../inputs/criteria-shapes';
import { namingCase, periodsOf, type StudyInputs } from '../inputs/periods';
import { caseOf, type StudyCase } from '../inputs/study-case';
import { partOf, progressThrough } from '../progress';
import { coverageOf } from '../report/coverage';
import { describeSupply, preExistingWarnings, sentencesOf } from '../report/notes';
import { oversoldIn, oversoldWarnings } from '../report/oversold';
import { MAP_STAGES, mapCase } from './map-case';
import { planFromBase, type Base } from './secure-base';

const DEFAULT_MAP_MW = 5_000;

export interface MapInputs extends Omit<StudyInputs, 'spec'> {
  spec: MapSpec;
  /** What each bus asks for. */
  maxMw?: number;
  /** The generators of a secure study's plan, whose base takes the place of the file's set-points. */
  base?: Base;
}

/** Refuses, without solving anything, inputs that do not fit together. */
export function checkMapInputs(inputs: MapInputs): void {
  casesOf(inputs);
}

/**
 * The firm capacity that a study would give each bus if it alone asked for `maxMw`. With dated cases
 * that is from the first date on, and so fits them all. It keeps its thread busy throughout.
 */
export function mapCapacity(
  inputs: MapInputs,
  { onProgress }: { onProgress?: (progress: StudyProgress) => void } = {},
): CapacityMap {
  const { spec, maxMw = DEFAULT_MAP_MW } = inputs;
  const cases = casesOf(inputs);
  const progress = partOf(progressThrough(MAP_STAGES, onProgress), 1 / cases.length);
  const numbers = busesInAll(cases);
  const parts = cases.map((study) =>
    namingCase(study.name, () => {
      const buses = numbers.map((number) => study.grid.busIndex.get(number)!);
      return partOfMap(study, mapCase(study, buses, maxMw, progress));
    }),
  );
  const oversold = parts
    .flatMap((it) => it.oversold)
    .sort((one, other) => other.excessMw - one.excessMw);
  return {
    spec,
    maxMw,
    buses: parts
      .map((it) => it.buses)
      .reduce((least, next) => least.map((it, i) => (next[i].firmMw < it.firmMw ? next[i] : it))),
    notStudied: parts.flatMap((it) => it.notStudied),
    assumptions: [
      `Each figure is the firm capacity of one bus that alone asks for ${maxMw} MW. Figures of different buses do not add up.`,
      ...sentencesOf(
        cases,
        parts.map((it) => it.assumptions),
      ),
    ],
    warnings: [
      ...oversoldWarnings(oversold),
      ...sentencesOf(
        cases,
        parts.map((it) => it.warnings),
      ),
    ],
  };
}

function casesOf({ spec, maxMw = DEFAULT_MAP_MW, base, ...files }: MapInputs): StudyCase[] {
  mwFrom(0.001).read(maxMw, 'maxMw');
  if (spec.dispatch === 'secure' && !base) {
    throw invalid(
      'spec.dispatch: a map chooses no dispatch. Run a secure study, and map from its base',
    );
  }
  if (base && (files.profile || spec.cases)) {
    throw invalid(
      'The base of a secure study is one dispatch, so it goes with neither a profile nor dated cases',
    );
  }
  // Only the risk of flexible commitments needs scenarios.
  const scenarios = spec.commitments?.some((it) => it.flexibleMw) ? spec.uncertainty.scenarios : 1;
  const periods = periodsOf({
    ...files,
    spec: {
      ...spec,
      requests: [],
      dispatch: base ? 'as-given' : spec.dispatch,
      uncertainty: { ...spec.uncertainty, scenarios },
    },
  });
  const cases = periods.flatMap((it) => it.cases);
  return base ? cases.map((study) => ({ ...study, plan: planFromBase(base, study.grid) })) : cases;
}

/** The numbers of the buses that can take load in every case. A transformer's star point cannot. */
function busesInAll(cases: StudyCase[]): number[] {
  const canTakeLoad = (number: number) =>
    cases.every(({ grid, starBuses }) => {
      const bus = grid.busIndex.get(number);
      return bus !== undefined && isLive(grid, bus) && !starBuses.has(number);
    });
  return cases[0].grid.buses.map(({ number }) => number).filter(canTakeLoad);
}

/** All that is kept of a case, so that only one case's flows are ever held. */
function partOfMap(study: StudyCase, { limits, capacities }: ReturnType<typeof mapCase>) {
  const { grid, metering, spec, committed } = study;
  const { loading, outages, preExisting } = limits;
  checkPowerFlow(limits, limits.draws.greatest());
  const buses = capacities.buses.map((bus, place): MappedBus => {
    const { number, name, baseKv } = grid.buses[bus];
    const cause = capacities.causes[place];
    return {
      bus: number,
      ...(name ? { busName: name } : {}),
      baseKv,
      firmMw: rounded(capacities.mw[place]),
      limit: cause ? metering.describe(cause.row) : null,
      factor: cause ? Number(cause.factor.toPrecision(6)) : null,
      preExisting: cause?.isPreExisting ?? false,
      ...(cause && caseOf(study)),
    };
  });
  const coverage = coverageOf(study, outages);
  const mayGiveLess = committed.flexibleMw.size > 0 && spec.riskScope === 'joint';
  return {
    buses,
    oversold: oversoldIn(limits),
    notStudied: coverage.notStudied,
    assumptions: [
      study.plan
        ? "New load and load deviations are supplied in proportion to each generator's range."
        : describeSupply({ ...study, siteBuses: capacities.buses }),
      ...loading.assumptions,
      ...coverage.assumptions,
      ...(mayGiveLess
        ? [
            'Flexible commitments keep their risk on each limit. A study also bounds the chance of any interruption, and may give less.',
          ]
        : []),
    ],
    warnings: [
      ...grid.warnings,
      ...loading.warnings,
      ...preExistingWarnings(study, preExisting.count),
      ...coverage.warnings,
    ],
  };
}
