import type { Heading } from '../headings';
import type { Row } from '../sheet';
import type { Table } from '../table';
import { splitRange } from './ranges';
import { MINUTES_A_DAY, parseClock, parseMoment, type Moment } from './timestamps';

/** The columns that say when a row is. Any may be absent. */
export interface TimeColumns {
  /** A date, perhaps with a time. */
  stamp?: Heading;
  year?: Heading;
  month?: Heading;
  day?: Heading;
  /** An hour, a period or a time of day. */
  hour?: Heading;
  /** The minute or the interval within the hour. */
  part?: Heading;
  /** A time zone, or a flag on the repeated hour. */
  mark?: Heading;
}

const TIME_WORD =
  /date|time|operday|\b(?:start|begin(?:ning)?|end(?:ing)?|day|hours?|hr|he|period|interval|mtu|utc|gmt)\b/;
const LOAD_WORD = /load|demand|forecast|\b[kmg]wh?\b/;
const BOOKKEEPING = /changed|updat|evaluated|posted|publish|created/;
const HOUR =
  /^(?:(?:oper|opr|operating|delivery|local|market) ?)?(?:hours?|hr|he|hb)(?: ?(?:end|ending|begin|beginning|start|starting|number|num|no|index|of day|of year))?(?: (?:[ecmp][sp]t|utc|gmt|local))?$/;
const PERIOD =
  /^(?:(?:settlement|trading|delivery|opr) ?)?(?:period|interval|quarter)(?: ?(?:id|number|no))?$/;
const MINUTE = /^min(?:ute)?s?$/;
const MARK = /^(?:time ?zone|tz|dst ?flag|repeated hour flag)$/;
const END = /(?:\b|hour)end(?:ing)?\b|^he\b/;

/** A header names a time, or at least stands right above one. */
export function isProfileHeader(headings: Heading[], nextRow: Row | undefined): boolean {
  if (headings.length < 2 || headings.some(({ text }) => isWrittenDate(text))) return false;
  return (
    headings.some(({ key }) => TIME_WORD.test(key)) ||
    (nextRow?.cells.some((cell) => isWrittenDate(String(cell))) ?? false)
  );
}

/** The columns to read the time from, and all that hold times, those that are not needed included. */
export function findTimeColumns(table: Table): { times: TimeColumns; all: Set<Heading> } {
  const { headings, sample } = table;
  const textsOf = ({ index }: Heading) => sample.map(({ cells }) => String(cells[index] ?? ''));
  const named = (pattern: RegExp) => headings.filter(({ key }) => pattern.test(key));
  const isTimeHeading = ({ key, unit }: Heading) =>
    TIME_WORD.test(key) && !LOAD_WORD.test(`${key} ${unit}`);

  // A load of 45,000 MW looks like a spreadsheet's date, so a bare number needs a heading as well.
  const stamps = headings.filter((heading) => {
    const first = textsOf(heading).slice(0, 3);
    return isTimeHeading(heading) ? first.some(momentIn) : first.some(isWrittenDate);
  });
  const others = (pattern: RegExp) => named(pattern).filter((it) => !stamps.includes(it));
  const clocks = others(TIME_WORD).filter(
    (heading) => isTimeHeading(heading) && textsOf(heading).some((text) => isClock(text, heading)),
  );
  const [hours, periods] = [others(HOUR), others(PERIOD).filter((it) => !clocks.includes(it))];
  const [[year], [month], [day], [minute], [mark]] = [
    /^year$/,
    /^month$/,
    /^day$/,
    MINUTE,
    MARK,
  ].map(others);
  const all = new Set(
    [...stamps, ...clocks, ...hours, ...periods, year, month, day, minute, mark].filter(Boolean),
  );

  const showsTime = (heading: Heading) =>
    textsOf(heading).some((text) => (momentIn(text)?.minutes ?? 0) % MINUTES_A_DAY !== 0);
  const hasClock = (heading: Heading) => textsOf(heading).some((text) => /\d[:T]\d/.test(text));
  const candidates = stamps.filter(({ key }) => !BOOKKEEPING.test(key));
  const [stamp] = ranked(
    candidates.some(isTimeHeading) || day ? candidates.filter(isTimeHeading) : candidates,
    [(it) => isUtc(it) && (showsTime(it) || hasClock(it)), showsTime, hasClock, isStart],
  );
  const showsMinutes = (heading: Heading) =>
    clocks.includes(heading) && textsOf(heading).some((text) => /^\d+:(?!00)/.test(text));
  const [hour] = ranked(
    [...hours, ...clocks, ...periods],
    [showsMinutes, (it) => !periods.includes(it), isStart],
  );
  const part = hours.includes(hour) ? (minute ?? periods[0]) : undefined;

  if (stamp && (showsTime(stamp) || (isUtc(stamp) && hasClock(stamp) && stamps.length > 1))) {
    return { times: { stamp, mark }, all };
  }
  if (stamp) return { times: { stamp, hour, part, mark }, all };
  // A date column in which no date could be read is still the one whose fault should be named.
  const [unread] = headings.filter(
    (it) =>
      !all.has(it) &&
      isTimeHeading(it) &&
      /date|time|operday/.test(it.key) &&
      !BOOKKEEPING.test(it.key),
  );
  if (unread && !day) return { times: { stamp: unread }, all: all.add(unread) };
  if (!hour && !day) throw table.headerFault('there is no column of dates, times or hours');
  return { times: { year, month, day, hour, part, mark }, all };
}

export function isUtc({ text }: Heading): boolean {
  return /(?<![a-z])(?:utc|gmt)(?![a-z]| ?[+-] ?0?[1-9])|(?<=time)(?:utc|gmt)$/i.test(text);
}

/** Whether a heading says that its times are the ends of their intervals. */
export function namesEnd({ key }: Heading): boolean {
  return END.test(key);
}

/** The first date in a cell, in whichever order its figures can be read. */
function momentIn(text: string): Moment | null {
  const [start] = splitRange(text) ?? [text];
  return parseMoment(start, 'day-first') ?? parseMoment(start, 'month-first');
}

function isWrittenDate(text: string): boolean {
  return !/^[\d.,]*$/.test(text.replace(/^\d+\.\d+\.\d{4}$/, 'date')) && momentIn(text) !== null;
}

function isClock(text: string, { key }: Heading): boolean {
  const [start] = splitRange(text) ?? [text];
  return key === 'time'
    ? /^\d{1,4}$/.test(start) || parseClock(start) !== null
    : /:|[ap]m$/i.test(start) && parseClock(start) !== null;
}

function isStart(heading: Heading): boolean {
  return !namesEnd(heading);
}

/** Those that pass the first test come first, and each later test settles ties. */
function ranked(headings: Heading[], tests: ((heading: Heading) => boolean)[]): Heading[] {
  const score = (heading: Heading) =>
    tests.reduce((sum, test) => 2 * sum + Number(test(heading)), 0);
  return headings
    .map((heading) => ({ heading, score: score(heading) }))
    .sort((one, other) => other.score - one.score)
    .map(({ heading }) => heading);
}
