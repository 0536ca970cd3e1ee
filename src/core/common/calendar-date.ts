import { shape } from './json-shape';

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Whether this is a real day, written YYYY-MM-DD. Such dates compare as text. */
export function isCalendarDate(raw: unknown): raw is string {
  const parts = typeof raw === 'string' && /^([1-9]\d{3})-(\d\d)-(\d\d)$/.exec(raw);
  if (!parts) return false;
  const [year, month, day] = parts.slice(1).map(Number);
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= DAYS_IN_MONTH[month - 1] + Number(month === 2 && isLeapYear);
}

export const calendarDate = shape<string>('a date, such as "2028-01-01"', isCalendarDate);
