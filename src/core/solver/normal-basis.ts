import { addMultiple, dot } from './program';

/** A vector's free entries, split into coordinates in the basis and the part at right angles to it. */
export interface Split {
  coordinates: Float64Array;
  remainder: Float64Array;
  remainderLength: number;
}

/**
 * The factors N = Q R of the active rows' normals, without the entries of variables pinned to a bound:
 * Q orthonormal, R upper triangular. Normals and pins come and go, each by a sweep of Givens rotations.
 */
export class NormalBasis {
  readonly normals: Float64Array[] = [];
  readonly isPinned: Uint8Array;
  /** By column. */
  private readonly q: Float64Array[] = [];
  /** By row. */
  private readonly r: Float64Array[] = [];

  constructor(private readonly size: number) {
    this.isPinned = new Uint8Array(size);
  }

  split(vector: Float64Array): Split {
    const coordinates = new Float64Array(this.q.length);
    const remainder = vector.slice();
    for (let i = 0; i < this.size; i++) if (this.isPinned[i]) remainder[i] = 0;
    // A second Gram-Schmidt pass removes what rounding left of the first.
    for (let pass = 0; pass < 2; pass++) {
      this.q.forEach((axis, i) => {
        const along = dot(axis, remainder);
        coordinates[i] += along;
        addMultiple(remainder, -along, axis);
      });
    }
    return { coordinates, remainder, remainderLength: Math.sqrt(dot(remainder, remainder)) };
  }

  append(normal: Float64Array, split: Split): void {
    const column = this.normals.push(normal) - 1;
    this.r.forEach((row, i) => (row[column] = split.coordinates[i]));
    this.r.push(new Float64Array(this.size).fill(split.remainderLength, column, column + 1));
    this.q.push(axisOf(split));
  }

  remove(column: number): void {
    const { q, r } = this;
    this.normals.splice(column, 1);
    for (const row of r) row.copyWithin(column, column + 1).fill(0, this.normals.length);
    for (let i = column; i + 1 < r.length; i++) {
      rotateAway(r[i][i], r[i + 1][i], [r[i], r[i + 1]], [q[i], q[i + 1]]);
    }
    r.pop();
    q.pop();
  }

  /** `split` is that of the variable's own direction. */
  pin(variable: number, split: Split): void {
    const { q, r } = this;
    const [axis, row] = [axisOf(split), new Float64Array(this.size)];
    for (let i = q.length - 1; i >= 0; i--) {
      rotateAway(axis[variable], q[i][variable], [row, r[i]], [axis, q[i]]);
      q[i][variable] = 0;
    }
    this.isPinned[variable] = 1;
  }

  unpin(variable: number): void {
    const { q, r } = this;
    const [axis, row] = [new Float64Array(this.size), new Float64Array(this.size)];
    axis[variable] = 1;
    this.normals.forEach((normal, i) => (row[i] = normal[variable]));
    for (let i = 0; i < q.length; i++) rotateAway(r[i][i], row[i], [r[i], row], [q[i], axis]);
    this.isPinned[variable] = 0;
  }

  /** R⁻¹ y: the weights on the normals that give the vector with these coordinates. */
  weightsOf(coordinates: Float64Array): Float64Array {
    const weights = coordinates.slice();
    for (let i = weights.length - 1; i >= 0; i--) {
      const row = this.r[i];
      for (let j = i + 1; j < weights.length; j++) weights[i] -= row[j] * weights[j];
      weights[i] /= row[i];
    }
    return weights;
  }

  /** Moves `point` the least that adds `gaps` to its products with the normals. Gives the move's coordinates. */
  close(point: Float64Array, gaps: number[]): Float64Array {
    const coordinates = Float64Array.from(gaps);
    this.r.forEach((row, i) => {
      const along = (coordinates[i] /= row[i]);
      for (let j = i + 1; j < coordinates.length; j++) coordinates[j] -= row[j] * along;
      addMultiple(point, along, this.q[i]);
    });
    return coordinates;
  }
}

function axisOf({ remainder, remainderLength }: Split): Float64Array {
  const axis = new Float64Array(remainder.length);
  addMultiple(axis, 1 / remainderLength, remainder);
  return axis;
}

/** Turns each pair of vectors by the angle that turns (kept, unwanted) onto its first axis. */
function rotateAway(
  kept: number,
  unwanted: number,
  ...pairs: [Float64Array, Float64Array][]
): void {
  if (unwanted === 0) return;
  const length = Math.sqrt(kept * kept + unwanted * unwanted);
  const cos = kept / length;
  const sin = unwanted / length;
  for (const [first, second] of pairs) {
    for (let i = 0; i < first.length; i++) {
      const entry = first[i];
      first[i] = cos * entry + sin * second[i];
      second[i] = cos * second[i] - sin * entry;
    }
  }
}
