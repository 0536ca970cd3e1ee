import { Refusal } from '../../common/refusal';
import { MEBIBYTE } from '../input-file';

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
  /** The first few rows that are not blank. */
  firstRows(count: number): Row[];
  /** Visits each row that is not blank. Text is split as it goes, so no row need be kept. */
  forEachRow(visit: (row: Row) => void): void;
}

export interface TableLimits {
  bytes: number;
  rows: number;
  cells: number;
}

export const TABLE_LIMITS: TableLimits = {
  bytes: 64 * MEBIBYTE,
  rows: 1_048_576,
  cells: 10_000_000,
};

export function checkTableSize(rows: number, cells: number, limits = TABLE_LIMITS): void {
  if (rows > limits.rows)
    throw new Refusal('too-large', `the table has more than ${limits.rows} rows`);
  if (cells > limits.cells) {
    throw new Refusal('too-large', `the table has more than ${limits.cells} cells`);
  }
}

export function isBlank(cells: Cell[]): boolean {
  return cells.every((cell) => cell === '');
}
