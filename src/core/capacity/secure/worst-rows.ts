import { LANES } from '../../grid/lanes/lane-machine';
import type { Row } from '../limits/row';

/** In one round of a search. Curing the worst limits cures many of the rest. */
export const MOST_LIMITS_ADDED = 40;

export interface Excess {
  row: Row;
  excessMw: number;
}

/**
 * The row with the greatest excess, if that is above `leastMw`. An exact figure takes a power flow, so
 * only the rows whose cheap ceiling could beat the worst so far get one.
 */
export function worstOf(
  rows: Row[],
  leastMw: number,
  ceilingOf: (row: Row, worstMw: number) => number,
  excessesOf: (rows: Row[]) => number[],
): Excess | null {
  let worst: Excess | null = null;
  let worstMw = leastMw;
  let batch: Row[] = [];
  const settle = () => {
    excessesOf(batch).forEach((excessMw, i) => {
      if (excessMw <= worstMw) return;
      worst = { row: batch[i], excessMw };
      worstMw = excessMw;
    });
    batch = [];
  };
  for (const row of rows) {
    if (ceilingOf(row, worstMw) > worstMw && batch.push(row) === LANES) settle();
  }
  if (batch.length > 0) settle();
  return worst;
}
