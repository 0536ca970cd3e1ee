import type { Timeline } from '../load-profile';
import { checkReadingCount } from './readings';
import { isSteady } from './timeline';

export interface Series {
  /** One for each interval, or NaN. */
  values: Float64Array;
  /** The values are MWh, and not MW. */
  isEnergy: boolean;
}

/**
 * Operators shorten their intervals from some date on, and zones in one file may differ in theirs. A
 * longer reading is repeated in each of the short intervals that it covers, so that all count alike.
 * Gives MW, on a timeline that may have intervals with no reading at all.
 */
export function spreadLongerReadings(
  timeline: Timeline,
  series: Series[],
  { areEnds, statedMinutes }: { areEnds: boolean; statedMinutes: (number | null)[] },
): { timeline: Timeline; loadsMw: Float64Array[]; isMixed: boolean } {
  const { stepMinutes, elapsedSteps } = timeline;
  const direction = areEnds ? -1 : 1;
  const intervals = [...elapsedSteps.keys()];
  if (areEnds) intervals.reverse();

  const spansBySeries = series.map(({ values }) => {
    const spans = new Uint8Array(values.length).fill(1);
    if (stepMinutes === 60) return spans;
    const read = intervals.filter((interval) => !Number.isNaN(values[interval]));
    const distances = read.map(
      (it, i) => direction * (elapsedSteps[read[i + 1]] - elapsedSteps[it]),
    );
    let span = 1;
    read.forEach((interval, i) => {
      const distance = distances[i];
      if (
        60 % (distance * stepMinutes) === 0 &&
        (distance < span || isSteady(distances, i, distance))
      )
        span = distance;
      const stated = statedMinutes[interval];
      spans[interval] = Math.min(
        Math.max(span, Math.floor((stated ?? 0) / stepMinutes)),
        distance || Infinity,
      );
    });
    return spans;
  });

  // An interval that the file has no row for is added beside the reading that covers it.
  const widened: Timeline = { ...timeline, startMinutes: [], elapsedSteps: [], lines: [] };
  const places = elapsedSteps.map((elapsed, interval) => {
    const room = direction * (elapsedSteps[interval + direction] - elapsed) || Infinity;
    const count = Math.min(
      room,
      spansBySeries.reduce((most, spans) => Math.max(most, spans[interval]), 1),
    );
    checkReadingCount((widened.lines.length + count) * series.length);
    for (let step = areEnds ? 1 - count : 0, end = step + count; step < end; step++) {
      widened.startMinutes.push(timeline.startMinutes[interval] + step * stepMinutes);
      widened.elapsedSteps.push(elapsed + step);
      widened.lines.push(timeline.lines[interval]);
    }
    return widened.lines.length - (areEnds ? 1 : count);
  });

  const loadsMw = series.map(({ values, isEnergy }, column) => {
    const loadMw = new Float64Array(widened.lines.length).fill(NaN);
    values.forEach((value, interval) => {
      if (Number.isNaN(value)) return;
      const span = spansBySeries[column][interval];
      const mw = isEnergy ? value * (60 / (span * stepMinutes)) : value;
      for (let step = 0; step < span; step++) {
        const place = places[interval] + direction * step;
        if (widened.elapsedSteps[place] === elapsedSteps[interval] + direction * step)
          loadMw[place] = mw;
      }
    });
    return loadMw;
  });
  return {
    timeline: widened,
    loadsMw,
    isMixed: spansBySeries.some((spans) => spans.some((span) => span > 1)),
  };
}
