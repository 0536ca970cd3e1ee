import type { StudySpec } from '@headroom/client-sdk';
import { LANES } from '../../grid/lanes/lane-machine';
import { CheckedSolver, type Method } from '../../solver/checked-solver';
import { dot, type Answer, type Program } from '../../solver/program';
import type { Limits } from '../limits/limits';
import { keyOf, meterOf, type Row } from '../limits/row';
import type { Measure } from '../loading/loading';

const VIOLATION_TOLERANCE_MW = 1e-6;
/** A row with less room than this above the floor has none. */
const LEAST_SPARE_MW = 1e-7;
const LEAST_ROWS_ADDED = 20;

/** What one program is asked. */
export interface Problem {
  existing: Measure;
  /** The least that each site gets. It must fit within every limit. */
  floorMw: Float64Array;
  /** Meters whose ratings count as 1 MW higher. */
  relievedMeters?: number[];
}

export interface Allocation {
  problem: Problem;
  mw: Float64Array;
  binding: BindingRow[];
  /** Absent if no limit was in the way. */
  answer?: Answer;
}

export interface BindingRow {
  row: Row;
  factors: Float64Array;
  /** The row has no room above the floor. */
  isFull: boolean;
  /** The objective's gain per MW of room; Infinity if the row pins its sites to the floor. */
  shadowPrice: number;
}

interface Candidate {
  row: Row;
  factors: Float64Array;
}

interface WorkingRow extends Candidate {
  /** The flow with every request met. */
  fullMw: number;
  /** The factors per unmet fraction, as a length and a direction. */
  length: number;
  normal: Float64Array;
  hasCounterflow: boolean;
}

/**
 * Solves the capacity programs by row generation: solve on the rows found so far, add those that the
 * answer breaks, and repeat. The rows are kept for the next problem. The variables are the unmet
 * fractions 1 − c/d, which makes the fair objective a distance from the origin.
 */
export class Allocator {
  private readonly working: WorkingRow[] = [];
  private readonly workingKeys = new Set<number>();
  private readonly solver = new CheckedSolver();
  private readonly requestMw: Float64Array;
  private readonly cost: Float64Array | null;

  constructor(
    private readonly limits: Limits,
    objective: StudySpec['objective'],
  ) {
    this.requestMw = limits.study.requestMw;
    const greatestMw = Math.max(...this.requestMw);
    this.cost = objective === 'total' ? this.requestMw.map((mw) => mw / greatestMw) : null;
  }

  /** For an allocation to be sold: HiGHS solves it, on the rows that exploring finds. */
  async settle(problem: Problem): Promise<Allocation> {
    const explored = await this.explore(problem);
    return this.cost ? explored : this.allocate(problem, 'highs');
  }

  /** For the many allocations that are only compared: the quickest method will do. */
  explore(problem: Problem, near?: Allocation): Promise<Allocation> {
    return this.allocate(problem, 'active-set', near?.answer);
  }

  private async allocate(problem: Problem, method: Method, near?: Answer): Promise<Allocation> {
    for (;;) {
      const allocation = await this.solve(problem, method, near);
      const broken = this.brokenRows(allocation);
      if (broken.length === 0) return allocation;
      for (const candidate of broken) this.add(candidate);
    }
  }

  private async solve(problem: Problem, method: Method, near?: Answer): Promise<Allocation> {
    const { working, requestMw } = this;
    if (working.length === 0) return { problem, mw: requestMw, binding: [] };
    const { program, isFull } = this.programFor(problem);
    const answer = await this.solver.solve(program, method, near);
    const mw = requestMw.map((wantedMw, site) => {
      const floorMw = problem.floorMw[site];
      const givenMw = Math.min(wantedMw, wantedMw * (1 - answer.point[site]));
      return givenMw < floorMw + LEAST_SPARE_MW ? floorMw : givenMw;
    });
    const binding = working
      .map(({ row, factors, length, hasCounterflow }, i) => ({
        row,
        factors,
        isFull: isFull[i],
        shadowPrice: isFull[i] && !hasCounterflow ? Infinity : answer.multipliers[i] / length,
      }))
      .filter(({ shadowPrice }) => shadowPrice > 0);
    return { problem, mw, binding, answer };
  }

