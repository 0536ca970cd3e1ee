import type { ProfileColumn } from '../../files/tables/load-profile';
import { quoted, someOf } from '../../files/plain-text';
import { nameKey } from '../../files/tables/profile/column-names';
import { placeNamed } from '../inputs/profile-shapes';
import { hasLoad, type Place } from './places';

export interface Match {
  /** Null if the column is left out. */
  place: Place | null;
  reason: string;
}

/** Faults are gathered and not thrown, so that an inspection can show them beside all that did fit. */
export interface Remarks {
  faults: string[];
  warnings: string[];
}

type Places = Map<string, Place>;
type Matches = [ProfileColumn, Match][];

/** Advice that shows the setting at work on one of the profile's own columns. */
export function columnsAdvice({ name }: ProfileColumn): string {
  return `say where each belongs with profileColumns, such as {${JSON.stringify(name)}: "area 1"}`;
}

/** The columns that `profileColumns` names. A column's own name counts before a wider zone's. */
export function matchBySetting(
  columns: ProfileColumn[],
  setting: Record<string, string>,
  places: Places,
  { faults }: Remarks,
): Matches {
  const byExactName = groupBy(columns, ({ name }) => [name]);
  const byName = groupBy(columns, ({ name }) => [nameKey(name)]);
  const byAlias = groupBy(columns, ({ aliases, numbered }) =>
    [...aliases, ...(numbered ? [`${numbered.kind} ${numbered.number}`] : [])].map(nameKey),
  );
  const [direct, indirect]: Matches[] = [[], []];
  const strangers: string[] = [];
  for (const [name, text] of Object.entries(setting)) {
    const id = placeNamed(text)!;
    const place = places.get(id) ?? null;
    if (!place && id !== 'none')
      faults.push(`profileColumns puts ${quoted(name)} at ${id}, which is not in the network`);
    const own = byExactName.get(name) ?? byName.get(nameKey(name));
    const named = own ?? byAlias.get(nameKey(name)) ?? [];
    if (named.length === 0) strangers.push(quoted(name));
    for (const column of named)
      (own ? direct : indirect).push([column, { place, reason: 'As you chose' }]);
  }
  if (strangers.length > 0) {
    const known = someOf(columns.map(({ name }) => quoted(name)));
    faults.push(
      `profileColumns names ${someOf(strangers)}, but the profile's columns are ${known}`,
    );
  }
  const chosen = new Map(direct);
  const torn = direct.find(([column, { place }]) => chosen.get(column)!.place !== place);
  if (torn) faults.push(`profileColumns gives ${quoted(torn[0].name)} two places`);
  return [...indirect, ...direct];
}

/** Columns headed like "Area 1", "Zone 2", "Bus 118" or "3". */
export function matchByNumber(columns: ProfileColumn[], places: Places, remarks: Remarks): Matches {
  const numbersOf = (kind: string) =>
    columns.flatMap(({ numbered }) => (numbered?.kind === kind ? numbered.number : []));
  const kinds = {
    area: 'area',
    bus: 'bus',
    zone: kindOfZoneNumbers(numbersOf('zone'), places, remarks),
    unstated: kindOfBareNumbers(numbersOf('unstated'), places, remarks),
  };
  const taken = new Set<Place>();
  return columns.flatMap((column): Matches => {
    const kind = column.numbered && kinds[column.numbered.kind];
    if (!kind) return [];
    const id = `${kind} ${column.numbered?.number}`;
    const place = places.get(id);
    if (!place) {
      remarks.faults.push(`The profile's ${id} is not in the network: ${columnsAdvice(column)}`);
      return [];
    }
    if (taken.has(place))
      remarks.faults.push(
        `The profile has two columns for ${id}: to add them up, name both in profileColumns`,
      );
    taken.add(place);
    return [[column, { place, reason: 'By its number' }]];
  });
}

/** Columns that have the name of one of the network's areas or zones. */
export function matchByName(
  columns: ProfileColumn[],
  places: Places,
  { faults }: Remarks,
): Matches {
  const regions = [...places.values()].filter(
    (place) => place.kind !== 'bus' && place.name && hasLoad(place),
  );
  const byName = groupBy(regions, ({ name }) => [nameKey(name!)]);
  const candidates = columns.flatMap((column) => {
    const found = [column.name, ...column.aliases]
      .map((name) => byName.get(nameKey(name)))
      .find(Boolean);
    return found ? [{ column, found }] : [];
  });
  // A name that both an area and a zone have is of the kind that the other names are.
  const plainKinds = new Set(
    candidates.flatMap(({ found }) => (found.length === 1 ? found[0].kind : [])),
  );
  return candidates.flatMap(({ column, found }): Matches => {
    const likely = plainKinds.size === 1 ? found.filter(({ kind }) => plainKinds.has(kind)) : [];
    const [place, ...rivals] = likely.length > 0 ? likely : found;
    if (rivals.every((rival) => holdSameLoad(rival, place)))
      return [[column, { place, reason: 'By its name' }]];
    const choices = found.map(({ id }) => id).join(' or ');
    faults.push(
      `The profile's ${quoted(column.name)} could be ${choices}: say which with profileColumns`,
    );
    return [];
  });
}

function holdSameLoad(one: Place, other: Place): boolean {
  const [these, those] = [one, other].map(({ parts }) => parts.filter(({ mw }) => mw !== 0));
  return these.length === those.length && these.every((part, i) => part === those[i]);
}

/** Many network files leave every bus in one zone, and their operators call the areas zones. */
function kindOfZoneNumbers(numbers: number[], places: Places, { warnings }: Remarks) {
  const areAll = (kind: string) =>
    numbers.every((number) => hasLoad(places.get(`${kind} ${number}`) ?? { parts: [] }));
  if (areAll('zone') || !areAll('area')) return 'zone';
  warnings.push(
    `The profile's zones ${someOf(numbers)} are read as areas, since the network has no such zones with load.`,
  );
  return 'area';
}

function kindOfBareNumbers(numbers: number[], places: Places, { faults, warnings }: Remarks) {
  const couldBe = (kind: string) => numbers.every((number) => places.has(`${kind} ${number}`));
  const these = `The profile's columns ${someOf(numbers)}`;
  if (numbers.length === 0 || (couldBe('area') && !couldBe('bus'))) return 'area';
  if (couldBe('bus') && !couldBe('area')) {
    warnings.push(`${these} are read as buses, since the network has no such areas.`);
    return 'bus';
  }
  const areaCount = [...places.values()].filter(({ kind }) => kind === 'area').length;
  if (couldBe('area') && numbers.length === areaCount) {
    warnings.push(`${these} are read as areas, not as buses.`);
    return 'area';
  }
  if (couldBe('zone') && !couldBe('area')) {
    warnings.push(`${these} are read as zones, since the network has no such areas or buses.`);
    return 'zone';
  }
  const strangers = numbers.filter(
    (number) => !places.has(`area ${number}`) && !places.has(`bus ${number}`),
  );
  faults.push(
    strangers.length > 0
      ? `The profile's columns ${someOf(strangers)} match no area and no bus of the network: say where each belongs with profileColumns`
      : `${these} could be areas or buses: head each like "Area 1" or "Bus 1", or say which with profileColumns`,
  );
  return null;
}

export function groupBy<Item, Key>(items: Item[], keysOf: (item: Item) => Key[]): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)!.push(item);
    }
  }
  return groups;
}
