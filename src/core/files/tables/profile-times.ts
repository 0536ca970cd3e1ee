import { LineFault } from '../input-file';
import type { ColumnSpec, Heading } from './headings';
import type { Row } from './sheet';
import type { Table } from './table';
import { dayStart, monthNamed, parseClock, parseMoment } from './timestamps';
import type { DateOrder, Moment } from './timestamps';

const TIMESTAMP: ColumnSpec = {
  names: ['timestamp', 'time stamp', 'datetime', 'date time'],
  otherwise: /\b(?:timestamp|datetime|date)\b/,
};
/** A whole timestamp when there is no date column. */
const TIME: ColumnSpec = {
  names: ['time', 'hour'],
  otherwise: /\b(?:time|start|beginning|ending)\b/,
};
const YEAR: ColumnSpec = { names: ['year'] };
const MONTH: ColumnSpec = { names: ['month'] };
const DAY: ColumnSpec = { names: ['day'] };
const HOUR: ColumnSpec = {
  names: ['period', 'hour', 'hour ending', 'hour beginning', 'he', 'hr'],
  otherwise: /^(?:time|hour of day|hr end)$/,
};

export const TIME_HEADERS = [[TIMESTAMP], [TIME], [YEAR, MONTH, DAY, HOUR]];

/** The day on which clocks go back has a 25th period. */
const MAX_PERIOD = 25;

/** When each row's hour starts, in minutes since 1970, and the columns that say so. */
export function rowTimes(table: Table): { minutes: number[]; columns: Heading[] } {
  const calendar = [YEAR, MONTH, DAY].flatMap((spec) => table.optionalColumn(spec) ?? []);
  const hour = table.optionalColumn(HOUR);
  const stamp =
    calendar.length === 3 && hour ? null : (table.optionalColumn(TIMESTAMP) ?? table.column(TIME));
  const starts = stamp ? stampedTimes(table, stamp) : calendarDays(table, calendar);
  const columns = [...calendar, ...[stamp, hour].flatMap((column) => column ?? [])];
  const areDays = starts.every((start) => start % (24 * 60) === 0);
  if (!hour || hour === stamp || !areDays) return { minutes: starts, columns };
  return { minutes: timesOfDay(table, hour).map((time, i) => starts[i] + time), columns };
}

function calendarDays(table: Table, [year, month, day]: Heading[]): number[] {
  return table.rows.map((row) => {
    const date = [
      table.wholeNumber(row, year, 1900, 9999),
      monthNamed(table.text(row, month)) || table.wholeNumber(row, month, 1, 12),
      table.wholeNumber(row, day, 1, 31),
    ] as const;
    const start = dayStart(...date);
    if (start === null) throw new LineFault(row.line, `there is no such day as ${date.join('-')}`);
    return start;
  });
}

/** One order of day and month must fit the whole column, and only one. */
function stampedTimes(table: Table, column: Heading): number[] {
  const { rows } = table;
  const inOrder = (order: DateOrder) =>
    rows.map((row) => parseMoment(table.text(row, column), order));
  const readings = [inOrder('day-first'), inOrder('month-first')];
  const [moments, rival] = readings.filter((all): all is Moment[] => !all.includes(null));
  if (!moments) {
    const row = rows[Math.max(...readings.map((all) => all.indexOf(null)))];
    throw table.fault(row, column, 'is not a date and time such as 2030-01-31 13:00');
  }
  const unclear = rival && rows.find((_, i) => moments[i].minutes !== rival[i].minutes);
  if (unclear) {
    throw table.fault(unclear, column, 'could have its day or its month first: write 2030-01-31');
  }
  const odd = rows.find((_, i) => moments[i].hasOffset !== moments[0].hasOffset);
  if (odd) throw table.fault(odd, column, 'mixes times with and without an offset from UTC');
  return moments.map(({ minutes }) => minutes);
}

/** Hours run from 0 to 23 or from 1 to 24. The figures tell which, or failing them the heading. */
function timesOfDay(table: Table, column: Heading): number[] {
  const timeOf = (row: Row) => {
    const text = table.text(row, column);
    if (!/:|[ap]m$/i.test(text)) return 60 * table.wholeNumber(row, column, 0, MAX_PERIOD);
    const time = parseClock(text);
    if (time === null) throw table.fault(row, column, 'is not a time such as 13:00');
    return time;
  };
  const times = table.rows.map(timeOf);
  const last = times.findIndex((time) => time >= 24 * 60);
  const hasZero = times.includes(0);
  if (hasZero && last >= 0) {
    throw table.fault(table.rows[last], column, 'is past the end of a day whose hours start at 0');
  }
  const marksEnd = !hasZero && (last >= 0 || /^(?:period|he|hour ending|hr end)$/.test(column.key));
  return marksEnd ? times.map((time) => time - 60) : times;
}
