import { Refusal } from '../../common/refusal';

/** Text, trimmed and empty when blank, or a number that a workbook stored as one. */
export type Cell = string | number;

export interface Row {
  /** Its line in a text file, or its row in a workbook. */
  line: number;
  cells: Cell[];
}

/** One way of seeing a file as rows: a sheet of a workbook, or text split at one separator. */
export interface Sheet {
  /** The sheet's name, or null for text. */
  name: string | null;
  /** The separator, or null for a workbook. */
  separator: string | null;
  /** The rows that are not blank, perhaps only the first few. */
  rows(limit?: number): Row[];
}

const MAX_CELLS = 10_000_000;
const MAX_ROWS = 1_048_576;

export function checkTableSize(rows: number, cells: number): void {
  if (rows > MAX_ROWS) throw new Refusal('too-large', `the table has more than ${MAX_ROWS} rows`);
  if (cells > MAX_CELLS)
    throw new Refusal('too-large', `the table has more than ${MAX_CELLS} cells`);
}

export function isBlank(cells: Cell[]): boolean {
  return cells.every((cell) => cell === '');
}
