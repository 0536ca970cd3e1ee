import { LineFault } from '../../input-file';
import { someOf } from '../../plain-text';
import { describeLength, formatTime, type Timeline } from '../load-profile';
import type { TimeOfDay } from './times-of-day';
import { MINUTES_A_DAY } from './timestamps';

/** One time in the file. */
export interface FileTime extends TimeOfDay {
  line: number;
  /** Times that are alike in this too are one interval. It is their place, where every row counts. */
  occurrence: number;
}

export interface BuiltTimeline {
  timeline: Timeline;
  /** For each of the file's times, the interval that it belongs to. */
  intervalOf: Int32Array;
  /** The intervals whose time came before, other than where the clocks go back. */
  repeats: number[];
  warnings: string[];
}

const COMMON_STEPS = [5, 10, 15, 30];
/** So many equal distances in a row show a step, where fewer may be missing or extra readings. */
const STEADY_RUN = 3;
const MAX_STRAY_SHARE = 0.2;
const CLOCK_CHANGE_MONTHS = [3, 4, 9, 10, 11];

/** Puts a file's times in order, on one grid of equal intervals. */
export function buildTimeline(
  times: FileTime[],
  clock: Timeline['clock'],
  areEnds: boolean,
): BuiltTimeline {
  const stepMinutes = stepOf(times);
  const phase = commonest(times.map(({ minutes }) => modulo(minutes, stepMinutes)));
  const isOnGrid = ({ minutes }: FileTime) => modulo(minutes, stepMinutes) === phase;
  const strays = times.filter((time) => !isOnGrid(time));
  const show = (minutes: number) => formatTime(minutes, clock);
  if (strays.length > MAX_STRAY_SHARE * times.length) {
    const cause = `${show(strays[0].minutes)} is out of step with the other rows`;
    throw new LineFault(
      strays[0].line,
      `${cause}: a profile has a row every 5, 10, 15, 30 or 60 minutes`,
    );
  }
  const starts = times.map((time) => {
    const start = time.minutes - modulo(time.minutes - phase, stepMinutes);
    return areEnds && isOnGrid(time) ? start - stepMinutes : start;
  });

  const timeline: Timeline = { clock, stepMinutes, startMinutes: [], elapsedSteps: [], lines: [] };
  const intervalOf = new Int32Array(times.length);
  const [repeats, forward, back]: number[][] = [[], [], []];
  let previous: number | undefined;
  let lastChange = -Infinity;
  for (const { place, isNew } of inOrderOfPassing(times, starts, isOnGrid)) {
    const start = starts[place];
    if (isNew) {
      let minutes = previous === undefined ? 0 : start - starts[previous];
      if (previous !== undefined && minutes !== stepMinutes) {
        const from = Math.min(start, starts[previous] + stepMinutes);
        const isMarked = times[place].pass !== times[previous].pass;
        const mayChange =
          clock === 'local' &&
          from - lastChange > MINUTES_A_DAY &&
          (isMarked || isClockChangeTime(from));
        const shift = !mayChange ? 0 : minutes <= 0 ? 60 : minutes === stepMinutes + 60 ? -60 : 0;
        if (shift !== 0) (shift > 0 ? back : forward).push((lastChange = from));
        else if (minutes <= 0) repeats.push(timeline.lines.length);
        minutes = Math.max(stepMinutes, minutes + shift);
      }
      timeline.elapsedSteps.push((timeline.elapsedSteps.at(-1) ?? 0) + minutes / stepMinutes);
      timeline.startMinutes.push(start);
      timeline.lines.push(times[place].line);
      previous = place;
    }
    intervalOf[place] = timeline.lines.length - 1;
  }

  const notes: [string, number[]][] = [
    ['The profile skips an hour where the clocks go forward', forward],
    ['The profile has a repeated hour where the clocks go back, and both count', back],
    [
      `The profile has repeated ${stepMinutes === 60 ? 'hours' : 'times'}, and each row counts`,
      repeats.map((it) => timeline.startMinutes[it]),
    ],
    [
      `Some readings fall between the profile's steps of ${describeLength(stepMinutes)}, and there the highest counts`,
      strays.map(({ minutes }) => minutes),
    ],
  ];
  const warnings = notes
    .filter(([, at]) => at.length > 0)
    .map(([note, at]) => `${note}: ${someOf(at.map(show))}.`);
  return { timeline, intervalOf, repeats, warnings };
}

/** When clocks go back, the whole hour passes once before it passes again. */
function inOrderOfPassing(
  times: FileTime[],
  starts: number[],
  isOnGrid: (time: FileTime) => boolean,
) {
  const byTime = [...times.keys()].sort(
    (a, b) =>
      starts[a] - starts[b] ||
      times[a].pass - times[b].pass ||
      Number(isOnGrid(times[b])) - Number(isOnGrid(times[a])) ||
      times[a].occurrence - times[b].occurrence,
  );
  let lap = 0;
  const entries = byTime.map((place, i) => {
    const before = byTime[i - 1];
    if (starts[before] !== starts[place]) return { place, lap: (lap = 0), isNew: true };
    const isNew =
      times[before].pass !== times[place].pass ||
      (isOnGrid(times[place]) && times[before].occurrence !== times[place].occurrence);
    return { place, lap: isNew ? ++lap : lap, isNew };
  });
  const hourOf = (place: number) => Math.floor(starts[place] / 60);
  return entries.sort((a, b) => hourOf(a.place) - hourOf(b.place) || a.lap - b.lap);
}

/** The shortest step that the file keeps to anywhere. Rows more than an hour apart are hours with gaps. */
function stepOf(times: FileTime[]): number {
  const stated = times.reduce(
    (least, it) => Math.min(least, it.lengthMinutes ?? Infinity),
    Infinity,
  );
  if (stated <= 60) return stated;
  const sorted = Float64Array.from(new Set(times.map(({ minutes }) => minutes))).sort();
  const distances = Array.from(sorted.subarray(1), (minutes, i) => minutes - sorted[i]);
  const usual = commonest(distances) ?? 60;
  const steady = COMMON_STEPS.find((step) =>
    distances.some((_, i) => isSteady(distances, i, step)),
  );
  return Math.min(steady ?? 60, Number.isInteger(usual) && 60 % usual === 0 ? usual : 60);
}

export function isSteady(distances: number[], first: number, distance: number): boolean {
  for (let i = first; i < first + STEADY_RUN; i++) if (distances[i] !== distance) return false;
  return true;
}

/** Clocks change early on a Sunday. A day of hours numbered to 23 or 25 shows the change at its end. */
function isClockChangeTime(minutes: number): boolean {
  const date = new Date(minutes * 60_000);
  const hourOfWeek = 24 * date.getUTCDay() + date.getUTCHours();
  return (
    CLOCK_CHANGE_MONTHS.includes(date.getUTCMonth() + 1) && [1, 2, 3, 23, 24].includes(hourOfWeek)
  );
}

/** The least of the values that come most often. */
function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, aCount], [b, bCount]) => bCount - aCount || a - b)[0]?.[0];
}

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}
