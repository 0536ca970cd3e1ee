import { addMultiple, dot } from './program';

/** A vector split into its coordinates in the basis and the part at right angles to it. */
export interface Split {
  coordinates: Float64Array;
  remainder: Float64Array;
  remainderLength: number;
}

/** The factors N = Q R of a matrix whose columns come and go: Q orthonormal, R upper triangular. */
export class ColumnBasis {
  private readonly q: Float64Array[] = [];
  /** By column. */
  private readonly r: Float64Array[] = [];

  split(vector: Float64Array): Split {
    const coordinates = new Float64Array(this.q.length);
    const remainder = vector.slice();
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

  append({ coordinates, remainder, remainderLength }: Split): void {
    const column = new Float64Array(coordinates.length + 1);
    column.set(coordinates);
    column[coordinates.length] = remainderLength;
    this.r.push(column);
    this.q.push(remainder.map((entry) => entry / remainderLength));
  }

  /** Givens rotations make R triangular again. */
  remove(column: number): void {
    const { q, r } = this;
    r.splice(column, 1);
    for (let i = column; i < r.length; i++) {
      const length = Math.sqrt(r[i][i] * r[i][i] + r[i][i + 1] * r[i][i + 1]);
      const cos = r[i][i] / length;
      const sin = r[i][i + 1] / length;
      for (let j = i; j < r.length; j++) {
        const upper = r[j][i];
        r[j][i] = cos * upper + sin * r[j][i + 1];
        r[j][i + 1] = cos * r[j][i + 1] - sin * upper;
      }
      const [first, second] = [q[i], q[i + 1]];
      for (let j = 0; j < first.length; j++) {
        const entry = first[j];
        first[j] = cos * entry + sin * second[j];
        second[j] = cos * second[j] - sin * entry;
      }
    }
    q.pop();
  }

  /** R⁻¹ y: the weights on N's columns that give the vector with these coordinates. */
  weightsOf(coordinates: Float64Array): Float64Array {
    const weights = coordinates.slice();
    for (let j = weights.length - 1; j >= 0; j--) {
      const column = this.r[j];
      const weight = (weights[j] /= column[j]);
      for (let i = 0; i < j; i++) weights[i] -= weight * column[i];
    }
    return weights;
  }

  /** R⁻ᵀ p: the coordinates of the shortest vector that has these dot products with N's columns. */
  coordinatesWith(products: number[]): Float64Array {
    const coordinates = new Float64Array(products.length);
    this.r.forEach((column, j) => {
      let rest = products[j];
      for (let i = 0; i < j; i++) rest -= column[i] * coordinates[i];
      coordinates[j] = rest / column[j];
    });
    return coordinates;
  }

  /** `target += Q y` */
  addTo(target: Float64Array, coordinates: Float64Array): void {
    this.q.forEach((axis, i) => addMultiple(target, coordinates[i], axis));
  }
}
