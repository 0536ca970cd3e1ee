import { invalid } from '../../../common/refusal';
import { LineFault } from '../../../files/input-file';
import type { TableLiteral } from './syntax';
import { asMatrix, emptyMatrix, scalar, VALUE_COST } from './values';
import type { Budget, Matrix, Value } from './values';

/** What a table in brackets or braces comes to, given the values of its formulas by slot. */
export function literalValue(
  budget: Budget,
  literal: TableLiteral,
  values: Map<number, Value>,
): Value {
  const parts = [...values.values()];
  if (literal.kind === 'cells' || parts.some((part) => part.kind !== 'matrix')) {
    return textsOf(literal, values);
  }
  if (parts.some((part) => asMatrix(part).numbers.length !== 1)) {
    return joined(budget, literal, values);
  }
  const { numbers, rowEnds, rowLines } = literal;
  if (rowEnds.some((end, row) => end !== rowEnds[0] * (row + 1))) {
    return { kind: 'faulty', fault: () => raggedRow(literal) };
  }
  for (const [slot, value] of values) numbers[slot] = asMatrix(value).numbers[0];
  const isMask = parts.length > 0 && parts.length === numbers.length && parts.every(isMaskValue);
  const [rows, columns] = [rowEnds.length, rowEnds[0] ?? 0];
  return { kind: 'matrix', rows, columns, numbers, rowLines, isMask };
}

function isMaskValue(value: Value): boolean {
  return value.kind === 'matrix' && value.isMask === true;
}

function rowsOf<Element>(literal: TableLiteral, element: (slot: number) => Element): Element[][] {
  return literal.rowEnds.map((end, row) => {
    const start = literal.rowEnds[row - 1] ?? 0;
    return Array.from({ length: end - start }, (_, column) => element(start + column));
  });
}

/** A cell array, or texts in brackets, one to a row. Text among numbers is a fault. */
function textsOf(literal: TableLiteral, values: Map<number, Value>): Value {
  if (literal.kind === 'matrix' && values.size < literal.numbers.length) {
    const [slot, value] = [...values].find(([, part]) => part.kind !== 'matrix')!;
    if (value.kind === 'faulty') return value;
    const line = literal.rowLines[literal.rowEnds.findIndex((end) => end > slot)];
    return { kind: 'faulty', fault: () => new LineFault(line, 'this row holds more than numbers') };
  }
  const rows = rowsOf(literal, (slot) => {
    const value = values.get(slot);
    return value?.kind === 'text' ? value.text : null;
  });
  return { kind: 'cells', rows };
}

/** Blames a row whose width differs from that of most rows, which may be the first. */
function raggedRow({ rowEnds, rowLines }: TableLiteral): LineFault {
  const widths = rowEnds.map((end, row) => end - (rowEnds[row - 1] ?? 0));
  const usual = Int32Array.from(widths).sort()[widths.length >> 1];
  const row = widths.findIndex((width) => width !== usual);
  return new LineFault(rowLines[row], `this row has ${widths[row]} values, and others ${usual}`);
}

/** Tables set side by side and one above another, as in `[mpc.gen; 5 10 0]`. */
function joined(budget: Budget, literal: TableLiteral, values: Map<number, Value>): Matrix {
  budget.spend(VALUE_COST * literal.numbers.length);
  const bands = rowsOf(literal, (slot) =>
    asMatrix(values.get(slot) ?? scalar(literal.numbers[slot])),
  )
    .map((blocks) => blocks.filter((block) => block.numbers.length > 0))
    .filter((blocks) => blocks.length > 0);
  if (bands.length === 0) return emptyMatrix();

  const widthOf = (blocks: Matrix[]) => blocks.reduce((sum, block) => sum + block.columns, 0);
  const columns = widthOf(bands[0]);
  const isEven = (blocks: Matrix[]) => blocks.every((block) => block.rows === blocks[0].rows);
  if (!bands.every((blocks) => isEven(blocks) && widthOf(blocks) === columns)) {
    throw invalid('the parts of this table do not fit together');
  }
  const rows = bands.reduce((sum, blocks) => sum + blocks[0].rows, 0);
  const whole = budget.matrix(rows, columns, () => 0);
  let at = 0;
  for (const blocks of bands) {
    for (let row = 0; row < blocks[0].rows; row++) {
      for (const { numbers, columns: width } of blocks) {
        whole.numbers.set(numbers.subarray(row * width, (row + 1) * width), at);
        at += width;
      }
    }
  }
  return { ...whole, isMask: bands.every((blocks) => blocks.every(isMaskValue)) };
}
