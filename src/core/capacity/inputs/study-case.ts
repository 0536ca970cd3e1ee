import type { OutageInput, StudySpec } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { buildGrid, isLive, type Grid } from '../../grid/grid';
import type { LoadProfile } from '../../files/tables/load-profile';
import type { Network } from '../../grid/network';
import { hourlyLoads, type HourlyLoads } from './hourly-loads';

export interface StudyInputs {
  network: Network;
  spec: StudySpec;
  profile?: LoadProfile;
}

/** A study's inputs, with every bus and branch that they name found in the grid. */
export interface StudyCase {
  spec: StudySpec;
  grid: Grid;
  /** The requested buses, in the order of their first requests. */
  siteBuses: number[];
  requestMw: Float64Array;
  /** The lowest withdrawal limit at each bus that has one. */
  withdrawalLimitsMw: Map<number, number>;
  /** The branches to take out, one at a time. */
  outages: number[];
  hourly: HourlyLoads | null;
}

/** Refuses, without solving anything, a spec or profile that does not fit its network. */
export function checkStudyInputs(inputs: StudyInputs): void {
  studyCaseOf(inputs);
}

export function studyCaseOf({ network, spec, profile }: StudyInputs): StudyCase {
  if (spec.dispatch === 'secure') throw invalid('spec.dispatch: "secure" is not available yet');
  const grid = buildGrid(network);
  const findBus = (number: number, field: string) => {
    const bus = grid.busIndex.get(number);
    if (bus !== undefined && isLive(grid, bus)) return bus;
    const isInFile = network.buses.some((other) => other.number === number);
    const absence = isInFile ? 'is isolated (type 4)' : 'is not in the network';
    const fault = bus === undefined ? absence : 'is on a dead island, which has no source of power';
    throw invalid(`spec.${field}: bus ${number} ${fault}`);
  };
  const requestsMw = new Map<number, number>();
  spec.requests.forEach(({ bus: number, mw }, place) => {
    const bus = findBus(number, `requests[${place}]`);
    requestsMw.set(bus, (requestsMw.get(bus) ?? 0) + mw);
  });
  const withdrawalLimitsMw = new Map<number, number>();
  spec.withdrawalLimits.forEach(({ bus: number, mw }, place) => {
    const bus = findBus(number, `withdrawalLimits[${place}]`);
    withdrawalLimitsMw.set(bus, Math.min(withdrawalLimitsMw.get(bus) ?? mw, mw));
  });
  return {
    spec,
    grid,
    siteBuses: [...requestsMw.keys()],
    requestMw: Float64Array.from(requestsMw.values()),
    withdrawalLimitsMw,
    outages: outagesOf(spec, network, grid).filter((it) => isLive(grid, grid.branches[it].from)),
    hourly: profile ? hourlyLoads(profile, network, grid) : null,
  };
}

function outagesOf({ contingencies }: StudySpec, network: Network, grid: Grid): number[] {
  if (contingencies === 'none') return [];
  if (contingencies === 'all') return [...grid.branches.keys()];
  const inService = new Map(grid.branches.map(({ ref }, branch) => [ref.number, branch]));
  const numberOf = branchFinder(network);
  const branches = contingencies.map((outage, place) => {
    const refuse = (fault: string) => invalid(`spec.contingencies[${place}]: ${fault}`);
    if (typeof outage === 'object' && 'name' in outage) throw refuse('events are not studied yet');
    const number = numberOf(outage, refuse);
    const branch = inService.get(number);
    if (branch !== undefined) return branch;
    const isInFile = number <= network.branches.length;
    throw refuse(
      `branch ${number} is ${isInFile ? 'out of service already' : 'not in the network'}`,
    );
  });
  return [...new Set(branches)];
}

function branchFinder(network: Network) {
  const corridor = (ends: { from: number; to: number }) =>
    `${Math.min(ends.from, ends.to)} and ${Math.max(ends.from, ends.to)}`;
  const circuitsOf = new Map<string, number[]>();
  network.branches.forEach((branch, place) => {
    circuitsOf.set(corridor(branch), [...(circuitsOf.get(corridor(branch)) ?? []), place + 1]);
  });
  return (outage: OutageInput, refuse: (fault: string) => Error): number => {
    if (typeof outage === 'number') return outage;
    const buses = corridor(outage);
    const circuits = circuitsOf.get(buses);
    if (!circuits) throw refuse(`no branch joins buses ${buses}`);
    if (outage.circuit === undefined && circuits.length > 1) {
      throw refuse(`${circuits.length} branches join buses ${buses}, so say which "circuit"`);
    }
    const number = circuits.at((outage.circuit ?? 1) - 1);
    if (number === undefined) throw refuse(`buses ${buses} have no circuit ${outage.circuit}`);
    return number;
  };
}
