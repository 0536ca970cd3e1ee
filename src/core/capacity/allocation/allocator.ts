import type { StudySpec } from '@headroom/client-sdk';
import { CheckedSolver, type Method } from '../../solver/checked-solver';
import { dot, type Answer, type Program } from '../../solver/program';
import type { Limits } from '../limits/limits';
import { keyOf } from '../limits/row';
import { brokenUnder, leastRoomsOf, type Candidate } from './broken-rows';
import type { Allocation, Problem } from './problem';

/** A row with less room than this above the floor has none. */
const LEAST_SPARE_MW = 1e-7;
/** Less than this rounds to nothing. */
export const NEGLIGIBLE_MW = 0.0005;
/** What a row may be passed by, so that requests met but for rounding are met in full. */
const TOP_UP_TOLERANCE_MW = 2e-5;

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
 * answer breaks, and repeat. The rows are kept for the next problem, which must have the same cases
 * and site factors. The variables are the unmet fractions 1 − c/d, which makes the fair objective a
 * distance from the origin.
 */
export class Allocator {
  private readonly working: WorkingRow[] = [];
  private readonly workingKeys = new Map<Limits, Set<number>>();
  private readonly solver = new CheckedSolver();
  private readonly cost: Float64Array | null;

  constructor(
    readonly requestMw: Float64Array,
    objective: StudySpec['objective'],
  ) {
    const greatestMw = Math.max(...requestMw);
    this.cost = objective === 'total' ? requestMw.map((mw) => mw / greatestMw) : null;
  }

  /** For an allocation to be sold: HiGHS solves it, on the rows that exploring finds. */
  async settle(problem: Problem): Promise<Allocation> {
    const explored = await this.explore(problem);
    return this.toppedUp(this.cost ? explored : await this.allocate(problem, 'highs'));
  }

  /** For the many allocations that are only compared: the quickest method will do. */
  explore(problem: Problem, near?: Allocation): Promise<Allocation> {
    return this.allocate(problem, 'active-set', near?.answer);
  }

  private async allocate(problem: Problem, method: Method, near?: Answer): Promise<Allocation> {
    for (;;) {
      const allocation = await this.solve(problem, method, near);
      const broken = this.brokenRows(problem, allocation.mw);
      if (broken.length === 0) return allocation;
      for (const candidate of broken) this.add(candidate);
    }
  }

  /** Fair sharing takes a trifle even from a site that a limit barely feels. It is given back if it fits. */
  private toppedUp(allocation: Allocation): Allocation {
    const { problem } = allocation;
    const mw = allocation.mw.map((givenMw, site) =>
      this.requestMw[site] - givenMw < NEGLIGIBLE_MW ? this.requestMw[site] : givenMw,
    );
    if (mw.every((givenMw, site) => givenMw === allocation.mw[site])) return allocation;
    const rows = [...this.working, ...this.brokenRows(problem, mw)];
    const fits = leastRoomsOf(rows, problem).every(
      (roomMw, i) => dot(rows[i].factors, mw) <= roomMw + TOP_UP_TOLERANCE_MW,
    );
    return fits ? { ...allocation, mw } : allocation;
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
      .map(({ limits, row, factors, length, hasCounterflow }, i) => ({
        limits,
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
    const roomsMw = leastRoomsOf(working, problem);
    const isFull: boolean[] = [];
    const least = working.map(({ factors, fullMw, length, hasCounterflow }, i) => {
      isFull[i] = roomsMw[i] - dot(factors, problem.floorMw) < LEAST_SPARE_MW;
      if (!isFull[i] || hasCounterflow) return (fullMw - roomsMw[i]) / length;
      // As a row this would meet the bounds in a degenerate corner. Pin its sites and let it go slack.
      for (let site = 0; site < factors.length; site++)
        if (factors[site] > 0) lower[site] = upper[site];
      return -1;
    });
    const normals = working.map(({ normal }) => normal);
    return { program: { cost, lower, upper, normals, least }, isFull };
  }

  /** Those of the first condition that is broken, since other cases often repeat them. */
  private brokenRows(problem: Problem, mw: Float64Array): Candidate[] {
    for (const condition of problem.conditions) {
      const broken = brokenUnder(condition, problem, mw, this.workingKeys.get(condition.limits));
      if (broken.length > 0) return broken;
    }
    return [];
  }

  private add(candidate: Candidate): void {
    const { limits, row, drawFactors, factors } = candidate;
    const flowsMw = factors.map((factor, site) => factor * this.requestMw[site]);
    const length = Math.sqrt(dot(flowsMw, flowsMw));
    this.workingKeys.set(
      limits,
      (this.workingKeys.get(limits) ?? new Set<number>()).add(keyOf(row)),
    );
    this.working.push({
      limits,
      row,
      drawFactors,
      factors,
      fullMw: dot(factors, this.requestMw),
      length,
      normal: flowsMw.map((mw) => mw / length),
      hasCounterflow: factors.some((factor) => factor < 0),
    });
  }
}
