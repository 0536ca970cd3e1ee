import { sum } from '../../grid/figures';
import type { Draw, PlanLimit, Problem } from './problem';

/** An incurable limit, and the island that it is on. */
export interface Obstacle {
  problem: Problem;
  limit: PlanLimit;
}

/**
 * The draws that a plan may serve. An incurable limit makes this a choice: each open draw's factor on
 * it must stay under the cutoff, which narrows the shares for all, so some are better closed.
 */
export class OpenDraws {
  /** Until then only the hopeless are closed, and an answer is a bound. */
  isStrict = false;
  /** Draws that no shares can serve. */
  readonly hopeless = new Map<number, Obstacle>();
  /** Draws that most generators cannot serve, or that cost the others more than they bring. */
  readonly closed = new Map<number, Obstacle>();
  private readonly spared: Set<number>;

  constructor(draws: Draw[]) {
    this.spared = new Set([...draws.keys()].filter((draw) => draws[draw].floorMw > 0));
  }

  has(draw: number): boolean {
    return !this.hopeless.has(draw) && !(this.isStrict && this.closed.has(draw));
  }

  reopen(draw: number): void {
    this.closed.delete(draw);
    this.spared.add(draw);
  }

  /** Closes the draws that lie behind an incurable limit. True if there are any. */
  meet(obstacle: Obstacle): boolean {
    const { problem, limit } = obstacle;
    const { least, median } = supplyFactors(obstacle);
    const open = problem.draws.filter((draw) => this.has(draw));
    problem.draws.forEach((draw, i) => {
      if (!this.has(draw)) return;
      const excess = limit.drawFactors[i] - problem.mostFactor;
      if (excess + least > 0) this.hopeless.set(draw, obstacle);
      else if (excess + median > 0 && !this.spared.has(draw)) this.closed.set(draw, obstacle);
    });
    return open.some((draw) => !this.has(draw));
  }

  /** The open draw with the greatest factor on a limit. */
  nearest({ problem, limit }: Obstacle): { draw: number; factor: number } | undefined {
    return problem.draws
      .map((draw, i) => ({ draw, factor: limit.drawFactors[i] }))
      .filter(({ draw }) => this.has(draw))
      .sort((one, other) => other.factor - one.factor)
      .at(0);
  }

  /** The most that the shares may add to every factor on an incurable limit. Null if not strict. */
  mostSupplyFactor(obstacle: Obstacle): number | null {
    const nearest = this.isStrict && obstacle.limit.isIncurable && this.nearest(obstacle);
    return nearest ? obstacle.problem.mostFactor - nearest.factor : null;
  }
}

/** A limit's least and median factor among the generators that can rise, weighted by how far. */
export function supplyFactors({ problem, limit: { generatorFactors } }: Obstacle) {
  const { fallMw, headroomMw } = problem.ranges;
  const rangeMw = headroomMw.map((mw, generator) => mw + fallMw[generator]);
  const order = [...rangeMw.keys()]
    .filter((generator) => rangeMw[generator] > 0)
    .sort((one, other) => generatorFactors[one] - generatorFactors[other]);
  let leftMw = sum(rangeMw) / 2;
  const middle = order.find((generator) => (leftMw -= rangeMw[generator]) <= 0);
  if (middle === undefined) return { least: 0, median: 0 };
  return { least: generatorFactors[order[0]], median: generatorFactors[middle] };
}
