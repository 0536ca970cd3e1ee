import type { Party, Product, Round } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { AuctionStates } from '../../auction/store/auction-states';
import { invalid, Refusal } from '../../../core/common/refusal';
import { CSV_BYTE_ORDER_MARK, csvLine, type CsvCell } from '../../../core/files/csv-writer';
import type { AuctionState } from '../../../core/market';
import type { CsvQueryDto } from '../history/history-queries';
import { outcomeOf, RoundsService } from '../history/rounds.service';
import { CSV_TABLES, type CsvRow } from './csv-tables';

const FILTERS = ['round', 'bidder', 'product'] as const;

@Injectable()
export class CsvService {
  constructor(
    private readonly states: AuctionStates,
    private readonly rounds: RoundsService,
  ) {}

  /** Whatever is refused is refused here, before the first byte has gone out. */
  async text(auctionId: string, viewer: Party, name: string, query: CsvQueryDto) {
    const table = CSV_TABLES.get(name);
    if (!table) {
      throw new Refusal('not-found', `The tables are ${[...CSV_TABLES.keys()].join(', ')}`);
    }
    if (query.product !== undefined && !table.columns.includes('product')) {
      throw invalid(`The query: the ${name} table has no products to filter by`);
    }
    const { state } = await this.states.current(auctionId);
    const batches =
      'outcomeRows' in table
        ? [table.outcomeRows(outcomeOf(state, viewer), state.round)]
        : rowsOf(this.rounds.all(state, viewer, query.round), table.roundRows);
    return csvText(batches, table.columns, state, query);
  }
}

async function* rowsOf(rounds: AsyncIterable<Round>, roundRows: (round: Round) => CsvRow[]) {
  for await (const round of rounds) yield roundRows(round);
}

async function* csvText(
  batches: AsyncIterable<CsvRow[]> | CsvRow[][],
  columns: string[],
  state: AuctionState,
  query: CsvQueryDto,
): AsyncGenerator<string> {
  const isWanted = (row: CsvRow) => FILTERS.every((key) => (query[key] ?? row[key]) === row[key]);
  yield CSV_BYTE_ORDER_MARK + csvLine(columns);
  for await (const rows of batches) {
    yield rows
      .filter(isWanted)
      .map((row) => csvLine(cellsOf(row, columns, state)))
      .join('');
  }
}

/** A name is added only to a bidder's number that the view filters have let through. */
function cellsOf(row: CsvRow, columns: string[], { bidders, products }: AuctionState): CsvCell[] {
  const { bus, kind, mw }: Partial<Product> = row.product ? products[row.product - 1] : {};
  const name = row.bidder ? bidders[row.bidder - 1].name : null;
  const cells: Record<string, CsvCell> = { ...row, name, bus, kind, mw };
  return columns.map((column) => cells[column]);
}
