import { NormalBasis } from './normal-basis';
import { addMultiple, dot, type Answer, type Program } from './program';

const VIOLATION_TOLERANCE = 1e-11;
/** A normal this close to the active ones' span adds no new direction. */
const DEPENDENCE_TOLERANCE = 1e-11;
const ADDITIONS_PER_CONSTRAINT = 20;

/** `normal · x ≥ least`. Constraints are numbered: each variable's bound, then the rows. */
interface Constraint {
  number: number;
  normal: Float64Array;
  least: number;
}

/**
 * Goldfarb and Idnani's dual active-set method, for the point of a polytope nearest to the origin.
 * It starts each program from the constraints that bound the last, so a study's hundreds of similar
 * programs take a few steps each. Between programs, rows may be appended but not changed.
 */
export class ActiveSet {
  private readonly basis: NormalBasis;
  private readonly activeRows: number[] = [];
  /** 1 for a variable at its lower bound, -1 at its upper, 0 if free. */
  private readonly pins: Int8Array;
  /** By constraint. */
  private multipliers: Float64Array = new Float64Array();
  private point: Float64Array = new Float64Array();

  constructor(private readonly size: number) {
    this.basis = new NormalBasis(size);
    this.pins = new Int8Array(size);
  }

  /** Minimises ½|x|², whatever the program's cost. Null if it gets stuck. */
  solve(program: Program): Answer | null {
    this.restart(program);
    for (let left = ADDITIONS_PER_CONSTRAINT * this.multipliers.length; left > 0; left--) {
      const violated = this.violatedBound(program) ?? this.violatedRow(program);
      if (!violated) return { point: this.point, multipliers: this.multipliers.slice(this.size) };
      if (!this.activate(violated)) return null;
    }
    return null;
  }

  /** Moves onto the active constraints where they now lie, letting go of any that would pull. */
  private restart({ lower, upper, normals, least }: Program): void {
    for (;;) {
      const point = new Float64Array(this.size);
      this.pins.forEach((pin, i) => (point[i] = pin === 0 ? 0 : (pin > 0 ? lower : upper)[i]));
      const gaps = this.activeRows.map((row) => least[row] - dot(normals[row], point));
      this.multipliers = this.weightsOf(
        point,
        this.basis.close(point, gaps),
        this.size + least.length,
      );
      this.point = point;
      const lowest = this.multipliers.reduce((low, multiplier) => Math.min(low, multiplier));
      if (!(lowest < 0)) return;
      this.release(this.multipliers.indexOf(lowest));
    }
  }

  private violatedBound({ lower, upper }: Program): Constraint | null {
    const { point } = this;
    let worst = -1;
    let worstSlack = -VIOLATION_TOLERANCE;
    for (let i = 0; i < point.length; i++) {
      const slack = Math.min(point[i] - lower[i], upper[i] - point[i]);
      if (slack < worstSlack && this.pins[i] === 0) [worst, worstSlack] = [i, slack];
    }
    if (worst < 0) return null;
    const isLow = point[worst] < lower[worst];
    const normal = new Float64Array(this.size).fill(isLow ? 1 : -1, worst, worst + 1);
    return { number: worst, normal, least: isLow ? lower[worst] : -upper[worst] };
  }

  private violatedRow({ normals, least }: Program): Constraint | null {
    let worst = -1;
    let worstSlack = -VIOLATION_TOLERANCE;
    for (let row = 0; row < normals.length; row++) {
      const slack = dot(normals[row], this.point) - least[row];
      if (slack < worstSlack && !this.activeRows.includes(row)) [worst, worstSlack] = [row, slack];
    }
    return worst < 0
      ? null
      : { number: this.size + worst, normal: normals[worst], least: least[worst] };
  }

  /** Moves until the constraint holds, releasing each active one whose multiplier reaches zero. */
  private activate({ number, normal, least }: Constraint): boolean {
    const { basis, multipliers, point } = this;
    for (;;) {
      const split = basis.split(normal);
      const rates = this.weightsOf(normal, split.coordinates, multipliers.length);
      const length = split.remainderLength;
      const canMove = length > DEPENDENCE_TOLERANCE;
      let step = canMove ? (least - dot(normal, point)) / (length * length) : Infinity;
      let blocking = -1;
      for (let i = 0; i < rates.length; i++) {
        if (rates[i] > 0 && multipliers[i] < step * rates[i]) {
          [step, blocking] = [Math.max(0, multipliers[i]) / rates[i], i];
        }
      }
      if (!Number.isFinite(step)) return false;
      if (canMove) addMultiple(point, step, split.remainder);
      addMultiple(multipliers, -step, rates);
      multipliers[number] += step;
      if (blocking >= 0) {
        this.release(blocking);
      } else if (number < this.size) {
        basis.pin(number, split);
        this.pins[number] = normal[number];
        return true;
      } else {
        basis.append(normal, split);
        this.activeRows.push(number - this.size);
        return true;
      }
    }
  }

  /** By constraint: the weights on the active normals that come nearest to a vector with these coordinates. */
  private weightsOf(vector: Float64Array, coordinates: Float64Array, count: number): Float64Array {
    const weights = new Float64Array(count);
    const rest = vector.slice();
    this.basis.weightsOf(coordinates).forEach((weight, i) => {
      weights[this.size + this.activeRows[i]] = weight;
      addMultiple(rest, -weight, this.basis.normals[i]);
    });
    for (let i = 0; i < rest.length; i++) weights[i] = this.pins[i] * rest[i];
    return weights;
  }

  private release(constraint: number): void {
    this.multipliers[constraint] = 0;
    if (constraint < this.size) {
      this.basis.unpin(constraint);
      this.pins[constraint] = 0;
    } else {
      const place = this.activeRows.indexOf(constraint - this.size);
      this.basis.remove(place);
      this.activeRows.splice(place, 1);
    }
  }
}
