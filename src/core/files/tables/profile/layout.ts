import { quoted } from '../../plain-text';
import type { Heading } from '../headings';
import type { LoadProfile } from '../load-profile';
import type { Row } from '../sheet';
import type { Table } from '../table';
import { isOtherThanLoad, numberedBy } from './column-names';
import { splitRange } from './ranges';
import { findTimeColumns, type TimeColumns } from './time-columns';
import { periodLength, timesOfDay, type TimesOfDay } from './times-of-day';
import { parseClock } from './timestamps';

/** What each column of a profile's table is for. */
export interface Layout {
  kind: LoadProfile['layout'];
  times: TimeColumns;
  /** The columns that name a row's zone. */
  zones: Heading[];
  figures: Heading[];
  /** With a row a day, the time of each of `figures`. */
  across: TimesOfDay | null;
  /** Some column is headed like "Area 1", so the others are optional extras. */
  hasNumberedColumns: boolean;
  /** Columns that may hold something of interest, and are not read. */
  unread: Heading[];
  isWanted(row: Row): boolean;
}

/** The headings over zones' names, the finest division first. They are matched without spaces. */
const ZONE_HEADINGS = [
  /^(?:bus|node)(?:id|no|num|number)?$/,
  /^(?:loadarea|subregion|subba|subzone|forecastarea)$/,
  /^(?:load|weather|bidding|forecast)?zone(?:id|no|num|number|name|code)?$/,
  /^(?:tac)?area(?:id|no|num|number|name|displayname)?$/,
  /^(?:name|subbaname|busname|balancingauthority|respondent|ba|mapcode|country(?:code)?)$/,
  /^(?:region(?:id|name|code)?|areacode|parent|ptid)$/,
];
/** The headings over the load in a row for each zone and time, the most telling first. */
const LOAD_HEADINGS = [
  /^demandadjusted$/,
  /^(?:actual)?(?:total|integrated|operational|metered|instantaneous)?(?:load|demand)(?:value)?$|^[kmg]wh?$|^value$/,
  /load|demand|consumption|power/,
];
const HOUR_HEADING =
  /^(h[ebr]?|hour(?:[ _]?(?:ending|beginning))?|period|p)?[ _]?(\d{1,3})(?:\.0)? ?(\*|[abx]|dst)?$/i;
