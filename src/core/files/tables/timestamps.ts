export type DateOrder = 'day-first' | 'month-first';

export interface Moment {
  /** Since 1970: in UTC if the text gives an offset, and otherwise as the clock read. */
  minutes: number;
  hasOffset: boolean;
}

const MINUTES_A_DAY = 24 * 60;
const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
/** Spreadsheets count days from the end of 1899. These are the years from 1954 to 2118. */
const SERIAL_DAYS = { least: 20_000, most: 80_000, at1970: 25_569 };
const MAX_TIMESTAMP_LENGTH = 60;

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)|^(\d{4})(\d\d)(\d\d)(?!\d)/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const DAY_THEN_NAME = /^(\d\d?)[- ]?([a-z]{3,9})\.?[- ]?(\d{4}|\d\d)(?!\d)/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?),? (\d{4})/;
const CLOCK = /^(\d\d?)(?::?(\d\d)(?::?00(?:[.,]0+)?)?)? ?([ap]m)?$/;
const OFFSET = / ?(?:(?:utc|gmt)?([+-])(\d\d):?(\d\d)?|z|utc|gmt)$/;

/** A date, with or without a time. Null if it is none, when its figures are taken in this order. */
export function parseMoment(cell: string, order: DateOrder): Moment | null {
  if (cell.length > MAX_TIMESTAMP_LENGTH) return null;
  const text = cell.normalize('NFKC').toLowerCase();
  const serial = /^\d+(?:[.,]\d+)?$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (serial >= SERIAL_DAYS.least && serial <= SERIAL_DAYS.most) {
    // A serial written to two decimals is up to seven minutes out, so take the quarter hour.
    const quarters = Math.round((serial - SERIAL_DAYS.at1970) * 96);
    return { minutes: quarters * 15, hasOffset: false };
  }

  const date = dateAtStart(text, order);
  const midnight = date && dayStart(date.year, date.month, date.day);
  if (!date || midnight === null) return null;
  const rest = text.slice(date.length).replace(/^(?:t|,? +|:)/, '');
  const offset = OFFSET.exec(rest);
  const clock = rest.slice(0, offset?.index);
  const time = clock === '' ? 0 : parseClock(clock);
  if (time === null) return null;
  const [, sign, hours = 0, minutes = 0] = offset ?? [];
  const ahead = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return { minutes: midnight + time - ahead, hasOffset: offset !== null };
}

/** Minutes after midnight, up to 24:00. */
export function parseClock(text: string): number | null {
  const [, hours, minutes = 0, half] = CLOCK.exec(text.toLowerCase()) ?? [];
  if (hours === undefined || Number(minutes) > 59 || (half && Number(hours) > 12)) return null;
  const hour = half ? (Number(hours) % 12) + (half === 'pm' ? 12 : 0) : Number(hours);
  const time = hour * 60 + Number(minutes);
  return time <= MINUTES_A_DAY ? time : null;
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

export function formatMinutes(minutes: number): string {
  return new Date(minutes * 60_000).toISOString().slice(0, -8).replace('T', ' ');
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
