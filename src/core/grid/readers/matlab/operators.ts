import { invalid } from '../../../common/refusal';
import { entryOf, shapeOf, type Budget, type Matrix } from './values';

type Arithmetic = (left: number, right: number) => number;

const ARITHMETIC: Record<string, Arithmetic> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

const TESTS: Record<string, (left: number, right: number) => boolean> = {
  '==': (a, b) => a === b,
  '~=': (a, b) => a !== b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '&': (a, b) => a !== 0 && b !== 0,
  '|': (a, b) => a !== 0 || b !== 0,
};

export function applyBinary(budget: Budget, operator: string, left: Matrix, right: Matrix): Matrix {
  const test = TESTS[operator.replace(/^([&|])\1$/, '$1')];
  if (test) return { ...pairwise(budget, left, right, (a, b) => Number(test(a, b))), isMask: true };

  const [isLeftScalar, isRightScalar] = [left, right].map(({ numbers }) => numbers.length === 1);
  const isMatrixAlgebra =
    (operator === '*' && !isLeftScalar && !isRightScalar) ||
    (operator === '/' && !isRightScalar) ||
    (operator === '^' && !(isLeftScalar && isRightScalar));
  if (isMatrixAlgebra) {
    throw invalid(`"${operator}" on tables is matrix algebra, which is not supported`);
  }
  return pairwise(budget, left, right, ARITHMETIC[operator.replace('.', '')]);
}

export function applyUnary(budget: Budget, operator: string, operand: Matrix): Matrix {
  if (operator === "'") {
    const turned = budget.matrix(operand.columns, operand.rows, (i, j) => entryOf(operand, j, i));
    return { ...turned, isMask: operand.isMask };
  }
  if (operator === '+') return mapped(budget, operand, (x) => x);
  if (operator === '-') return mapped(budget, operand, (x) => -x);
  return tested(budget, operand, (x) => x === 0);
}

export function mapped(budget: Budget, matrix: Matrix, apply: (x: number) => number): Matrix {
  return budget.matrix(matrix.rows, matrix.columns, (i, j) => apply(entryOf(matrix, i, j)));
}

export function tested(budget: Budget, matrix: Matrix, test: (x: number) => boolean): Matrix {
  return { ...mapped(budget, matrix, (x) => Number(test(x))), isMask: true };
}

/** Entry by entry. A single row or column is repeated to fit the other side. */
export function pairwise(budget: Budget, left: Matrix, right: Matrix, apply: Arithmetic): Matrix {
  const fit = (a: number, b: number) => {
    if (a === b || a === 1 || b === 1) return a === 1 ? b : a;
    throw invalid(`tables of ${shapeOf(left)} and ${shapeOf(right)} do not fit together`);
  };
  const at = (side: Matrix, i: number, j: number) => entryOf(side, i % side.rows, j % side.columns);
  return budget.matrix(fit(left.rows, right.rows), fit(left.columns, right.columns), (i, j) =>
    apply(at(left, i, j), at(right, i, j)),
  );
}

export function range(budget: Budget, from: number, step: number, to: number): Matrix {
  // The allowance keeps the last term of a range such as 0:0.1:0.3.
  const count = step === 0 ? 0 : Math.max(0, Math.floor((to - from) / step + 1e-10) + 1);
  return budget.matrix(1, count, (_, j) => from + j * step);
}
