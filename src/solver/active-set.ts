import { ColumnBasis } from './column-basis';
import { addMultiple, dot, type Answer, type Program } from './program';

const VIOLATION_TOLERANCE = 1e-11;
/** A normal this close to the active ones' span adds no new direction. */
const DEPENDENCE_TOLERANCE = 1e-11;
const ADDITIONS_PER_CONSTRAINT = 20;
const PROXIMAL_STEP = 1e3;
const PROXIMAL_ROUNDS = 200;
const PROXIMAL_TOLERANCE = 1e-7;

/**
 * Goldfarb and Idnani's dual active-set method, for the point of a polytope nearest to an origin.
 * It starts each program from the constraints that bound the last, so a study's hundreds of similar
 * programs take a few steps each. Between programs, rows may be appended but not changed.
 *
 * Constraints are numbered: the n lower bounds, the n upper bounds, then the rows.
 */
export class ActiveSet {
  private readonly basis = new ColumnBasis();
  private readonly active: number[] = [];
  private multipliers: number[] = [];
  private point: Float64Array = new Float64Array();

  /** Null if it gets stuck. Where a linear program has many optima, it favours one close to `near`. */
  solve(program: Program, near?: Float64Array): Answer | null {
    const { cost, lower } = program;
    const zero = new Float64Array(lower.length);
    if (!cost) return this.project(program, zero);
    // A linear program's optimum is the point that a step down the cost projects back to.
    let from = near ?? zero;
    for (let round = 0; round < PROXIMAL_ROUNDS; round++) {
      const answer = this.project(
        program,
        from.map((x, i) => x - PROXIMAL_STEP * cost[i]),
      );
      if (!answer) return null;
      const { point, multipliers } = answer;
      if (from.every((x, i) => Math.abs(x - point[i]) <= PROXIMAL_TOLERANCE)) {
        return { point, multipliers: multipliers.map((value) => value / PROXIMAL_STEP) };
      }
      from = point;
    }
    return null;
  }

  private project(program: Program, origin: Float64Array): Answer | null {
    const firstRow = 2 * origin.length;
    this.restart(program, origin);
    for (
      let left = ADDITIONS_PER_CONSTRAINT * (firstRow + program.least.length);
      left > 0;
      left--
    ) {
      const violated = this.mostViolated(program);
      if (violated !== null) {
        if (!this.activate(program, violated)) return null;
        continue;
      }
      const multipliers = new Float64Array(program.least.length);
      this.active.forEach((constraint, i) => {
        if (constraint >= firstRow) multipliers[constraint - firstRow] = this.multipliers[i];
      });
      return { point: this.point, multipliers };
    }
    return null;
  }

  /** Moves onto the active constraints where they now lie, letting go of any that would pull. */
  private restart(program: Program, origin: Float64Array): void {
    for (;;) {
      const gaps = this.active.map((constraint) => -slackOf(program, constraint, origin));
      const coordinates = this.basis.coordinatesWith(gaps);
      this.multipliers = [...this.basis.weightsOf(coordinates)];
      const lowest = Math.min(0, ...this.multipliers);
      if (lowest < 0) {
        this.release(this.multipliers.indexOf(lowest));
        continue;
      }
      this.point = origin.slice();
      this.basis.addTo(this.point, coordinates);
      return;
    }
  }

  private mostViolated(program: Program): number | null {
    const count = 2 * this.point.length + program.least.length;
    const isActive = new Uint8Array(count);
    for (const constraint of this.active) isActive[constraint] = 1;
    let worst: number | null = null;
    let worstSlack = -VIOLATION_TOLERANCE;
    for (let constraint = 0; constraint < count; constraint++) {
      const slack = isActive[constraint] ? 0 : slackOf(program, constraint, this.point);
      if (slack < worstSlack) [worst, worstSlack] = [constraint, slack];
    }
    return worst;
  }

  /** Moves until the constraint holds, releasing each active one whose multiplier reaches zero. */
  private activate(program: Program, constraint: number): boolean {
    const normal = normalOf(program, constraint);
    let multiplier = 0;
    for (;;) {
      const split = this.basis.split(normal);
      const rates = this.basis.weightsOf(split.coordinates);
      const length = split.remainderLength;
      const canMove = length > DEPENDENCE_TOLERANCE;
      let step = canMove ? -slackOf(program, constraint, this.point) / (length * length) : Infinity;
      let blocking = -1;
      for (let i = 0; i < rates.length; i++) {
        if (rates[i] <= 0 || this.multipliers[i] / rates[i] >= step) continue;
        [step, blocking] = [this.multipliers[i] / rates[i], i];
      }
      if (!Number.isFinite(step)) return false;
      if (canMove) addMultiple(this.point, step, split.remainder);
      this.multipliers = this.multipliers.map((value, i) => Math.max(0, value - step * rates[i]));
      multiplier += step;
      if (blocking < 0) {
        this.basis.append(split);
        this.active.push(constraint);
        this.multipliers.push(multiplier);
        return true;
      }
      this.release(blocking);
    }
  }

  private release(place: number): void {
    this.basis.remove(place);
    this.active.splice(place, 1);
    this.multipliers.splice(place, 1);
  }
}

function slackOf(program: Program, constraint: number, point: Float64Array): number {
  const size = point.length;
  if (constraint < size) return point[constraint] - program.lower[constraint];
  if (constraint < 2 * size) return program.upper[constraint - size] - point[constraint - size];
  return dot(program.normals[constraint - 2 * size], point) - program.least[constraint - 2 * size];
}

function normalOf({ lower, normals }: Program, constraint: number): Float64Array {
  const size = lower.length;
  if (constraint >= 2 * size) return normals[constraint - 2 * size];
  const normal = new Float64Array(size);
  normal[constraint % size] = constraint < size ? 1 : -1;
  return normal;
}
