import { GrowingProgram, type Constraint } from './growing-program';
import { addMultiple } from './program';

/** Similar questions come together, so the last few proofs answer most of them without a solve. */
const PROOFS_KEPT = 4;

/** `factors · x ≤ most`, with nothing negative in it. */
export interface PackingRow {
  factors: Float64Array;
  most: number;
}

/**
 * The points `0 ≤ x ≤ caps` that keep within some packing rows. It answers how high a sum of x can
 * go. Every answer is an upper bound proved from the solver's duals, so no solver is trusted.
 */
export class Polytope {
  private readonly rows = new Map<PackingRow, Constraint>();
  /** Each is a sum of multiples of rows, and so is itself a row that every point keeps within. */
  private proofs: PackingRow[] = [];

  private constructor(
    private readonly program: GrowingProgram,
    /** The most that each x can be alone. They fall as rows are added. */
    readonly caps: Float64Array,
  ) {
    for (const cap of caps) program.addColumn(0, 0, cap);
  }

  static async using<Result>(
    caps: Float64Array,
    use: (polytope: Polytope) => Result,
  ): Promise<Result> {
    const program = await GrowingProgram.open();
    try {
      return use(new Polytope(program, caps.slice()));
    } finally {
      program.dispose();
    }
  }

  get rowCount(): number {
    return this.rows.size;
  }

  add(row: PackingRow): void {
    row.factors.forEach((factor, j) => {
      if (factor * this.caps[j] <= row.most) return;
      this.caps[j] = row.most / factor;
      this.program.setBounds(j, 0, this.caps[j]);
    });
    this.rows.set(row, this.program.addRow(inequalityOf(row)));
    this.remember(row);
  }

  /** An upper bound on `factors · x`, with no solve. */
  quickBound(factors: Float64Array, enough: number): number {
    let bound = 0;
    for (let j = 0; j < factors.length; j++) bound += factors[j] * this.caps[j];
    for (let i = 0; i < this.proofs.length && bound > enough; i++) {
      bound = Math.min(bound, this.boundUnder(this.proofs[i], factors));
    }
    return bound;
  }

  /** The greatest `factors · x`, or any upper bound on it that is at most `enough`. */
  bound(factors: Float64Array, enough: number): number {
    const quick = this.quickBound(factors, enough);
    if (quick <= enough) return quick;
    const proof = this.proofFor(factors);
    this.remember(proof);
    return Math.min(quick, this.boundUnder(proof, factors));
  }

  /** Drops each row that the caps and the other rows imply, the last first, and returns those left. */
  prune(tolerance: number, onFraction: (done: number) => void): PackingRow[] {
    this.proofs = [];
    const dropped = new Set<PackingRow>();
    const rows = [...this.rows].reverse();
    for (const [place, [row, constraint]] of rows.entries()) {
      onFraction(place / rows.length);
      // An eased row keeps its place in the basis, and the maximum passes the old one unless others stop it.
      const eased = { ...row, most: row.most + 1 };
      this.rows.delete(row);
      this.rows.set(eased, this.program.rewrite(constraint, inequalityOf(eased)));
      if (this.boundUnder(this.proofFor(row.factors), row.factors) <= row.most + tolerance) {
        dropped.add(eased);
        continue;
      }
      this.rows.set(row, this.program.rewrite(this.rows.get(eased)!, inequalityOf(row)));
      this.rows.delete(eased);
    }
    return [...this.rows.keys()].filter((row) => !dropped.has(row)).reverse();
  }

  private remember(proof: PackingRow): void {
    this.proofs = [proof, ...this.proofs.slice(0, PROOFS_KEPT - 1)];
  }

  /** The rows summed by their duals. If the solver fails, it is empty, and only the caps bound anything. */
  private proofFor(factors: Float64Array): PackingRow {
    const scale = greatestOf(factors);
    factors.forEach((factor, j) => this.program.setCost(j, -factor / scale));
    const proof = { factors: new Float64Array(factors.length), most: 0 };
    if (this.rows.size === 0 || !this.program.solve()) return proof;
    for (const [row, { dual }] of this.rows) {
      if (!(dual < 0)) continue;
      const multiple = -dual / greatestOf(row.factors);
      addMultiple(proof.factors, multiple, row.factors);
      proof.most += multiple * row.most;
    }
    return proof;
  }

  /** The maximum under one row and the caps: a fractional knapsack, filled by worth for its weight. */
  private boundUnder({ factors: weights, most }: PackingRow, factors: Float64Array): number {
    const { caps } = this;
    const weighed: number[] = [];
    let bound = 0;
    for (let j = 0; j < factors.length; j++) {
      if (factors[j] === 0 || caps[j] === 0) continue;
      if (weights[j] > 0) weighed.push(j);
      else bound += factors[j] * caps[j];
    }
    weighed.sort((one, other) => factors[other] / weights[other] - factors[one] / weights[one]);
    let left = most;
    for (const j of weighed) {
      if (weights[j] * caps[j] >= left) return bound + (factors[j] * left) / weights[j];
      bound += factors[j] * caps[j];
      left -= weights[j] * caps[j];
    }
    return bound;
  }
}

function greatestOf(factors: Float64Array): number {
  return factors.reduce((greatest, factor) => Math.max(greatest, factor), Number.MIN_VALUE);
}

/** Scaled so that one tolerance suits every row. */
function inequalityOf({ factors, most }: PackingRow) {
  const scale = greatestOf(factors);
  const columns = [...factors.keys()].filter((j) => factors[j] > 0);
  return { columns, values: columns.map((j) => factors[j] / scale), upper: most / scale };
}
