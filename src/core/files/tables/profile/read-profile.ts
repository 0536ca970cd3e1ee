import { LineFault, MAX_PROFILE_BYTES } from '../../input-file';
import { quoted, someOf } from '../../plain-text';
import type { TableKind } from '../find-table';
import type { Heading } from '../headings';
import { describeLength, formatTime, type LoadProfile } from '../load-profile';
import type { Table } from '../table';
import { identifyHeadings, identifyZones } from './columns';
import { findLayout, type Layout } from './layout';
import { spreadLongerReadings, type Series } from './longer-readings';
import { gatherReadings, isEnergy, type Readings } from './readings';
import { rowTimes, type RowTimes } from './row-times';
import { isProfileHeader } from './time-columns';
import { buildTimeline, type BuiltTimeline, type FileTime } from './timeline';
import { MINUTES_A_DAY, PASS } from './timestamps';
import { markTotals } from './totals';

const MAX_TIMES = 1_100_000;
/** With more repeated times than this, some column that tells the rows apart has been missed. */
const MAX_REPEATED_SHARE = 0.25;

export const PROFILE: TableKind<LoadProfile> = {
  headers: isProfileHeader,
  needs:
    'a time, such as "timestamp" or "date" and "hour", and load, such as "area 1" or "zone" and "MW"',
  limits: { bytes: MAX_PROFILE_BYTES, rows: 5_000_000, cells: 50_000_000 },
  read: readProfileTable,
};

function readProfileTable(table: Table): LoadProfile {
  const layout = findLayout(table);
  const readings = gatherReadings(table, layout);
  if (readings.timeRows.length === 0)
    throw table.headerFault('there are no rows of load under the header');
  if (readings.timeRows.length * (layout.across?.times.length ?? 1) > MAX_TIMES) {
    throw new LineFault(
      readings.timeRows.at(-1)!.line,
      `the profile has more than ${MAX_TIMES} times`,
      'too-large',
    );
  }
  const warnings: string[] = [];
  const dated = rowTimes(table, readings.timeRows, layout.times, warnings);
  const areEnds = layout.across?.areEnds ?? dated.areEnds;
  const allTimes = fileTimes(layout, readings, dated);

  const identities =
    layout.kind === 'wide'
      ? identifyHeadings(table, layout.figures)
      : identifyZones(layout, readings.zones);
  const read = seriesOf(layout, readings).map((series, i) => ({
    ...series,
    identity: identities[i],
  }));
  const kept = read.filter(
    ({ heading, values }) =>
      !readings.unreadable.has(heading) &&
      values.some((it, i) => i < allTimes.length && !Number.isNaN(it)),
  );
  const loads = kept.filter(({ identity }) => identity.role === 'load');
  if (loads.length === 0) throw table.headerFault('there is no column with figures of load');

  const filled = [...allTimes.keys()].filter((i) =>
    loads.some(({ values }) => !Number.isNaN(values[i])),
  );
  const times = filled.map((i) => allTimes[i]);
  const built = buildTimeline(times, dated.clock, areEnds);
  if (!layout.hasNumberedColumns) refuseManyRepeats(built);
  const statedMinutes = built.timeline.lines.map((): number | null => null);
  times.forEach(({ lengthMinutes }, i) => (statedMinutes[built.intervalOf[i]] ??= lengthMinutes));
  const inOrder = kept.map(({ values, isEnergy }) => ({
    values: byInterval(values, filled, built),
    isEnergy,
  }));
  const { timeline, loadsMw, isMixed } = spreadLongerReadings(built.timeline, inOrder, {
    areEnds,
    statedMinutes,
  });

  const columns = kept.map(({ identity }, i) => ({ ...identity, loadMw: loadsMw[i] }));
  markTotals(columns);
  const unread = [
    ...layout.unread.map(({ text }) => text),
    ...read.filter((series) => !kept.includes(series)).map(({ identity }) => identity.name),
  ];
  warnings.push(...built.warnings);
  if (layout.kind !== 'daily' && filled.length < allTimes.length) {
    const isFilled = new Set(filled);
    const lines = allTimes.flatMap(({ line }, i) => (isFilled.has(i) ? [] : line));
    warnings.push(
      `These lines of the profile have no reading, and are left out: ${someOf(lines)}.`,
    );
  }
  if (isMixed) {
    warnings.push(
      `Some of the profile's readings cover more than its step of ${describeLength(timeline.stepMinutes)}. Each counts for its own length.`,
    );
  }
  if (unread.length > 0)
    warnings.push(`These columns are not read as load: ${someOf(unread.map(quoted))}.`);
  const timeHeadings = Object.values<Heading | undefined>({ ...layout.times }).flatMap(
    (it) => it?.key ?? [],
  );
  return { layout: layout.kind, timeHeadings, timeline, columns, warnings };
}

/** With a row a day, each row gives a time for each of its columns. */
function fileTimes(
  { across, zones }: Layout,
  { timeRows, repeats }: Readings,
  { times }: RowTimes,
): FileTime[] {
  return timeRows.flatMap(({ line }, row) => {
    const occurrence = zones.length === 0 ? row : Number(repeats.has(row));
    if (!across) return { ...times[row], line, occurrence };
    if (times[row].minutes % MINUTES_A_DAY !== 0)
      throw new LineFault(line, 'a row with hours across it must have a date with no time');
    return across.times.map((time, column) => ({
      ...time,
      minutes: times[row].minutes + time.minutes,
      line,
      occurrence: occurrence * across.times.length + column,
    }));
  });
}

/** Each zone's values, in the order of `fileTimes`. */
function seriesOf(
  { across, figures }: Layout,
  { zones, timeRows }: Readings,
): (Series & { heading: Heading })[] {
  return zones.flatMap((zone) => {
    if (!across)
      return zone.figures.map((values, i) => ({
        values,
        isEnergy: isEnergy(figures[i]),
        heading: figures[i],
      }));
    const values = new Float64Array(timeRows.length * figures.length).map((_, i) => {
      const column = i % figures.length;
      const value = zone.figures[column][Math.floor(i / figures.length)];
      // The column for the repeated hour is often filled with zeros on the other days.
      return value === 0 && across.times[column].pass !== PASS.unmarked ? NaN : value;
    });
    return { values, isEnergy: isEnergy(figures[0]), heading: figures[0] };
  });
}

function byInterval(
  values: Float64Array,
  filled: number[],
  { timeline, intervalOf }: BuiltTimeline,
) {
  const highest = new Float64Array(timeline.lines.length).fill(NaN);
  filled.forEach((place, i) => {
    const interval = intervalOf[i];
    if (values[place] > highest[interval] || Number.isNaN(highest[interval]))
      highest[interval] = values[place];
  });
  return highest;
}

function refuseManyRepeats({ timeline, repeats }: BuiltTimeline): void {
  const { lines, startMinutes, clock } = timeline;
  if (repeats.length <= Math.max(1, MAX_REPEATED_SHARE * lines.length)) return;
  const cause = `${formatTime(startMinutes[repeats[0]], clock)} comes more than once, as do many other times`;
  throw new LineFault(
    lines[repeats[0]],
    `${cause}: head the column that tells such rows apart "Zone", "Hour" or "Interval"`,
  );
}
