import type { StudySpec } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import type { LoadProfile } from '../../files/tables/load-profile';
import type { DispatchRule } from '../../grid/dispatch';
import { buildGrid, type Grid } from '../../grid/grid';
import type { Network } from '../../grid/network';
import { Metering } from '../limits/metering';
import { committedIn, type Committed, type Dates } from './commitments';
import { contingenciesOf, type ContingencyList } from './contingencies';
import { Equipment } from './equipment';
import type { FixedPlan } from './fixed-plan';
import { hourlyLoads, type HourlyLoads } from './hourly-loads';
import { monitoringOf, type Monitoring } from './monitoring';

export interface CaseInputs {
  network: Network;
  spec: StudySpec;
  profile?: LoadProfile;
  /** A study whose arrays would take more is refused. */
  memoryMb?: number;
}

/** One network of a study, with every bus, branch and generator that the spec names found in it. */
export interface StudyCase extends ContingencyList {
  /** Only a dated case has one. */
  name?: string;
  spec: StudySpec;
  memoryMb?: number;
  grid: Grid;
  /** The requested buses, in the order of their first requests. */
  siteBuses: number[];
  requestMw: Float64Array;
  /** The numbers of the buses that stand for transformers' star points. */
  starBuses: Set<number>;
  committed: Committed;
  monitoring: Monitoring;
  metering: Metering;
  hourly: HourlyLoads | null;
  /** Takes the place of the spec's `dispatch` and `supply`. */
  plan?: FixedPlan;
}

export function studyCaseOf(
  { network, spec, profile, memoryMb }: CaseInputs,
  dates?: Dates,
): StudyCase {
  if (profile && spec.dispatch === 'secure') {
    throw invalid(
      'spec.dispatch: "secure" cannot be used with a load profile, which would need a plan for each ' +
        'hour. Study each season as a case of its own, with "cases"',
    );
  }
  const grid = buildGrid(network);
  const equipment = new Equipment(network, grid);
  const requestsMw = new Map<number, number>();
  spec.requests.forEach(({ bus: number, mw }, place) => {
    const bus = equipment.liveBus(number, `spec.requests[${place}]`);
    requestsMw.set(bus, (requestsMw.get(bus) ?? 0) + mw);
  });
  const withdrawalLimitsMw = new Map<number, number>();
  spec.withdrawalLimits.forEach(({ bus: number, mw }, place) => {
    const bus = equipment.liveBus(number, `spec.withdrawalLimits[${place}]`);
    withdrawalLimitsMw.set(bus, Math.min(withdrawalLimitsMw.get(bus) ?? mw, mw));
  });
  const list = contingenciesOf(spec, equipment);
  const monitoring = monitoringOf(spec, equipment);
  return {
    spec,
    memoryMb,
    grid,
    siteBuses: [...requestsMw.keys()],
    requestMw: Float64Array.from(requestsMw.values()),
    starBuses: equipment.starBuses,
    committed: committedIn(spec, equipment, dates),
    ...list,
    monitoring,
    metering: new Metering(spec, grid, monitoring, withdrawalLimitsMw, list.contingencies),
    hourly: profile ? hourlyLoads(profile, network, grid, spec) : null,
  };
}

/** The set-points with no new load. A secure study starts from the file's, balanced. */
export function dispatchRuleOf({ spec, plan }: StudyCase): DispatchRule {
  return plan?.baseMw ?? (spec.dispatch === 'secure' ? 'balance' : spec.dispatch);
}

/** The field by which a part of a result names its dated case, if it has one. */
export function caseOf({ name }: StudyCase): { case?: string } {
  return name === undefined ? {} : { case: name };
}
