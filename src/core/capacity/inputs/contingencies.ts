import type { ListedEvent, MapSpec, NotStudied, OutageInput } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { someOf } from '../../files/plain-text';
import { findBridges } from '../../grid/bridges';
import { isLive } from '../../grid/grid';
import { splitBy } from '../../grid/splits';
import { MAX_EVENT_SIZE } from './criteria-shapes';
import type { Equipment } from './equipment';

/** A single outage or a listed event that leaves every island in one piece. */
export interface Contingency {
  /** Only a listed event has one. */
  name?: string;
  /** The branches that the power flow opens. */
  branches: number[];
  generators: number[];
  /** The buses that it leaves without power. Their load is lost. */
  buses: number[];
  /** One branch to each such bus stays closed in the power flow, and carries nothing. */
  ties: number[];
}

export interface ContingencyList {
  contingencies: Contingency[];
  /** Single outages that would split an island, each with a test for the buses that it cuts off. */
  islanding: { branch: number; isCutOff: (bus: number) => boolean }[];
  /** Listed events that cannot be studied, each with the buses that it cuts off. */
  unstudiedEvents: (NotStudied & { cutOff: number[] })[];
}

const NONE: number[] = [];

export function contingenciesOf(spec: MapSpec, equipment: Equipment): ContingencyList {
  const list: ContingencyList = { contingencies: [], islanding: [], unstudiedEvents: [] };
  if (spec.contingencies === 'none') return list;
  const { grid } = equipment;
  const bridges = findBridges(grid);
  const outages = new Set(spec.contingencies === 'all' ? grid.branches.keys() : []);
  for (const [place, entry] of spec.contingencies === 'all' ? [] : spec.contingencies.entries()) {
    const path = `spec.contingencies[${place}]`;
    if (typeof entry === 'number' || !('name' in entry)) {
      outages.add(branchInService(entry, equipment, path));
      continue;
    }
    const event = eventOf(entry, equipment, bridges, path);
    if ('reason' in event) list.unstudiedEvents.push(event);
    else list.contingencies.push(event);
  }
  for (const branch of outages) {
    const isCutOff = bridges.get(branch);
    if (isCutOff) list.islanding.push({ branch, isCutOff });
    else if (isLive(grid, grid.branches[branch].from)) {
      list.contingencies.push({ branches: [branch], generators: NONE, buses: NONE, ties: NONE });
    }
  }
  return list;
}

function branchInService(input: OutageInput, equipment: Equipment, path: string): number {
  const branch = equipment.branch(input, path);
  if (branch !== null) return branch;
  throw invalid(`${path}: branch ${equipment.branchNumber(input, path)} is out of service already`);
}

function eventOf(
  event: ListedEvent,
  equipment: Equipment,
  bridges: Map<number, unknown>,
  path: string,
): Contingency | ContingencyList['unstudiedEvents'][number] {
  const { name } = event;
  const { grid, network } = equipment;
  const { open, generators, buses } = equipmentLostIn(event, equipment, path);
  const unstudied = (reason: string, cutOff = NONE) => ({ name, reason, cutOff });
  const size = open.size + generators.size + buses.size;
  if (size === 0) return unstudied('All of its equipment is out of service already.');
  if (size > MAX_EVENT_SIZE) {
    return unstudied(
      `It takes out ${size} pieces of equipment, and the limit is ${MAX_EVENT_SIZE}.`,
    );
  }

  const canSplit = open.size > 1 || [...open].some((branch) => bridges.has(branch));
  const { cutOff, ties } = canSplit ? splitBy(grid, open, buses) : { cutOff: NONE, ties: NONE };
  // A star point or an idle tap goes dead with its branches, and that splits nothing that matters.
  const isEmpty = (bus: number) =>
    grid.buses[bus].loadMw === 0 &&
    grid.fixedMw[bus] === 0 &&
    grid.generators.every((it) => it.bus !== bus || generators.has(it.index));
  const numberOf = (bus: number) => grid.buses[bus].number;
  if (cutOff.some((bus) => !buses.has(bus) && (size === 1 || !isEmpty(bus)))) {
    const numbers = `${cutOff.length === 1 ? 'bus' : 'buses'} ${someOf(cutOff.map(numberOf))}`;
    return unstudied(`It would split an island, and cut off ${numbers}.`, cutOff);
  }
  const dead = [...new Set([...buses, ...cutOff])];
  const converter = dead
    .map(numberOf)
    .find((bus) =>
      network.dcLines.some((it) => it.inService && (it.from === bus || it.to === bus)),
    );
  if (converter !== undefined) {
    return unstudied(`It would stop the DC line at bus ${converter}, which is not modelled.`, dead);
  }
  const branches = [...open].filter((branch) => !ties.includes(branch));
  return { name, branches, generators: [...generators], buses: dead, ties };
}

/** What is out of service already, or on a dead island, is left out. */
function equipmentLostIn(event: ListedEvent, equipment: Equipment, path: string) {
  const { grid } = equipment;
  const { branches = [], generators = [], buses = [] } = event;
  if (branches.length + generators.length + buses.length === 0) {
    throw invalid(`${path}: an event must name some "branches", "generators" or "buses"`);
  }
  const live = (found: (number | null)[], busOf: (index: number) => number) =>
    new Set(found.filter((it) => it !== null).filter((it) => isLive(grid, busOf(it))));
  const lost = {
    open: live(
      branches.map((it, i) => equipment.branch(it, `${path}.branches[${i}]`)),
      (branch) => grid.branches[branch].from,
    ),
    generators: live(
      generators.map((it, i) => equipment.generator(it, `${path}.generators[${i}]`)),
      (generator) => grid.generators[generator].bus,
    ),
    buses: live(
      buses.map((it, i) => equipment.bus(it, `${path}.buses[${i}]`)),
      (bus) => bus,
    ),
  };
  if (lost.buses.size === 0) return lost;
  grid.branches.forEach(({ from, to }, branch) => {
    if (lost.buses.has(from) || lost.buses.has(to)) lost.open.add(branch);
  });
  for (const { bus, index } of grid.generators) if (lost.buses.has(bus)) lost.generators.add(index);
  return lost;
}
