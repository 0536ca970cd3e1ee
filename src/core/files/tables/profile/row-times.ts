import type { Heading } from '../headings';
import type { Timeline } from '../load-profile';
import type { Row } from '../sheet';
import type { Table } from '../table';
import { calendarDays, readStamps } from './dates';
import { isUtc, namesEnd, type TimeColumns } from './time-columns';
import { greatest, numberIn, timesOfDay, type Refuse, type TimesOfDay } from './times-of-day';
import { MINUTES_A_DAY, PASS, passMarkedBy } from './timestamps';

/** As `TimesOfDay`, but counting from 1970, or from the first midnight if there are no dates. */
export interface RowTimes extends TimesOfDay {
  clock: Timeline['clock'];
}

/** AEMO dates each interval by its end, under headings that do not say so. */
const AEMO_STAMP = /^(?:settlement ?date|interval datetime)$/;

export function rowTimes(
  table: Table,
  rows: Row[],
  columns: TimeColumns,
  warnings: string[],
): RowTimes {
  const { stamp, year, mark } = columns;
  const stamps = stamp && readStamps(table, rows, stamp, warnings);
  const days = stamps?.map(({ minutes }) => minutes) ?? calendarDays(table, rows, columns);
  const hour = days.every((start) => start % MINUTES_A_DAY === 0) ? columns.hour : undefined;

  let { times, areEnds }: TimesOfDay = {
    times: stamps ?? days.map((minutes) => ({ minutes, pass: PASS.unmarked, lengthMinutes: null })),
    areEnds:
      !!stamp && !stamps?.[0].lengthMinutes && (namesEnd(stamp) || AEMO_STAMP.test(stamp.key)),
  };
  if (hour) {
    ({ times, areEnds } = timesAfterMidnight(table, rows, { ...columns, hour }, days));
    times.forEach((time, i) => (time.minutes += days[i]));
  }
  if (mark) {
    times.forEach(
      (time, i) => (time.pass = passMarkedBy(table.text(rows[i], mark).toLowerCase()) ?? time.pass),
    );
  }
  const isInUtc = stamps?.[0].hasOffset || [hour ?? stamp].some((it) => it && isUtc(it));
  return { times, areEnds, clock: !stamp && !year ? 'undated' : isInUtc ? 'utc' : 'local' };
}

function timesAfterMidnight(
  table: Table,
  rows: Row[],
  { stamp, day, hour, part }: TimeColumns & { hour: Heading },
  days: number[],
): TimesOfDay {
  const textsOf = (column: Heading) => rows.map((row) => table.text(row, column));
  const refusing =
    (column: Heading): Refuse =>
    (place, cause) =>
      table.fault(rows[place], column, cause);
  const numbersOf = (column: Heading) =>
    textsOf(column).map((text, i) => numberIn(text, i, refusing(column)).number);

  const texts = textsOf(hour);
  const areNumbers = texts.every((text) => /^[\d,. ]+$/.test(text));
  const isPeriod = /period|interval/.test(hour.key);
  let hours: TimesOfDay;
  if (areNumbers && !stamp && !day) {
    if (isPeriod)
      throw table.headerFault(
        `the length of a ${hour.key} is unknown: add a column of dates, or head it "Hour"`,
      );
    hours = runningHours(numbersOf(hour), days, refusing(hour));
  } else if (areNumbers && runAcrossDays(numbersOf(hour), days)) {
    hours = runningHours(numbersOf(hour), days, refusing(hour), 24);
  } else {
    hours = timesOfDay(
      texts,
      namesEnd(hour) || /number/.test(hour.key) || (isPeriod && areNumbers),
      refusing(hour),
    );
  }
  // Where nearly every hour has one row, a column such as "Min" or "Interval" means something else.
  const hourCount = new Set(hours.times.map(({ minutes }, i) => days[i] + minutes)).size;
  if (!part || hourCount > 0.75 * rows.length) return hours;

  const parts = numbersOf(part);
  const last = greatest(parts);
  const areMinutes = part.key.startsWith('min') || (last > 12 && parts.every((it) => it % 5 === 0));
  if (!areMinutes && last > 12) return timesOfDay(textsOf(part), true, refusing(part));
  const first = parts.includes(0) ? 0 : 1;
  const lengthMinutes = areMinutes ? null : 60 / (last - first + 1);
  if (lengthMinutes === null ? last > 60 : ![60, 30, 15, 10, 5].includes(lengthMinutes)) {
    throw refusing(part)(
      parts.indexOf(last),
      'is neither a minute nor the last of 2, 4, 6 or 12 intervals in an hour',
    );
  }
  const times = hours.times.map(({ minutes, pass }, i) => ({
    minutes:
      minutes -
      (hours.areEnds ? 60 : 0) +
      (lengthMinutes ? (parts[i] - first) * lengthMinutes : parts[i]),
    pass,
    lengthMinutes,
  }));
  return { times, areEnds: areMinutes && last === 60 };
}

/** Hours numbered straight through, as from 1 to 8,760. Beside dates, they wrap round at 24. */
function runningHours(
  numbers: number[],
  days: number[],
  refuse: Refuse,
  wrap = Infinity,
): TimesOfDay {
  const first = numbers.includes(0) ? 0 : 1;
  const seen = new Set<number>();
  const times = numbers.map((number, i) => {
    const minutes = ((number - first) % wrap) * 60;
    if (seen.has(days[i] + minutes) && wrap === Infinity)
      throw refuse(i, 'comes twice: add a column of dates');
    seen.add(days[i] + minutes);
    return { minutes, pass: PASS.unmarked, lengthMinutes: null };
  });
  return { times, areEnds: false };
}

/** Whether the numbers go on rising from one day to the next, 24 to a day. */
function runAcrossDays(numbers: number[], days: number[]): boolean {
  const first = numbers.includes(0) ? 0 : 1;
  const origin = (i: number) => days[i] - Math.floor((numbers[i] - first) / 24) * MINUTES_A_DAY;
  return days.some((day) => day !== days[0]) && numbers.every((_, i) => origin(i) === origin(0));
}
