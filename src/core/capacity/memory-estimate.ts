import { Refusal } from '../common/refusal';

const BYTES_A_FIGURE = 8;
/** Sorted tails, the rows being solved and the contingencies' lists grow with the figures kept. */
const WORKING_SHARE = 0.15;
/** The power flow's own arrays, and the solver's. */
const FIXED_MB = 24;

/** The peak size of a study's typed arrays, which lie outside the heap and escape its limit. */
function estimateArraysMb(figuresKept: number): number {
  return Math.ceil(FIXED_MB + ((1 + WORKING_SHARE) * figuresKept * BYTES_A_FIGURE) / 2 ** 20);
}

/** Call it before the arrays are made. */
export function assertArraysFit(figuresKept: number, memoryMb = Infinity): void {
  const neededMb = estimateArraysMb(figuresKept);
  if (neededMb <= memoryMb) return;
  throw new Refusal(
    'study-failed',
    `The study would run out of memory: its arrays need about ${neededMb} MB, and it may use ` +
      `${memoryMb} MB. Use fewer sites, scenarios or outages, or raise HEADROOM_STUDY_MEMORY_MB`,
  );
}