/** Each row of an AEMO report starts with its kind, the report's two names and its version. */
const AEMO_RECORD_COLUMNS = 4;
const NO_READING = /^(?:|-+|n\/?[ae]|#n\/a|nan|null|none)$/i;
const FIGURE = /^[+−-]?[.,]?\p{Nd}[\p{Nd}\s.,'’]*(?:e[+-]?\d+)?(?: ?[kmg]w)?$/iu;

export function isNoReading(cell: string | number | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && NO_READING.test(cell));
}

export function findLayout(table: Table): Layout {
  const { times, all } = findTimeColumns(table);
  const isWanted = rowFilter(table);
  const sample = table.sample.filter(isWanted);
  const cellsOf = ({ index }: Heading) =>
    sample.map(({ cells }) => cells[index]).filter((it) => !isNoReading(it));
  const holdsText = (heading: Heading) => {
    const cells = cellsOf(heading);
    return cells.length > 0 && !cells.some((cell) => FIGURE.test(String(cell)));
  };
  const columns = table.headings.slice(isAemoReport(table) ? AEMO_RECORD_COLUMNS : 0);
  const others = columns.filter((heading) => !all.has(heading) && heading.text !== '');
  const daily = times.hour ? null : hoursAcross(table, others, times);
  const hasNumberedColumns = !daily && others.some(({ key }) => numberedBy(key));
  const common = { times, across: null, hasNumberedColumns, isWanted };

  let zones = ZONE_HEADINGS.flatMap((pattern) => others.filter((it) => pattern.test(compact(it))));
  zones = zones.filter((heading) => heading.unit === '' && cellsOf(heading).length > 0);
  if (zones.length === 0)
    zones = others.filter((it) => holdsText(it) && tellsRowsApart(it, sample, times)).slice(0, 1);
  if (daily) return { ...common, ...daily, kind: 'daily', zones, unread: [] };

  const figures = others.filter(
    (it) => numberedBy(it.key) || !(zones.includes(it) || holdsText(it)),
  );
  const load =
    zones.length > 0 && !hasNumberedColumns
      ? loadColumn(table, figures, new Set(cellsOf(zones[0])).size > 1)
      : null;
  if (load) {
    const unread = figures.filter(
      (it) => it !== load && /demand|load/.test(it.key) && !isOtherThanLoad(it),
    );
    return { ...common, kind: 'long', zones, figures: [load], unread };
  }
  if (figures.length === 0)
    throw table.headerFault('there is no column of load, such as "Area 1" or "MW"');
  return {
    ...common,
    kind: 'wide',
    zones: [],
    figures,
    unread: others.filter((it) => !figures.includes(it)),
  };
}

function isAemoReport({ headings, sample }: Table): boolean {
  return headings[0].text === 'I' && sample[0].cells[0] === 'D';
}

function compact({ key, unit }: Heading): string {
  return (key || unit).replaceAll(' ', '');
}

/** Leaves out a repeated header, AEMO's comments and second runs, and the EIA's rows of other things. */
function rowFilter(table: Table): (row: Row) => boolean {
  const { headings, sample } = table;
  const hasComments = isAemoReport(table);
  const intervention = headings.find(({ key }) => key === 'intervention');
  const isDemand = (row: Row, { index }: Heading) =>
    /^(?:d|demand)$/i.test(String(row.cells[index]));
  const type = headings.find((it) => it.key === 'type' && sample.some((row) => isDemand(row, it)));
  return (row) =>
    !table.repeatsHeader(row) &&
    (!hasComments || row.cells[0] !== 'C') &&
    (!intervention || String(row.cells[intervention.index]) !== '1') &&
    (!type || isDemand(row, type));
}

/** Whether the first two rows have one time, and differ in this column. */
function tellsRowsApart({ index }: Heading, rows: Row[], times: TimeColumns): boolean {
  const [first, second] = rows;
  if (!second || first.cells[index] === second.cells[index]) return false;
  return Object.values<Heading | undefined>({ ...times }).every(
    (it) => !it || first.cells[it.index] === second.cells[it.index],
  );
}

/** Null if the table is a wide one that only happens to have a column of names. */
function loadColumn(table: Table, figures: Heading[], hasSeveralZones: boolean): Heading | null {
  const loads = figures.filter((heading) => !isOtherThanLoad(heading));
  const choices = [
    ...LOAD_HEADINGS.map((pattern) => loads.filter((heading) => pattern.test(compact(heading)))),
    loads,
    figures.filter(({ key }) => /load|demand/.test(key)),
  ];
  const [first, second] = choices.find((headings) => headings.length > 0) ?? [];
  if (!second) return first ?? null;
  if (!hasSeveralZones) return null;
  throw table.headerFault(
    `both ${quoted(first.text)} and ${quoted(second.text)} could be the load: head one "MW" and the other not`,
  );
}

/** The columns of a table with a row a day, or null if its headings are not the times of a whole day. */
function hoursAcross(table: Table, headings: Heading[], { stamp }: TimeColumns) {
  const hasTime = ({ cells }: Row) =>
    /[ T]0?(?:[1-9]|0:(?!00))(?:\d*:|\d?$)|^\d+[.,]0*[1-9]\d*$/.test(String(cells[stamp!.index]));
  if (stamp && table.sample.some(hasTime)) return null;
  const isClock = (text: string) =>
    splitRange(text) !== null || (/:|\d ?[ap]m$/i.test(text) && parseClock(text) !== null);
  const read = (figures: Heading[], texts: string[], saysEnd: boolean) => ({
    figures,
    across: timesOfDay(texts, saysEnd, (i, cause) =>
      table.headerFault(`${quoted(figures[i].text)} ${cause}`),
    ),
  });

  const clocks = headings.filter((heading) => isClock(bare(heading)));
  if (clocks.length > 1) {
    // A day headed from 00:30 to 00:00 ends at midnight.
    const texts = clocks
      .map(bare)
      .map((text, i) =>
        i === clocks.length - 1 && /^(?:0?0:00(?::00)?|12(?::00)? ?am)$/i.test(text)
          ? '24:00'
          : text,
      );
    return read(clocks, texts, false);
  }

  const figures = headings.filter((heading) => HOUR_HEADING.test(bare(heading)));
  const parts = figures.map((heading) => HOUR_HEADING.exec(bare(heading))!);
  const numbers = [...new Set(parts.map(([, , digits]) => Number(digits)))].sort((a, b) => a - b);
  const count = numbers.length;
  const length = periodLength(count);
  if (
    !length ||
    count * length < 24 * 60 ||
    numbers[0] > 1 ||
    numbers[count - 1] !== numbers[0] + count - 1
  )
    return null;
  // A 25th column that is filled on every day is bus 25.
  const last = figures[parts.findIndex(([, , digits]) => Number(digits) === numbers[count - 1])];
  const isFilled = ({ cells }: Row) =>
    !isNoReading(cells[last.index]) && Number(cells[last.index]) !== 0;
  const days = new Set(table.sample.map(({ cells }) => (stamp ? cells[stamp.index] : cells)));
  if (count * length > 24 * 60 && !parts[0][1] && days.size > 1 && table.sample.every(isFilled))
    return null;
  return read(
    figures,
    parts.map(([, , digits, mark = '']) => digits + mark),
    true,
  );
}

/** A heading without its unit, and with a number in it written plainly. */
function bare({ text }: Heading): string {
  const plain = text.normalize('NFKC').replace(/[ _]?[([]?[kmg]wh?[)\]]?$/i, '');
  return /^[\d.]+(?:e\+?\d+)?$/i.test(plain) ? String(Number(plain)) : plain;
}
