import { invalid, type Refusal } from '../../../common/refusal';
import { MAX_ENTRIES, MAX_NESTING } from './syntax';

export interface Matrix {
  kind: 'matrix';
  rows: number;
  columns: number;
  /** Row after row. */
  numbers: Float64Array;
  /** The result of a comparison, which picks by position when it is used as a subscript. */
  isMask?: boolean;
  /** Where each row was written, if the matrix is a table of the file. */
  rowLines?: number[];
}

export interface Struct {
  kind: 'struct';
  fields: Map<string, Value>;
}

export type Value =
  | Matrix
  | Struct
  | { kind: 'text'; text: string }
  /** A cell array. Only its texts are kept, since it is read for names alone. */
  | { kind: 'cells'; rows: (string | null)[][] }
  /** What could not be worked out, such as a ragged table. It does no harm unless it is used. */
  | { kind: 'faulty'; fault: () => Refusal };

/** Work allowed to any file, and more for each of its characters, in numbers handled. */
const BASE_ALLOWANCE = 5_000_000;
const ALLOWANCE_PER_CHARACTER = 4;
const MAX_ALLOWANCE = 100_000_000;
/** A value of any kind takes about as much memory as this many numbers. */
export const VALUE_COST = 40;

/** Every matrix is made here, so that a short file cannot ask for much time or memory. */
export class Budget {
  private left: number;

  constructor(characters: number) {
    this.left = Math.min(BASE_ALLOWANCE + ALLOWANCE_PER_CHARACTER * characters, MAX_ALLOWANCE);
  }

  spend(work: number): void {
    this.left -= work;
    if (!(this.left >= 0)) throw invalid('the statements ask for too much arithmetic');
  }

  /** `entry` is called row after row. */
  matrix(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
    this.spend(Math.max(rows, 1) * Math.max(columns, 1));
    if (rows * columns > MAX_ENTRIES) throw invalid(`a table has more than ${MAX_ENTRIES} values`);
    const numbers = new Float64Array(rows * columns);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) numbers[at++] = entry(row, column);
    }
    return { kind: 'matrix', rows, columns, numbers };
  }

  /** MATLAB assigns by value, and tables are changed in place here. */
  copy(value: Value, depth = 0): Value {
    if (value.kind === 'matrix') {
      this.spend(value.numbers.length);
      return { ...value, numbers: value.numbers.slice() };
    }
    if (value.kind !== 'struct') return value;
    if (depth > MAX_NESTING) throw invalid(`this is nested more than ${MAX_NESTING} levels deep`);
    const fields = new Map<string, Value>();
    this.spend(VALUE_COST * (value.fields.size + 1));
    for (const [name, field] of value.fields) fields.set(name, this.copy(field, depth + 1));
    return { kind: 'struct', fields };
  }
}

export function scalar(value: number): Matrix {
  return { kind: 'matrix', rows: 1, columns: 1, numbers: Float64Array.of(value) };
}

export function emptyMatrix(): Matrix {
  return { kind: 'matrix', rows: 0, columns: 0, numbers: new Float64Array(0) };
}

export function entryOf(matrix: Matrix, row: number, column: number): number {
  return matrix.numbers[row * matrix.columns + column];
}

/** MATLAB counts a matrix's entries down its columns; this is where the nth of them is kept. */
export function slotOf({ rows, columns }: Matrix, nth: number): number {
  return (nth % rows) * columns + Math.floor(nth / rows);
}

export function shapeOf({ rows, columns }: Matrix): string {
  return `${rows} by ${columns}`;
}

export function asMatrix(value: Value | undefined): Matrix {
  if (value?.kind === 'matrix') return value;
  if (value?.kind === 'faulty') throw value.fault();
  throw invalid(`expected numbers, but found ${value ? KIND_NAMES[value.kind] : 'nothing'}`);
}

export function asScalar(value: Value | undefined): number {
  const matrix = asMatrix(value);
  if (matrix.numbers.length === 1) return matrix.numbers[0];
  throw invalid(`expected one number, but found a table of ${shapeOf(matrix)}`);
}

const KIND_NAMES = { text: 'text', cells: 'a cell array', struct: 'a struct' };
