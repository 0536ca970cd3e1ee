import { startsAndLengths } from './ranges';
import { MINUTES_A_DAY, parseClock, PASS, withoutMark, type ClockReading } from './timestamps';

export interface TimeOfDay extends ClockReading {
  /** Null unless the file states it. */
  lengthMinutes: number | null;
}

export interface TimesOfDay {
  times: TimeOfDay[];
  /** Each time is the end of its interval, as in a day that runs from 00:15 to 24:00. */
  areEnds: boolean;
}

/** Makes the refusal for the text at this place in a list. */
export type Refuse = (place: number, cause: string) => Error;

/** The lengths that numbered periods can have, in minutes. */
const PERIOD_MINUTES = [30, 15, 10, 5];
const MAX_HOUR = 25;

/** Hours, numbered periods or clock times, as minutes after midnight. `saysEnd` is what the heading suggests. */
export function timesOfDay(texts: string[], saysEnd: boolean, refuse: Refuse): TimesOfDay {
  const ranges = startsAndLengths(texts);
  const isClock = ranges.some(({ start }, i) => start !== texts[i] || /:|\d ?[ap]m\b/i.test(start));
  const isMilitary =
    texts.every((text) => /^(?:0|\d\d?00)$/.test(text)) && texts.some((text) => text.length > 2);
  if (!isClock && !isMilitary)
    return numberedTimes(
      texts.map((text, i) => numberIn(text, i, refuse)),
      saysEnd,
      refuse,
    );

  const times = ranges.map(({ start, lengthMinutes }, i) => {
    const time = parseClock(start);
    if (time === null) throw refuse(i, 'is not a time such as 13:00');
    return { ...time, lengthMinutes };
  });
  const isRange = ranges[0].start !== texts[0];
  const minutes = times.map((time) => time.minutes);
  return { times, areEnds: !isRange && countsFromOne(minutes, MINUTES_A_DAY, saysEnd, refuse) };
}

/** A whole number, perhaps as "HE 2" or with the mark of a repeated hour. */
export function numberIn(cell: string, place: number, refuse: Refuse) {
  const { text, pass } = withoutMark(cell.normalize('NFKC').toLowerCase());
  const digits = /^(?:h[ebr]?|hour|period)? ?(\d{1,3}(?:[,. ]\d{3})|\d{1,7})(?:[.,]0+)?$/.exec(
    text,
  )?.[1];
  if (digits === undefined) throw refuse(place, 'is not a whole number, or a time such as 13:00');
  return { number: Number(digits.replace(/\.000$|\D/, '')), pass };
}

/** The minutes in each of so many periods a day. The day on which clocks go back has an hour more. */
export function periodLength(count: number): number | undefined {
  if (count <= MAX_HOUR) return 60;
  return PERIOD_MINUTES.find((minutes) => Math.abs(count * minutes - MINUTES_A_DAY) <= 60);
}

export function greatest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}

function numberedTimes(
  cells: { number: number; pass: number }[],
  saysEnd: boolean,
  refuse: Refuse,
) {
  const numbers = cells.map(({ number }) => number);
  const last = greatest(numbers);
  const length = periodLength(last);
  // One mistyped hour must not turn a day of hours into half a day of half hours.
  if (!length || (length < 60 && new Set(numbers).size <= MAX_HOUR + 1 && numbers.length > 1)) {
    const cause =
      'ends no day of 24 hours, or of 48, 96, 144 or 288 periods: give times such as 13:30';
    throw refuse(numbers.indexOf(last), cause);
  }
  const first = Number(
    countsFromOne(numbers, MINUTES_A_DAY / length, saysEnd || length < 60, refuse),
  );
  const times = cells.map(({ number, pass }) => {
    const minutes = (number - first) * length;
    // A 25th hour reads as the next day's first, and comes before it.
    return {
      minutes,
      pass: minutes >= MINUTES_A_DAY ? PASS.summer : pass,
      lengthMinutes: length < 60 ? length : null,
    };
  });
  return { times, areEnds: false };
}

/** Hours run from 0 to 23 or from 1 to 24. The figures tell which, or failing them the heading. */
function countsFromOne(
  values: number[],
  dayEnd: number,
  saysEnd: boolean,
  refuse: Refuse,
): boolean {
  const last = values.findIndex((value) => value >= dayEnd);
  const hasZero = values.includes(0);
  if (hasZero && last >= 0) throw refuse(last, 'is past the end of a day whose hours start at 0');
  return !hasZero && (last >= 0 || saysEnd);
}
