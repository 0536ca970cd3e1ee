import type { AnyFormat, Outcome } from '@headroom/client-sdk';
import type { CsvCell } from '../../../core/files/csv-writer';
import type { BookView } from '../../../core/market';

export type CsvRow = Record<string, CsvCell> & {
  round?: number;
  bidder?: number | null;
  product?: number;
};

/** A table is made from what its reader may see: each closed round, the outcome, or the snapshot. */
export type CsvTable<Format extends AnyFormat = AnyFormat> = {
  columns: string[];
  isHiddenFromBidders?: true;
} & (
  | { roundRows(round: Format['round']): CsvRow[] }
  | { outcomeRows(outcome: Outcome<Format['award']>, lastRound: number): CsvRow[] }
  | { snapshotRows(snapshot: BookView<Format['snapshot']>): CsvRow[] }
);

/** The tables of one auction. */
export interface CsvTables {
  byName: ReadonlyMap<string, CsvTable>;
  /** The cells that say what a row's numbers stand for. */
  describe(row: CsvRow): Record<string, CsvCell>;
}
