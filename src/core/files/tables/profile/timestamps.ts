export type DateOrder = 'day-first' | 'month-first';

/** Where a time stands among others that read the same, on the night when the clocks go back. */
export const PASS = { summer: -1, unmarked: 0, repeat: 1 };

export interface ClockReading {
  minutes: number;
  /** One of `PASS`. */
  pass: number;
}

/** Its `minutes` count from 1970: in UTC if the text gives an offset, and otherwise as the clock read. */
export interface Moment extends ClockReading {
  hasOffset: boolean;
}

export const MINUTES_A_DAY = 24 * 60;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** Spreadsheets count days from the end of 1899. These are the years from 1954 to 2118. */
const SERIAL_DAYS = { least: 20_000, most: 80_000, at1970: 25_569 };
const MAX_TIMESTAMP_LENGTH = 60;
/** Spreadsheets and loggers drift by less than this, as in 01:59:59.997. */
const DRIFT_SECONDS = 10;

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)|^(\d{4})(\d\d)(\d\d)(?=(?:\d\d){0,3}(?!\d))/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)[- ]?([a-z]{3,9})\.?[- ]?(\d{4}|\d\d)(?!\d)/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK = /^(\d\d?)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)? ?([ap]m)?$/;
const OFFSET = / ?(?:(?:utc|gmt)?([+-])(\d\d):?(\d\d)?|z|\(?(?:utc|gmt)\)?)$/;
const SUMMER_TIME = /^(?:(?:[aecmp]|a[ec]|ak|nz)dt|[cew]est|bst|a)$/;
const STANDARD_TIME = /^(?:(?:[aecmph]|a[ecw]|ak|nz)st|[ecmp]p?t|[cew]et)$/;
/** ERCOT marks the repeated hour with "DST", or with "Y" in a column of its own. */
const REPEAT = /^(?:dst|y|yes|true|[*xb])$/;
const TRAILING_MARK = /(?<=[\dm]) ?\(?((?![ap]m\b)[a-z]{1,4}|\*)\)?$/;

/** A date, with or without a time. Null if it is none, when its figures are taken in this order. */
export function parseMoment(cell: string, order: DateOrder): Moment | null {
  if (cell.length > MAX_TIMESTAMP_LENGTH) return null;
  const text = cell.normalize('NFKC').toLowerCase().replace(WEEKDAY, '');
  const serial = serialMinutes(text);
  if (serial !== null) return { minutes: serial, pass: PASS.unmarked, hasOffset: false };

  const date = dateAtStart(text, order);
  const midnight = date && dayStart(date.year, date.month, date.day);
  if (!date || midnight === null) return null;
  const rest = text.slice(date.length).replace(/^(?:t|,? +|[:_])/, '');
  const offset = OFFSET.exec(rest);
  const clock = rest.slice(0, offset?.index);
  const time = parseClock(clock || '0');
  if (time === null) return null;
  const [, sign, hours = 0, minutes = 0] = offset ?? [];
  const ahead = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return { minutes: midnight + time.minutes - ahead, pass: time.pass, hasOffset: offset !== null };
}

/**
 * Minutes after midnight, up to the 25:00 of the day on which clocks go back. A time well inside a
 * minute is put at the middle of it, so that it is never taken for the start of an interval.
 */
export function parseClock(cell: string): ClockReading | null {
  const { text, pass } = withoutMark(cell.toLowerCase());
  const [, hours, minutes = 0, secondsText = '0', half] = CLOCK.exec(text) ?? [];
  const seconds = Number(secondsText.replace(',', '.'));
  if (hours === undefined || Number(minutes) > 59 || seconds > 60) return null;
  if (half && Number(hours) > 12) return null;
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  const isDrift = seconds < DRIFT_SECONDS || seconds > 60 - DRIFT_SECONDS;
  const time = hour * 60 + Number(minutes) + (isDrift ? Math.round(seconds / 60) : 0.5);
  return time <= MINUTES_A_DAY + 60 ? { minutes: time, pass } : null;
}

/** Takes a time zone's name, or the mark of a repeated hour, off the end of a time in lower case. */
export function withoutMark(text: string): { text: string; pass: number } {
  const mark = TRAILING_MARK.exec(text);
  const pass = mark && passMarkedBy(mark[1]);
  if (!mark || pass === null) return { text, pass: PASS.unmarked };
  return { text: text.slice(0, mark.index), pass };
}

/** Null if the word is no such mark. */
export function passMarkedBy(word: string): number | null {
  if (SUMMER_TIME.test(word)) return PASS.summer;
  if (REPEAT.test(word)) return PASS.repeat;
  return STANDARD_TIME.test(word) ? PASS.unmarked : null;
}

function serialMinutes(text: string): number | null {
  const serial = /^\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!(serial >= SERIAL_DAYS.least && serial <= SERIAL_DAYS.most)) return null;
  // A serial written to two decimals is up to seven minutes out, so take the quarter hour.
  const unit = /[.,]\d\d(?!0*[1-9])/.test(text) ? 15 : 5;
  return unit * Math.round(((serial - SERIAL_DAYS.at1970) * MINUTES_A_DAY) / unit);
}

/** Minutes since 1970, or null if the calendar has no such day. */
export function dayStart(year: number, month: number, day: number): number | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
  return exists ? date.getTime() / 60_000 : null;
}

/** From 1, or 0 if it names no month. */
export function monthNamed(name: string): number {
  return MONTHS.indexOf(name.slice(0, 3).toLowerCase()) + 1;
}

function dateAtStart(text: string, order: DateOrder) {
  const date = (
    { 0: whole }: RegExpExecArray,
    year: string,
    month: string | number,
    day: string,
  ) => ({
    length: whole.length,
    year: Number(year) + (year.length === 2 ? 2000 : 0),
    month: Number(month),
    day: Number(day),
  });
  let m: RegExpExecArray | null;
  if ((m = YEAR_FIRST.exec(text))) return date(m, m[1] ?? m[5], m[3] ?? m[6], m[4] ?? m[7]);
  if ((m = DAY_THEN_NAME.exec(text))) return date(m, m[3], monthNamed(m[2]), m[1]);
  if ((m = NAME_THEN_DAY.exec(text))) return date(m, m[3], monthNamed(m[1]), m[2]);
  if (!(m = YEAR_LAST.exec(text))) return null;
  // No country that writes dates with points puts the month first.
  const isDayFirst = order === 'day-first' || m[2] === '.';
  return isDayFirst ? date(m, m[4], m[3], m[1]) : date(m, m[4], m[1], m[3]);
}
