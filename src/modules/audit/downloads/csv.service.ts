import type { AnyRound, Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { invalid, Refusal } from '../../../core/common/refusal';
import { CSV_BYTE_ORDER_MARK, csvLine, type CsvCell } from '../../../core/files/csv-writer';
import {
  type AuctionState,
  isProductAuction,
  type ProjectAuction,
  snapshotFor,
} from '../../../core/market';
import { AuctionStates } from '../../auction/store/auction-states';
import type { CsvQueryDto } from '../history/history-queries';
import { outcomeOf, RoundsService } from '../history/rounds.service';
import type { CsvRow, CsvTable } from './csv-table';
import { productTables } from './product-csv';
import { projectTables } from './project-csv';

const FILTERS = ['round', 'bidder', 'product'] as const;

@Injectable()
export class CsvService {
  constructor(
    private readonly states: AuctionStates,
    private readonly rounds: RoundsService,
  ) {}

  /** Whatever is refused is refused here, before the first byte has gone out. */
  async text(auctionId: string, viewer: Party, name: string, query: CsvQueryDto) {
    const { state } = await this.states.current(auctionId);
    const tables = isProductAuction(state)
      ? productTables(state)
      : projectTables(state as ProjectAuction);
    const table = tables.byName.get(name);
    if (!table)
      throw new Refusal('not-found', `The tables are ${[...tables.byName.keys()].join(', ')}`);
    if (table.isHiddenFromBidders && viewer.role === 'bidder') {
      throw new Refusal('forbidden', `The ${name} table is for the operator and auditors`);
    }
    const stray = FILTERS.find((key) => query[key] !== undefined && !table.columns.includes(key));
    if (stray) throw invalid(`The query: the ${name} table has no ${stray}s to filter by`);

    // A name is added only to a bidder's number that the view filters have let through.
    const cellsOf = (row: CsvRow): Record<string, CsvCell> => ({
      ...row,
      ...tables.describe(row),
      name: row.bidder ? state.bidders[row.bidder - 1].name : null,
    });
    return csvText(this.batchesOf(table, state, viewer, query), table.columns, cellsOf, query);
  }

  /** The outcome is asked for at once, since there may be none. Rounds are read as they are sent. */
  private batchesOf(table: CsvTable, state: AuctionState, viewer: Party, query: CsvQueryDto) {
    if ('outcomeRows' in table) return [table.outcomeRows(outcomeOf(state, viewer), state.round)];
    if ('snapshotRows' in table) return [table.snapshotRows(snapshotFor(state, viewer))];
    return rowsOf(this.rounds.all(state, viewer, query.round), table);
  }
}

async function* rowsOf(
  rounds: AsyncIterable<AnyRound>,
  table: { roundRows(round: AnyRound): CsvRow[] },
) {
  for await (const round of rounds) yield table.roundRows(round);
}

async function* csvText(
  batches: AsyncIterable<CsvRow[]> | CsvRow[][],
  columns: string[],
  cellsOf: (row: CsvRow) => Record<string, CsvCell>,
  query: CsvQueryDto,
): AsyncGenerator<string> {
  const isWanted = (row: CsvRow) => FILTERS.every((key) => (query[key] ?? row[key]) === row[key]);
  yield CSV_BYTE_ORDER_MARK + csvLine(columns);
  for await (const rows of batches) {
    yield rows
      .filter(isWanted)
      .map(cellsOf)
      .map((cells) => csvLine(columns.map((column) => cells[column])))
      .join('');
  }
}
