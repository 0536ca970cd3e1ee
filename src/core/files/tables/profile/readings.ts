import { Refusal } from '../../../common/refusal';
import { LineFault } from '../../input-file';
import { quoted } from '../../plain-text';
import type { Heading } from '../headings';
import type { Row } from '../sheet';
import type { Table } from '../table';
import { isOtherThanLoad, numberedBy } from './column-names';
import { isNoReading, type Layout } from './layout';

const MAX_READINGS = 20_000_000;
const MAX_ZONES = 100_000;
const POWER_OR_ENERGY = /(?<![a-z])([kmg]w)(h?)(?![a-z])/;

/** A table's figures, gathered in one pass without keeping its rows. */
export interface Readings {
  /** The first row of each time. A time has a second entry if some zone has it twice. */
  timeRows: Row[];
  /** The entries of `timeRows` that are such second ones. */
  repeats: Set<number>;
  zones: ZoneReadings[];
  /** Optional columns that turned out not to hold load. */
  unreadable: Set<Heading>;
}

export interface ZoneReadings {
  /** Its cell in each of the layout's zone columns. */
  names: string[];
  /** For each of the layout's columns of figures, a value for each of `timeRows`, or NaN. */
  figures: Float64Array[];
  /** Which of `timeRows` it has a row for. */
  hasRow: Uint8Array;
}

export function checkReadingCount(count: number): void {
  if (count <= MAX_READINGS) return;
  throw new Refusal(
    'too-large',
    `the profile has more than ${MAX_READINGS} readings (intervals times columns)`,
  );
}

/** Whether a column holds the energy of each interval, and not its power. */
export function isEnergy({ unit }: Heading): boolean {
  return POWER_OR_ENERGY.exec(unit)?.[2] === 'h';
}

export function gatherReadings(table: Table, layout: Layout): Readings {
  const timeColumns = Object.values<Heading | undefined>({ ...layout.times }).filter(
    (it) => it !== undefined,
  );
  const timeWidth = Math.max(...timeColumns.map(({ index }) => index)) + 1;
  const timeRows: Row[] = [];
  const repeatOf = new Map<number, number>();
  const zones: ZoneReadings[] = [];
  const unreadable = new Set<Heading>();
  const readers = layout.figures.map((heading) => figureReader(table, layout, heading, unreadable));

  const addTime = ({ line, cells }: Row) => {
    checkReadingCount((timeRows.length + 1) * zones.length * readers.length);
    return timeRows.push({ line, cells: cells.slice(0, timeWidth) }) - 1;
  };
  const knownTime = memoByCells(timeColumns, addTime);
  const zoneOf = memoByCells(layout.zones, (row) => {
    if (zones.length === MAX_ZONES)
      throw new LineFault(row.line, `there are more than ${MAX_ZONES} zones`, 'too-large');
    checkReadingCount(timeRows.length * (zones.length + 1) * readers.length);
    const names = layout.zones.map((column) => table.text(row, column));
    zones.push({
      names,
      figures: readers.map(() => new Float64Array(0)),
      hasRow: new Uint8Array(0),
    });
    return zones.at(-1)!;
  });

  table.forEachRow((row) => {
    if (!layout.isWanted(row)) return;
    const zone = zoneOf(row);
    let time = layout.zones.length === 0 ? addTime(row) : knownTime(row);
    if (zone.hasRow[time]) {
      if (!repeatOf.has(time)) repeatOf.set(time, addTime(row));
      time = repeatOf.get(time)!;
      if (zone.hasRow[time]) throw thirdRowFault(row, zone);
    }
    if (time >= zone.hasRow.length) grow(zone, 2 * time + 2);
    zone.hasRow[time] = 1;
    for (let i = 0; i < readers.length; i++) zone.figures[i][time] = readers[i](row);
  });
  for (const zone of zones) if (zone.hasRow.length < timeRows.length) grow(zone, timeRows.length);
  return { timeRows, repeats: new Set(repeatOf.values()), zones, unreadable };
}

/**
 * Published data has holes, so a blank is a missing reading. A column headed like "Area 1" was made for
 * the study, and there it is a mistake, unless the whole row is blank.
 */
function figureReader(table: Table, layout: Layout, heading: Heading, unreadable: Set<Heading>) {
  const isNumbered = layout.kind === 'wide' && numberedBy(heading.key) !== null;
  const isOptional =
    layout.kind === 'wide' &&
    !isNumbered &&
    (layout.hasNumberedColumns || isOtherThanLoad(heading));
  const column = { ...heading, unit: powerUnit(heading, isNumbered) };
  const isRowBlank = (row: Row) =>
    layout.figures.every(({ index }) => isNoReading(row.cells[index]));
  return (row: Row): number => {
    if (isNoReading(row.cells[column.index]) && (!isNumbered || isRowBlank(row))) return NaN;
    if (isOptional && unreadable.has(heading)) return NaN;
    try {
      return table.megawatts(row, column, -Infinity);
    } catch (error) {
      if (!isOptional || !(error instanceof Refusal)) throw error;
      unreadable.add(heading);
      return NaN;
    }
  };
}

/** In a name such as "Zone K" or "Coast (Texas)", what looks like a unit is none. */
function powerUnit({ unit }: Heading, isNumbered: boolean): string {
  const power = POWER_OR_ENERGY.exec(unit)?.[1];
  if (power && !/\/|per /.test(unit)) return power;
  const isPerUnit = /^(?:p\.?u\.?|per unit)$/.test(unit);
  return !isPerUnit && (isNumbered || isOtherThanLoad({ index: 0, text: '', key: '', unit }))
    ? unit
    : '';
}

/** Calls `create` once for each different set of cells in these columns. */
function memoByCells<Value>(columns: Heading[], create: (row: Row) => Value): (row: Row) => Value {
  const known = new Map<string, Value>();
  let last: { row: Row; value: Value } | undefined;
  return (row) => {
    if (last && columns.every(({ index }) => row.cells[index] === last!.row.cells[index]))
      return last.value;
    const key = columns.map(({ index }) => row.cells[index]).join('\0');
    const value = known.get(key) ?? create(row);
    known.set(key, value);
    last = { row, value };
    return value;
  };
}

function grow(zone: ZoneReadings, length: number): void {
  const hasRow = new Uint8Array(length);
  hasRow.set(zone.hasRow);
  zone.hasRow = hasRow;
  zone.figures = zone.figures.map((values) => {
    const grown = new Float64Array(length).fill(NaN);
    grown.set(values);
    return grown;
  });
}

function thirdRowFault({ line }: Row, { names }: ZoneReadings): LineFault {
  const advice =
    'keep one row for each zone and time, or head the column that tells them apart "Zone" or "Hour"';
  return new LineFault(line, `${quoted(names[0])} has this time for the third time: ${advice}`);
}
