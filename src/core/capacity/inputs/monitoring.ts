import type { MapSpec, MonitoredInterface, RatingName } from '@headroom/client-sdk';
import { invalid } from '../../common/refusal';
import { someOf } from '../../files/plain-text';
import type { Term } from '../../grid/meters';
import type { Branch } from '../../grid/network';
import type { Equipment } from './equipment';

const RATING_NAMES: RatingName[] = ['A', 'B', 'C'];

/** What the operator watches. */
export interface Monitoring {
  /** By branch. Infinity if it has no rating or is not monitored. */
  normalMw: Float64Array;
  emergencyMw: Float64Array;
  interfaces: { stated: MonitoredInterface; members: Term[] }[];
  assumptions: string[];
  warnings: string[];
}

export function monitoringOf(
  { monitor = {}, ratings = {}, contingencies }: MapSpec,
  equipment: Equipment,
): Monitoring {
  const { branches } = equipment.grid;
  const { normal = 'A', emergency = 'C' } = ratings;
  const isMonitored = monitoredBranches(monitor, equipment);
  const fallbacks = [
    ...RATING_NAMES.slice(0, RATING_NAMES.indexOf(emergency) + 1).reverse(),
    normal,
  ];
  const ratingsBy = (names: RatingName[]) => {
    const ratingsMw = new Float64Array(branches.length).fill(Infinity);
    for (let branch = 0; branch < branches.length; branch++) {
      for (
        let i = 0;
        isMonitored[branch] && ratingsMw[branch] === Infinity && i < names.length;
        i++
      ) {
        const mw = ratingOf(branches[branch].stated, names[i]);
        if (mw > 0) ratingsMw[branch] = mw;
      }
    }
    return ratingsMw;
  };
  const interfaces = (monitor.interfaces ?? []).map((stated, place) => ({
    stated,
    members: membersOf(stated, equipment, `spec.monitor.interfaces[${place}]`),
  }));

  const monitored = branches.filter((_, branch) => isMonitored[branch]).map(({ stated }) => stated);
  const assumptions = [];
  if (monitored.length < branches.length || interfaces.length > 0) {
    assumptions.push(
      `Branches monitored: ${monitored.length} of ${branches.length}. Interfaces: ${interfaces.length}.`,
    );
  }
  if (normal !== 'A' || emergency !== 'C') {
    assumptions.push(`The normal rating is ${normal}, and the emergency rating ${emergency}.`);
  }
  const warnings = ratingWarnings(monitored, normal);
  if (monitored.length === 0 && branches.length > 0) warnings.push('No branch is monitored.');
  const [normalMw, emergencyMw] = [ratingsBy([normal]), ratingsBy(fallbacks)];
  // Some files fill an unused rating with a placeholder, such as 1.
  const derated = branches.filter((_, i) => emergencyMw[i] < normalMw[i] && normalMw[i] < Infinity);
  if (derated.length > 0 && contingencies !== 'none') {
    warnings.push(
      `The emergency rating is below the normal one on these branches: ${someOf(derated.map(({ ref }) => ref.number))}. ` +
        'If the file does not use that rating, choose another with "ratings": {"emergency": ...}.',
    );
  }
  warnings.push(...voltageWarnings(monitor, equipment, isMonitored));
  return { normalMw, emergencyMw, interfaces, assumptions, warnings };
}

function ratingOf(branch: Branch, name: RatingName): number {
  if (name === 'A') return branch.rateAMw;
  return name === 'B' ? branch.rateBMw : branch.rateCMw;
}

type Monitor = NonNullable<MapSpec['monitor']>;

function monitoredBranches({ minKv, branches: listed }: Monitor, equipment: Equipment): boolean[] {
  const { branches } = equipment.grid;
  if (minKv === undefined && !listed) return branches.map(() => true);
  const isMonitored = lowerVoltagesKv(equipment).map((kv) => kv >= (minKv ?? Infinity));
  listed?.forEach((input, place) => {
    const branch = equipment.branch(input, `spec.monitor.branches[${place}]`);
    if (branch !== null) isMonitored[branch] = true;
  });
  return isMonitored;
}

/** A star point has no voltage of its own, so a winding goes by its other end. */
function lowerVoltagesKv({ grid: { buses, branches }, starBuses }: Equipment): number[] {
  const kvAt = (bus: number) => (starBuses.has(buses[bus].number) ? Infinity : buses[bus].baseKv);
  return branches.map(({ from, to }) => Math.min(kvAt(from), kvAt(to)));
}

function voltageWarnings(
  { minKv }: Monitor,
  equipment: Equipment,
  isMonitored: boolean[],
): string[] {
  const unknown = (minKv ? lowerVoltagesKv(equipment) : []).flatMap((kv, branch) =>
    kv === 0 && !isMonitored[branch] ? equipment.grid.branches[branch].ref.number : [],
  );
  if (unknown.length === 0) return [];
  return [
    `The file gives no voltage for an end of these branches, so they are not monitored: ${someOf(unknown)}.`,
  ];
}

function ratingWarnings(monitored: Branch[], normal: RatingName): string[] {
  const filled = RATING_NAMES.filter((name) => monitored.some((it) => ratingOf(it, name) > 0));
  if (filled.length === 0 || filled.includes(normal)) return [];
  return [
    `No branch has rating ${normal}, so none limits new load in the intact network. The file fills ` +
      `rating ${filled.join(' and ')}: choose with "ratings": {"normal": "${filled[0]}"}.`,
  ];
}

function membersOf({ branches }: MonitoredInterface, equipment: Equipment, path: string): Term[] {
  if (branches.length === 0) throw invalid(`${path}.branches must hold at least one branch`);
  const seen = new Set<number>();
  return branches.flatMap((member, place) => {
    const memberPath = `${path}.branches[${place}]`;
    const isDirected = typeof member === 'object' && 'branch' in member;
    const number = equipment.branchNumber(isDirected ? member.branch : member, memberPath);
    if (seen.has(number))
      throw invalid(`${memberPath}: branch ${number} is in the interface twice`);
    seen.add(number);
    const isReversed = isDirected
      ? member.direction === 'reverse'
      : typeof member === 'object' && member.from !== equipment.network.branches[number - 1].from;
    const meter = equipment.branch(number, memberPath);
    return meter === null ? [] : { meter, multiple: isReversed ? -1 : 1 };
  });
}