  private programFor(problem: Problem): { program: Program; isFull: boolean[] } {
    const { working, cost } = this;
    const upper = problem.floorMw.map((mw, site) => 1 - mw / this.requestMw[site]);
    const lower = new Float64Array(upper.length);
    const roomsMw = this.roomsOf(working, problem);
    const isFull: boolean[] = [];
    const least = working.map(({ factors, fullMw, length, hasCounterflow }, i) => {
      const usedMw = dot(factors, problem.floorMw);
      isFull[i] = roomsMw[i] - usedMw < LEAST_SPARE_MW;
      if (!isFull[i] || hasCounterflow) return (fullMw - Math.max(roomsMw[i], usedMw)) / length;
      // As a row this would meet the bounds in a degenerate corner. Pin its sites and let it go slack.
      for (let site = 0; site < factors.length; site++)
        if (factors[site] > 0) lower[site] = upper[site];
      return -1;
    });
    const normals = working.map(({ normal }) => normal);
    return { program: { cost, lower, upper, normals, least }, isFull };
  }

  /** The intact rows that are most broken; if there are none, one for each side after outages. */
  private brokenRows(allocation: Allocation): Candidate[] {
    const { intact, postContingency } = this.limits.suspects(
      allocation.mw,
      allocation.problem.existing,
    );
    const broken = this.brokenAmong(intact, allocation);
    if (broken.length > 0)
      return broken.slice(0, Math.max(LEAST_ROWS_ADDED, this.requestMw.length / 4));
    for (const { rows } of postContingency) {
      for (let first = 0; first < rows.length; first += LANES) {
        const worst = this.brokenAmong(rows.slice(first, first + LANES), allocation).at(0);
        if (!worst) continue;
        broken.push(worst);
        break;
      }
    }
    return broken;
  }

  /** The most broken first, by the share of its new flow that each has no room for. */
  private brokenAmong(rows: Row[], { problem, mw }: Allocation): Candidate[] {
    const loaded = rows
      .filter((row) => !this.workingKeys.has(keyOf(row)))
      .map((row) => {
        const factors = this.limits.factorsOn(row);
        return { row, factors, addedMw: dot(factors, mw), roomMw: 0 };
      })
      .filter(({ addedMw }) => addedMw > VIOLATION_TOLERANCE_MW);
    this.roomsOf(loaded, problem).forEach((roomMw, i) => (loaded[i].roomMw = roomMw));
    return loaded
      .filter(({ addedMw, roomMw }) => addedMw > roomMw + VIOLATION_TOLERANCE_MW)
      .sort((one, other) => one.roomMw / one.addedMw - other.roomMw / other.addedMw);
  }

  private roomsOf(candidates: Candidate[], { existing, relievedMeters }: Problem): number[] {
    const rows = candidates.map(({ row }) => row);
    return existing.of(rows).map((existingMw, i) => {
      const reliefMw = relievedMeters?.includes(meterOf(rows[i].side)) ? 1 : 0;
      return Math.max(0, this.limits.ratings.of(rows[i]) + reliefMw - existingMw);
    });
  }

  private add({ row, factors }: Candidate): void {
    const flowsMw = factors.map((factor, site) => factor * this.requestMw[site]);
    const length = Math.sqrt(dot(flowsMw, flowsMw));
    this.workingKeys.add(keyOf(row));
    this.working.push({
      row,
      factors,
      fullMw: dot(factors, this.requestMw),
      length,
      normal: flowsMw.map((mw) => mw / length),
      hasCounterflow: factors.some((factor) => factor < 0),
    });
  }
}
