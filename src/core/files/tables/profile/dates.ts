import { LineFault } from '../../input-file';
import type { Heading } from '../headings';
import type { Row } from '../sheet';
import type { Table } from '../table';
import { startsAndLengths } from './ranges';
import type { TimeColumns } from './time-columns';
import { dayStart, MINUTES_A_DAY, monthNamed, parseMoment } from './timestamps';
import type { DateOrder, Moment } from './timestamps';

/** Headings that only ERCOT, PJM, the EIA or NYISO use. All four put the month first. */
const AMERICAN_HEADING =
  /^(?:oper ?day|ptid|dst ?flag|balancing authority|ercot|nyiso|datetime \w+ ept)$/;
const MAX_DAY_NUMBER = 36_600;

export interface Stamp extends Moment {
  lengthMinutes: number | null;
}

/** One order of day and month must fit the whole column. Where both do, more evidence must settle it. */
export function readStamps(
  table: Table,
  rows: Row[],
  column: Heading,
  warnings: string[],
): Stamp[] {
  const ranges = startsAndLengths(rows.map((row) => table.text(row, column)));
  const readings = ordersAllowedBy(column).map((order) => {
    const stamps: Stamp[] = [];
    for (const { start, lengthMinutes } of ranges) {
      const moment = parseMoment(start, order);
      if (!moment) break;
      stamps.push({ ...moment, lengthMinutes });
    }
    return { order, stamps };
  });
  const whole = readings.filter(({ stamps }) => stamps.length === rows.length);
  if (whole.length === 0) {
    const row = rows[Math.max(...readings.map(({ stamps }) => stamps.length))];
    throw table.fault(row, column, 'is not a date and time such as 2030-01-31 13:00');
  }
  let [chosen] = whole;
  const unclear =
    whole[1] && rows.find((_, i) => chosen.stamps[i].minutes !== whole[1].stamps[i].minutes);
  if (unclear && table.headings.some(({ key }) => AMERICAN_HEADING.test(key))) {
    chosen = whole[1];
  } else if (unclear) {
    const unbroken = whole.filter(({ stamps }) => areDaysInARow(stamps));
    if (unbroken.length !== 1) {
      const advice = 'add (DD/MM/YYYY) or (MM/DD/YYYY) to the heading, or write 2030-01-31';
      throw table.fault(unclear, column, `could have its day or its month first: ${advice}`);
    }
    [chosen] = unbroken;
    warnings.push(
      `The profile's dates are read ${chosen.order.replace('-', ' ')}, since its days then follow one another.`,
    );
  }
  const { stamps } = chosen;
  const odd = rows.find((_, i) => stamps[i].hasOffset !== stamps[0].hasOffset);
  if (odd) throw table.fault(odd, column, 'mixes times with and without an offset from UTC');
  return stamps;
}

/** Each row's midnight, from its year, month and day. Without a year, days count from the first of January. */
export function calendarDays(
  table: Table,
  rows: Row[],
  { year, month, day }: TimeColumns,
): number[] {
  if (!day)
    return rows.map((row) =>
      year ? dayStart(table.wholeNumber(row, year, 1900, 9999), 1, 1)! : 0,
    );
  const dates = rows.map((row) => ({
    year: year && table.wholeNumber(row, year, 1900, 9999),
    month: month ? monthNamed(table.text(row, month)) || table.wholeNumber(row, month, 1, 12) : 1,
    day: table.wholeNumber(row, day, 1, month ? 31 : year ? 366 : MAX_DAY_NUMBER),
  }));
  const someYear = dates.some((date) => date.month === 2 && date.day === 29) ? 1972 : 1970;
  const origin = year ? 0 : dayStart(someYear, 1, 1)!;
  return dates.map((date, i) => {
    const start = dayStart(date.year ?? someYear, date.month, month ? date.day : 1);
    if (start !== null) return start - origin + (month ? 0 : (date.day - 1) * MINUTES_A_DAY);
    const written = [date.year, date.month, date.day].filter(Boolean).join('-');
    throw new LineFault(rows[i].line, `there is no such day as ${written}`);
  });
}

function ordersAllowedBy({ text }: Heading): DateOrder[] {
  if (/\bdd?[-/.]mm?\b/i.test(text) && !/y[-/.]/i.test(text)) return ['day-first'];
  if (/\bmm?[-/.]dd?\b/i.test(text)) return ['month-first'];
  return ['day-first', 'month-first'];
}

/** Rows that hold only a date are not enough: they may well be the first of each month. */
function areDaysInARow(stamps: Stamp[]): boolean {
  const days = [...new Set(stamps.map(({ minutes }) => Math.floor(minutes / MINUTES_A_DAY)))];
  days.sort((one, other) => one - other);
  return (
    days.length > 1 && stamps.length > days.length && days.at(-1)! - days[0] === days.length - 1
  );
}
