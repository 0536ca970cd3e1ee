export type CsvCell = string | number | boolean | null | undefined;

/** What a spreadsheet would take for a formula, in its ASCII and full-width forms. */
const FORMULA_START = /^(?:'*\s*[=+\-@＝＋－＠]|'*[\t\r\n])/;
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;

/** Without it, Excel reads UTF-8 in the computer's own code page. */
export const CSV_BYTE_ORDER_MARK = '\ufeff';

/** One row with its line end. Text that looks like a formula gets a leading apostrophe. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(',')}\r\n`;
}

/** A whole file. To stream one, write `CSV_BYTE_ORDER_MARK` and then each `csvLine`. */
export function toCsv(header: readonly string[], rows: readonly (readonly CsvCell[])[]): string {
  return CSV_BYTE_ORDER_MARK + csvLine(header) + rows.map(csvLine).join('');
}

/** Undoes the apostrophe that `csvLine` puts before a formula. */
export function withoutFormulaGuard(cell: string): string {
  return cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;
}

function csvCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = FORMULA_START.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
