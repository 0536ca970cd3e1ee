import { KERNELS_BASE64 } from './kernels.generated';

/** How many cases are solved at once. The kernel is written for this number. */
export const LANES = 16;

const ROW_BYTES = LANES * Float64Array.BYTES_PER_ELEMENT;
const STEP_BYTES = 8;
const TERM_BYTES = 12;
const PAGE_BYTES = 65_536;
const NO_TOTALS = 0;

interface Kernels {
  run(step: number, end: number, totals: number): void;
}

let compiled: WebAssembly.Module | undefined;

/**
 * Rows of `LANES` numbers, and a program whose every step sets one row to a weighted sum of rows.
 * Substitution through a sparse factor is such a program, and so is turning angles into flows.
 */
export class LaneMachine {
  /** Lane j of row i is at `i * LANES + j`. */
  readonly cells: Float64Array;
  /** One running total for each row: see `run`. */
  readonly totals: Float64Array;
  private readonly kernels: Kernels;
  private readonly bytes: DataView;
  /** Where each step starts. */
  private readonly steps: number[] = [];
  private programEnd: number;

  constructor(room: { rows: number; steps: number; terms: number }) {
    this.programEnd = room.rows * (ROW_BYTES + Float64Array.BYTES_PER_ELEMENT);
    const size = this.programEnd + room.steps * STEP_BYTES + room.terms * TERM_BYTES;
    const memory = new WebAssembly.Memory({ initial: Math.floor(size / PAGE_BYTES) + 1 });
    compiled ??= new WebAssembly.Module(Buffer.from(KERNELS_BASE64, 'base64'));
    const instance = new WebAssembly.Instance(compiled, { host: { memory } });
    this.kernels = instance.exports as unknown as Kernels;
    this.cells = new Float64Array(memory.buffer, 0, room.rows * LANES);
    this.totals = new Float64Array(memory.buffer, room.rows * ROW_BYTES, room.rows);
    this.bytes = new DataView(memory.buffer);
  }

  get stepCount(): number {
    return this.steps.length;
  }

  /**
   * Runs every step. Those from `firstTotalled` on store nothing, which saves much of the memory traffic:
   * each adds the absolute values of its result to its row's total.
   */
  run(firstTotalled = this.stepCount): void {
    this.runUpTo(firstTotalled);
    this.kernels.run(this.startOf(firstTotalled), this.programEnd, this.totals.byteOffset);
  }

  /** Runs only the steps before this one. */
  runUpTo(step: number): void {
    this.kernels.run(this.startOf(0), this.startOf(step), NO_TOTALS);
  }

  /** Gives a function that runs just the steps that these rows depend on. */
  runnerFor(rows: number[]): () => void {
    const { bytes, steps } = this;
    const isNeeded = new Uint8Array(this.totals.length);
    for (const row of rows) isNeeded[row] = 1;
    const stretches: { start: number; end: number }[] = [];
    for (let i = steps.length - 1; i >= 0; i--) {
      const start = steps[i];
      const end = steps[i + 1] ?? this.programEnd;
      const target = bytes.getUint32(start, true) / ROW_BYTES;
      if (!isNeeded[target]) continue;
      isNeeded[target] = 0;
      for (let term = start + STEP_BYTES; term < end; term += TERM_BYTES) {
        isNeeded[bytes.getUint32(term, true) / ROW_BYTES] = 1;
      }
      const next = stretches.at(-1);
      if (next?.start === end) next.start = start;
      else stretches.push({ start, end });
    }
    stretches.reverse();
    return () => stretches.forEach(({ start, end }) => this.kernels.run(start, end, NO_TOTALS));
  }

  /** Adds a step that sets `row` to the sum of the terms that follow, or to zero if none do. */
  set(row: number): this {
    this.steps.push(this.programEnd);
    this.bytes.setUint32(this.programEnd, row * ROW_BYTES, true);
    this.programEnd += STEP_BYTES;
    return this;
  }

  plus(weight: number, row: number): this {
    const { bytes, steps, programEnd } = this;
    const termCount = steps[steps.length - 1] + 4;
    bytes.setUint32(termCount, bytes.getUint32(termCount, true) + 1, true);
    bytes.setUint32(programEnd, row * ROW_BYTES, true);
    bytes.setFloat64(programEnd + 4, weight, true);
    this.programEnd += TERM_BYTES;
    return this;
  }

  private startOf(step: number): number {
    return this.steps[step] ?? this.programEnd;
  }
}

/** Calls `visit` with each run of up to `LANES` items, and the place of its first. */
export function inBatches<Item>(
  items: readonly Item[],
  visit: (batch: Item[], first: number) => void,
): void {
  for (let first = 0; first < items.length; first += LANES) {
    visit(items.slice(first, first + LANES), first);
  }
}
