import { quoted, someOf } from '../../files/plain-text';
import type { ProfileColumn } from '../../files/tables/load-profile';
import { sumAmong } from '../../files/tables/profile/totals';
import {
  columnsAdvice,
  groupBy,
  matchByName,
  matchByNumber,
  matchBySetting,
} from './match-columns';
import type { Match, Remarks } from './match-columns';
import { describePlace, WHOLE_NETWORK, type Place } from './places';

export type Placement = Map<ProfileColumn, Match>;

export const WHY_LEFT_OUT: Record<ProfileColumn['role'], string> = {
  load: 'Matches no area, zone or bus',
  total: 'A total of other columns',
  sum: 'The sum of the other columns',
  other: 'Not measured load',
};

/** Finds each column's place: by `profileColumns`, else by its number, else by its name. */
export function placeColumns(
  columns: ProfileColumn[],
  setting: Record<string, string>,
  places: Map<string, Place>,
  remarks: Remarks,
): Placement {
  const placement: Placement = new Map(matchBySetting(columns, setting, places, remarks));
  const unplaced = (...roles: string[]) =>
    columns.filter((it) => !placement.has(it) && roles.includes(it.role));
  const add = (matches: Iterable<[ProfileColumn, Match]>) => {
    for (const [column, match] of matches) placement.set(column, match);
  };
  add(matchByNumber(unplaced('load'), places, remarks));
  // Names fill only places that are still free, or a note headed "North" would add to "Area 1".
  const taken = new Set(
    [...placement].flatMap(([{ numbered }, { place }]) => (numbered ? [place] : [])),
  );
  add(
    matchByName(unplaced('load', 'sum'), places, remarks).filter(
      ([, { place }]) => !taken.has(place),
    ),
  );

  const isPlaced = (column: ProfileColumn) => Boolean(placement.get(column)?.place);
  const strangers = unplaced('load');
  const loadCount = columns.filter(({ role }) => role === 'load').length;
  if (
    !columns.some(isPlaced) &&
    strangers.length === 1 &&
    loadCount === 1 &&
    remarks.faults.length === 0
  ) {
    const [only] = strangers;
    placement.set(only, { place: places.get(WHOLE_NETWORK)!, reason: 'The only column of load' });
    remarks.warnings.push(
      `The profile's ${quoted(only.name)} is taken as the whole network's load.`,
    );
  } else if (strangers.length > 0) {
    remarkOnStrangers(strangers, placement, Object.keys(setting).length > 0, places, remarks);
  } else if (!columns.some(isPlaced)) {
    remarks.faults.push('profileColumns leaves out every column of the profile');
  }

  for (const { name } of unplaced('sum')) {
    remarks.warnings.push(
      `The profile's ${quoted(name)} is left out, since it is the sum of the other columns.`,
    );
  }
  for (const column of columns) {
    if (!placement.has(column))
      placement.set(column, { place: null, reason: WHY_LEFT_OUT[column.role] });
  }
  guardTotals(placement, remarks);
  return placement;
}

/** A column with no place is a fault only if it may well be load that the network has no column for. */
function remarkOnStrangers(
  strangers: ProfileColumn[],
  placement: Placement,
  hasSetting: boolean,
  places: Map<string, Place>,
  { faults, warnings }: Remarks,
): void {
  const placed = [...placement].flatMap(([column, { place }]) =>
    place ? [{ column, place }] : [],
  );
  const covered = new Set(placed.flatMap(({ place }) => place.parts));
  const isCovered = places
    .get(WHOLE_NETWORK)!
    .parts.every((part) => part.mw === 0 || covered.has(part));
  const isDeliberate = hasSetting || placed.some(({ column }) => column.numbered);
  const names = someOf(strangers.map(({ name }) => quoted(name)));
  if (placed.length > 0 && (isCovered || isDeliberate)) {
    warnings.push(`Columns that name no area or bus are left out: ${names}.`);
  } else {
    faults.push(
      `No area or zone of the network is named as the profile's ${names}: ${columnsAdvice(strangers[0])}`,
    );
  }
}

/** A total may hold its parts' places, as the whole network does. Anywhere else it would count twice. */
function guardTotals(placement: Placement, { faults, warnings }: Remarks): void {
  const placeOf = (column: ProfileColumn) => placement.get(column)!.place;
  const placed = () => [...placement.keys()].filter(placeOf);
  for (const [place, columns] of groupBy(placed(), (column) => [placeOf(column)!])) {
    const named = columns.filter(({ role }) => role === 'total' || role === 'sum');
    const parts = columns.filter((column) => !named.includes(column));
    const totals =
      parts.length > 0 ? [...named, ...[sumAmong(parts) ?? []].flat()] : named.slice(1);
    for (const total of totals) {
      placement.set(total, { place: null, reason: WHY_LEFT_OUT.total });
      warnings.push(
        `The profile's ${quoted(total.name)} is left out, since it is a total and its parts are at ${describePlace(place)} too.`,
      );
    }
  }

  const total = sumAmong(placed());
  if (!total || total.role === 'load') return;
  const held = new Set(placeOf(total)!.parts);
  if (
    placed().some(
      (column) => column !== total && placeOf(column)!.parts.some((part) => held.has(part)),
    )
  )
    return;
  const doubt = `The profile's ${quoted(total.name)} is the sum of the other columns, yet lands beside them at ${describePlace(placeOf(total)!)}`;
  if (total.role === 'total') faults.push(`${doubt}: in profileColumns, make it "total" or "none"`);
  else warnings.push(`${doubt}. If it is their total, make it "none" in profileColumns.`);
}
