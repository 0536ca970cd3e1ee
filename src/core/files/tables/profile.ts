import type { LoadProfile, ProfileColumn } from './load-profile';
import { LineFault } from '../input-file';
import { quoted, someOf } from '../plain-text';
import type { TableKind } from './find-table';
import type { ColumnSpec, Heading } from './headings';
import { rowTimes, TIME_HEADERS } from './profile-times';
import type { Table } from './table';
import { formatMinutes } from './timestamps';

const LOAD_HEADING = /^(?:load )?(?:(area|region|bus|node) )?(\d{1,9})(?: 0)?(?: load)?$/;
const LOAD: ColumnSpec = { names: [], otherwise: LOAD_HEADING };
const KINDS = { area: 'area', region: 'area', bus: 'bus', node: 'bus' } as const;

export const PROFILE: TableKind<LoadProfile> = {
  headers: TIME_HEADERS.map((times) => [...times, LOAD]),
  needs:
    '"timestamp" (or "year", "month", "day" and "period") and a column such as "area 1" or "bus 118"',
  read(table) {
    const { minutes, columns: timeColumns } = rowTimes(table);
    refusePartHours(table, minutes);
    const order = minutes.map((_, i) => i).sort((a, b) => minutes[a] - minutes[b]);
    const starts = order.map((i) => minutes[i]);

    const others = table.headings.filter((heading) => !timeColumns.includes(heading));
    const loads = others.filter(({ key }) => LOAD_HEADING.test(key));
    const columns = identified(table, loads).map((column) => ({
      ...column,
      loadMw: new Float64Array(order.length),
    }));
    order.forEach((row, hour) =>
      loads.forEach((heading, i) => {
        columns[i].loadMw[hour] = table.megawatts(table.rows[row], heading, -Infinity);
      }),
    );

    const hasData = (heading: Heading) => table.rows.some((row) => !table.isEmpty(row, heading));
    const unread = others.filter((heading) => !LOAD_HEADING.test(heading.key) && hasData(heading));
    return {
      hours: starts.map((start) => Math.floor(start / 60)),
      columns: columns.sort((a, b) => a.number - b.number),
      warnings: [...timeWarnings(starts), ...unreadWarning(unread)],
    };
  },
};

function identified(table: Table, headings: Heading[]): Omit<ProfileColumn, 'loadMw'>[] {
  const seen = new Set<string>();
  return headings.map(({ key, text }) => {
    const [, word, digits] = LOAD_HEADING.exec(key)!;
    const kind = word ? KINDS[word as keyof typeof KINDS] : 'unstated';
    const identity = `${kind} ${Number(digits)}`;
    if (seen.has(identity)) throw table.headerFault(`there are two columns for ${quoted(text)}`);
    seen.add(identity);
    return { kind, number: Number(digits) };
  });
}

/** All rows may be at half past, as they are in UTC for India, but they must be whole hours apart. */
function refusePartHours(table: Table, minutes: number[]): void {
  const odd = minutes.findIndex((time) => (time - minutes[0]) % 60 !== 0);
  if (odd < 0) return;
  const cause = `${formatMinutes(minutes[odd])} is not a whole number of hours from the first row`;
  throw new LineFault(table.rows[odd].line, `${cause}: a profile has one row an hour`);
}

/** A repeated hour is kept: when clocks go back it is a real hour, and it could be the peak. */
function timeWarnings(starts: number[]): string[] {
  const gaps: string[] = [];
  const repeats: string[] = [];
  let missingCount = 0;
  for (let i = 1; i < starts.length; i++) {
    const missing = (starts[i] - starts[i - 1]) / 60 - 1;
    if (missing < 0) repeats.push(formatMinutes(starts[i]));
    if (missing <= 0) continue;
    missingCount += missing;
    gaps.push(`${hourCount(missing)} from ${formatMinutes(starts[i - 1] + 60)}`);
  }
  return [
    gaps.length > 0 &&
      `The profile has gaps, with ${hourCount(missingCount)} missing: ${someOf(gaps)}.`,
    repeats.length > 0 &&
      `The profile has repeated hours, and each row counts: ${someOf(repeats)}.`,
  ].filter((warning) => warning !== false);
}

function unreadWarning(headings: Heading[]): string[] {
  const names = someOf(
    headings.map(({ text, index }) => (text ? quoted(text) : `column ${index + 1}`)),
  );
  return headings.length > 0 ? [`Columns that name no area or bus are left out: ${names}.`] : [];
}

function hourCount(count: number): string {
  return count === 1 ? '1 hour' : `${count} hours`;
}
