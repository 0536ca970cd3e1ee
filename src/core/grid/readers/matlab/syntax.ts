/** The part of MATLAB that case files use, as a tree. */
export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'text'; value: string }
  /** A bare `:` among subscripts. */
  | { kind: 'all' }
  | Reference
  | { kind: 'unary'; operator: string; operand: Expression }
  /** Operators of one rank, applied from the left. A list, so that long sums do not nest. */
  | { kind: 'chain'; first: Expression; rest: { operator: string; operand: Expression }[] }
  | { kind: 'range'; from: Expression; step: Expression | null; to: Expression }
  | TableLiteral;

/** `name`, `mpc.bus`, `mpc.bus(:, PD)` or `sqrt(3)`: only running it tells a call from a table. */
export interface Reference {
  kind: 'reference';
  path: string[];
  subscripts: Expression[] | null;
}

/** `[...]` or `{...}`. Nearly all of a case is plain numbers, which get no node of their own. */
export interface TableLiteral {
  kind: 'matrix' | 'cells';
  /** One slot for each element, row after row. */
  numbers: Float64Array;
  /** The elements that are not plain numbers, by slot. */
  expressions: Map<number, Expression>;
  /** The slot after each row's last. */
  rowEnds: number[];
  rowLines: number[];
}

export type Statement = { line: number } & (
  | { kind: 'assign'; target: Reference; value: Expression }
  /** `[PQ, PV] = idx_bus` */
  | { kind: 'unpack'; names: string[]; source: Reference }
  | { kind: 'call'; call: Reference }
  | { kind: 'if'; branches: { condition: Expression | null; body: Statement[] }[] }
  | { kind: 'return' }
);

export interface Script {
  /** What the function returns; empty when the file has no `function` line. */
  outputs: string[];
  body: Statement[];
}

export const MAX_NESTING = 32;
/** In one table. The largest of an 80,000-bus case has about two million. */
export const MAX_ENTRIES = 16_000_000;
