import { invalid } from '../../../common/refusal';
import { entryOf, shapeOf, slotOf, type Budget, type Matrix } from './values';

/** Null stands for a bare colon. */
export type Subscript = Matrix | null;

/** `table(rows, columns)` or `table(entries)`. */
export function pick(budget: Budget, table: Matrix, subscripts: Subscript[]): Matrix {
  if (subscripts.length === 2) {
    const rows = within(places(budget, subscripts[0], table.rows), table.rows);
    const columns = within(places(budget, subscripts[1], table.columns), table.columns);
    const part = budget.matrix(rows.length, columns.length, (i, j) =>
      entryOf(table, rows[i], columns[j]),
    );
    const { isMask, rowLines } = table;
    return { ...part, isMask, rowLines: rowLines && rows.map((row) => rowLines[row]) };
  }
  const chosen = entries(budget, table, subscripts);
  const [rows, columns] = pickedShape(table, subscripts[0], chosen.length);
  const part = budget.matrix(rows, columns, (i, j) => table.numbers[chosen[j * rows + i]]);
  return { ...part, isMask: table.isMask };
}

/** `table(...) = source`. Changes the table in place, unless it has to grow. */
export function put(
  budget: Budget,
  table: Matrix,
  subscripts: Subscript[],
  source: Matrix,
): Matrix {
  const size = source.numbers.length;
  const nth = (n: number) => source.numbers[size === 1 ? 0 : slotOf(source, n)];
  const misfit = (room: string) => invalid(`a table of ${shapeOf(source)} does not fit in ${room}`);
  const isMask = table.isMask && source.isMask;

  if (subscripts.length !== 2) {
    const chosen = entries(budget, table, subscripts);
    if (size !== 1 && size !== chosen.length) throw misfit(`${chosen.length} places`);
    chosen.forEach((slot, n) => (table.numbers[slot] = nth(n)));
    return { ...table, isMask };
  }

  const isNew = table.rows === 0 && table.columns === 0;
  const rows = places(budget, subscripts[0], isNew ? source.rows : table.rows);
  const columns = places(budget, subscripts[1], isNew ? source.columns : table.columns);
  const isLine = (height: number, width: number) => height === 1 || width === 1;
  const fits =
    size === rows.length * columns.length &&
    (source.rows === rows.length ||
      (isLine(source.rows, source.columns) && isLine(rows.length, columns.length)));
  if (size !== 1 && !fits) throw misfit(`${rows.length} by ${columns.length}`);

  budget.spend(rows.length * columns.length);
  const target = grown(budget, table, extentOf(rows), extentOf(columns));
  columns.forEach((column, j) =>
    rows.forEach((row, i) => {
      target.numbers[row * target.columns + column] = nth(j * rows.length + i);
    }),
  );
  return { ...target, isMask };
}

/** `table(rows, :) = []` or `table(:, columns) = []`. */
export function remove(budget: Budget, table: Matrix, subscripts: Subscript[]): Matrix {
  const [rows, columns] = subscripts;
  if (subscripts.length !== 2 || (rows && columns)) {
    throw invalid('only whole rows or columns can be deleted');
  }
  const allBut = (subscript: Subscript, extent: number): Matrix => {
    const gone = new Set(within(places(budget, subscript, extent), extent));
    return { ...budget.matrix(1, extent, (_, place) => Number(!gone.has(place))), isMask: true };
  };
  const kept = columns ? [null, allBut(columns, table.columns)] : [allBut(rows, table.rows), null];
  return pick(budget, table, kept);
}

/** The places, from 0, that a subscript names along a side of this extent. */
export function places(budget: Budget, subscript: Subscript, extent: number): number[] {
  budget.spend(subscript ? subscript.numbers.length : extent);
  if (!subscript) return Array.from({ length: extent }, (_, place) => place);
  const named: number[] = [];
  for (let n = 0; n < subscript.numbers.length; n++) {
    const value = subscript.numbers[slotOf(subscript, n)];
    if (subscript.isMask) {
      if (value !== 0) named.push(n);
    } else if (Number.isInteger(value) && value >= 1) named.push(value - 1);
    else throw invalid(`${value} is not a row or column number`);
  }
  return named;
}

function entries(budget: Budget, table: Matrix, subscripts: Subscript[]): number[] {
  if (subscripts.length !== 1) throw invalid('a table takes one or two subscripts');
  const size = table.numbers.length;
  return within(places(budget, subscripts[0], size), size).map((nth) => slotOf(table, nth));
}

/** A vector picked from a vector lies as the table does; any other pick, as its subscript does. */
function pickedShape(table: Matrix, subscript: Subscript, count: number): [number, number] {
  if (!subscript) return [count, 1];
  const isVector = ({ rows, columns }: Matrix) => (rows === 1) !== (columns === 1);
  if (!subscript.isMask && !isVector(subscript)) return [subscript.rows, subscript.columns];
  return (isVector(table) ? table : subscript).rows === 1 ? [1, count] : [count, 1];
}

function extentOf(named: number[]): number {
  return named.reduce((extent, place) => Math.max(extent, place + 1), 0);
}

function within(named: number[], extent: number): number[] {
  const needed = extentOf(named);
  if (needed > extent) throw invalid(`subscript ${needed} is beyond the table's ${extent}`);
  return named;
}

function grown(budget: Budget, table: Matrix, rows: number, columns: number): Matrix {
  if (rows <= table.rows && columns <= table.columns) return table;
  const larger = budget.matrix(
    Math.max(rows, table.rows),
    Math.max(columns, table.columns),
    (i, j) => (i < table.rows && j < table.columns ? entryOf(table, i, j) : 0),
  );
  return { ...larger, rowLines: table.rowLines };
}
