import type { ProfileReport, ProfileSize } from '@headroom/client-sdk';
import { table } from './terminal';

const MAX_ROWS_SHOWN = 40;
const CLOCKS = { utc: ', in UTC', local: '', undated: ', with no dates' };

/** The profile's span and step, and its size beside the network file's. */
export function profileSizes(report: ProfileReport): string {
  const { from, until, clock, intervals, stepMinutes, hours, missingHours, places, total } = report;
  const gaps = missingHours > 0 ? `${missingHours} hours missing` : 'no gaps';
  const span = `Load profile: ${from} to ${until}${CLOCKS[clock]}; ${intervals} steps of ${stepMinutes} minutes, ${hours} hours, ${gaps}`;
  if (!total) return span;
  const isScaled = [...places, total].some(({ peakMw, studiedPeakMw }) => peakMw !== studiedPeakMw);
  const row = ({ place, peakMw, networkMw, studiedPeakMw, peakAt }: ProfileSize) => [
    place,
    ...[peakMw, networkMw, ...(isScaled ? [studiedPeakMw] : [])].map((mw) => mw.toFixed(3)),
    peakAt.from,
  ];
  const header = [
    'Place',
    'Profile peak MW',
    'Network file MW',
    ...(isScaled ? ['Scaled peak MW'] : []),
    'Peak from',
  ];
  const rows = [
    ...places.slice(0, MAX_ROWS_SHOWN),
    ...(places.length > 1 ? [{ ...total, place: 'together' }] : []),
  ];
  return `${span}\n${table(header, rows.map(row))}${rest(places.length)}`;
}

export function profileColumns({ columns, columnCount }: ProfileReport): string {
  const rows = columns
    .slice(0, MAX_ROWS_SHOWN)
    .map(({ name, place, reason, peakMw, peakAt }) => [
      name,
      place ?? 'not used',
      reason,
      peakMw.toFixed(3),
      peakAt.from,
      peakAt.line,
    ]);
  return (
    table(['Column', 'Place', 'Why', 'Peak MW', 'Peak from', 'Line'], rows) + rest(columnCount)
  );
}

function rest(count: number): string {
  return count > MAX_ROWS_SHOWN
    ? `\nThese are the first ${MAX_ROWS_SHOWN}; --json lists more.`
    : '';
}
