import type { Party } from '@headroom/client-sdk';
import { Injectable } from '@nestjs/common';
import { AuctionStates } from '../../auction/store/auction-states';
import { invalid, Refusal } from '../../common/refusal';
import { CSV_BYTE_ORDER_MARK, csvLine, type CsvCell } from '../../files/csv-writer';
import type { AuctionState } from '../../market';
import type { CsvQueryDto } from '../history/history-queries';
import { RoundsService } from '../history/rounds.service';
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
    const outcome = 'outcomeRows' in table ? await this.rounds.outcome(auctionId, viewer) : null;
    const { state } = await this.states.current(auctionId);
    const rounds = this.rounds.all(state, viewer, query.round);
    const linesOf = (rows: CsvRow[]) =>
      rows
        .filter((row) =>
          FILTERS.every((key) => query[key] === undefined || query[key] === row[key]),
        )
        .map((row) => csvLine(cellsOf(row, table.columns, state)))
        .join('');

    return (async function* () {
      yield CSV_BYTE_ORDER_MARK + csvLine(table.columns);
      if ('outcomeRows' in table) yield linesOf(table.outcomeRows(outcome!, state.round));
      else for await (const round of rounds) yield linesOf(table.roundRows(round));
    })();
  }
}

/** A name is added only to a bidder's number that the view filters have let through. */
function cellsOf(row: CsvRow, columns: string[], { bidders, products }: AuctionState): CsvCell[] {
  const { bus, kind, mw } = row.product ? products[row.product - 1] : ({} as never);
  const name = row.bidder ? bidders[row.bidder - 1].name : null;
  const cells: Record<string, CsvCell> = { ...row, name, bus, kind, mw };
  return columns.map((column) => cells[column]);
}
