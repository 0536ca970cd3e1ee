import { MINUTES_A_DAY, parseClock } from './timestamps';

const MAX_RANGE_LENGTH = 120;
const BETWEEN = / (?:[-–—]|to) |[–—]|(?<=:\d\dZ?)\/(?=\d{4}-)/;
const BARE_HYPHEN = /^(|.* )(\d\d?:\d\d)-(\d\d?:\d\d)$/;

/** The two ends of a range such as "00:00 - 01:00", or null if the text is none. */
export function splitRange(text: string): [string, string] | null {
  if (text.length > MAX_RANGE_LENGTH) return null;
  const [start, end] = text.split(BETWEEN);
  if (end !== undefined) return /\d:\d|^\d\d?$/.test(start) ? [start.trim(), end.trim()] : null;
  const [, date, from, until] = BARE_HYPHEN.exec(text) ?? [];
  return date === '' ? [from, until] : null;
}

/**
 * Each text's start, and its length in minutes if it is a range. "2030-01-31 04:00-05:00" could also
 * hold an offset from UTC, so it is a range only if every row ends within an hour of its start.
 */
export function startsAndLengths(
  texts: string[],
): { start: string; lengthMinutes: number | null }[] {
  const hyphenated = (text: string): [string, string] | null => {
    const [, date, from, until] = BARE_HYPHEN.exec(text.slice(0, MAX_RANGE_LENGTH)) ?? [];
    return from && (minutesBetween(from, until) ?? Infinity) <= 60 ? [date + from, until] : null;
  };
  const split = texts.length > 1 && texts.every(hyphenated) ? hyphenated : splitRange;
  return texts.map((text) => {
    const range = split(text);
    const minutes = range && minutesBetween(...range);
    // A range across a change of the clocks reads an hour too long or too short.
    const length = minutes === null ? null : minutes % 60 || 60;
    return {
      start: range?.[0] ?? text,
      lengthMinutes: length && 60 % length === 0 ? length : null,
    };
  });
}

function minutesBetween(start: string, end: string): number | null {
  const [from, until] = [start, end].map((text) =>
    parseClock(/\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?/i.exec(text)?.[0] ?? ''),
  );
  return from && until && (until.minutes - from.minutes + MINUTES_A_DAY) % MINUTES_A_DAY;
}
