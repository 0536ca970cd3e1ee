import type { ProfileColumn } from '../load-profile';
import { isNamedTotal } from './column-names';

/** Published totals are rounded apart from their parts, and now and then revised apart from them. */
const SUM_TOLERANCE = 0.005;
const LEAST_SHARE_AGREEING = 0.95;

/** Marks the columns that are a total beside its parts, by their names or by their figures. */
export function markTotals(columns: ProfileColumn[]): void {
  const loads = columns.filter(({ role }) => role === 'load');
  const named = loads.filter(({ name }) => isNamedTotal(name));
  if (named.length < loads.length) for (const column of named) column.role = 'total';
  const parts = loads.filter(({ role }) => role === 'load');
  if (named.some((total) => sumAmong([total, ...parts]) === total)) return;
  const sum = sumAmong(parts);
  // "Area 3" is an area, even if its figures happen to be those of the others together.
  if (sum && !sum.numbered) sum.role = 'sum';
}

/** The column that is the sum of all the others, of which there must be two or more. */
export function sumAmong(columns: ProfileColumn[]): ProfileColumn | undefined {
  if (columns.length < 3) return undefined;
  const sizes = columns.map(({ loadMw }) => loadMw.reduce((sum, mw) => sum + (mw || 0), 0));
  const largest = columns[sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0)];
  const parts = columns.filter((column) => column !== largest && column.loadMw.some(Boolean));
  let [compared, agreeing] = [0, 0];
  largest.loadMw.forEach((totalMw, interval) => {
    const excessMw = parts.reduce((sum, { loadMw }) => sum + loadMw[interval], -totalMw);
    if (Number.isNaN(excessMw)) return;
    compared++;
    if (Math.abs(excessMw) <= SUM_TOLERANCE * Math.abs(totalMw)) agreeing++;
  });
  return parts.length > 1 && agreeing > 0 && agreeing >= LEAST_SHARE_AGREEING * compared
    ? largest
    : undefined;
}
