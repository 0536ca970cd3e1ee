import { Refusal } from '../../common/refusal';
import type { GrowingProgram, Inequality } from '../../solver/growing-program';
import { LEAST_FACTOR } from '../limits/row';
import type { Ranges } from './problem';

const NO_COLUMN = -1;

/** Each generator's move from its anchor, as a climb and a fall, so that a program can charge for both. */
export class Moves {
  private readonly climbs: number[];
  private readonly falls: number[];

  constructor(
    private readonly program: GrowingProgram,
    { climbMw, fallMw }: Pick<Ranges, 'climbMw' | 'fallMw'>,
    cost: number,
  ) {
    const columnUpTo = (mw: number) => (mw > 0 ? program.addColumn(cost, 0, mw) : NO_COLUMN);
    this.climbs = Array.from(climbMw, columnUpTo);
    this.falls = Array.from(fallMw, columnUpTo);
  }

  setCost(cost: number): void {
    for (const column of [...this.climbs, ...this.falls]) {
      if (column !== NO_COLUMN) this.program.setCost(column, cost);
    }
  }

  /** The sum of the moves, each times its factor. */
  sum(factors: ArrayLike<number>): Inequality {
    const terms: Inequality = { columns: [], values: [] };
    for (let generator = 0; generator < factors.length; generator++) {
      if (Math.abs(factors[generator]) >= LEAST_FACTOR)
        this.addTo(terms, generator, factors[generator]);
    }
    return terms;
  }

  addTo({ columns, values }: Inequality, generator: number, factor: number): void {
    if (this.climbs[generator] !== NO_COLUMN) {
      columns.push(this.climbs[generator]);
      values.push(factor);
    }
    if (this.falls[generator] !== NO_COLUMN) {
      columns.push(this.falls[generator]);
      values.push(-factor);
    }
  }

  /** In the last answer. */
  mw(): Float64Array {
    const valueOf = (column: number) => (column === NO_COLUMN ? 0 : this.program.values[column]);
    return Float64Array.from(this.climbs, (climb, i) => valueOf(climb) - valueOf(this.falls[i]));
  }
}

export function noPlan(reason: string): Refusal {
  return new Refusal('study-failed', `No secure dispatch was found: ${reason}`);
}

export function solveOrFail(program: GrowingProgram, what: string): void {
  if (program.solve()) return;
  throw noPlan(
    `the solver could not settle ${what}. Reactances or ratings that differ in size by many ` +
      'orders of magnitude can cause this.',
  );
}
