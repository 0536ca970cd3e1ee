import type { BidderInput } from '@headroom/client-sdk';
import { MAX_BIDDERS, MAX_NAME_LENGTH } from '../../common/limits';
import { LineFault } from '../../files/input-file';
import type { TableKind } from '../../files/tables/find-table';
import type { ColumnSpec, Heading } from '../../files/tables/headings';
import type { Row } from '../../files/tables/sheet';
import type { Table } from '../../files/tables/table';

const NAME: ColumnSpec = {
  names: ['name', 'bidder name', 'company name'],
  otherwise: /^(?:bidder|company|developer|participant|organi[sz]ation)$/,
};
const ELIGIBILITY: ColumnSpec = {
  names: ['eligibility'],
  otherwise: /eligib|^(?:[kmg]w|max(?:imum)?(?: capacity)?)$/,
};
const BUDGET: ColumnSpec = { names: ['budget'], otherwise: /budget|^credit(?: limit)?$/ };
const DEPOSIT: ColumnSpec = { names: ['deposit'], otherwise: /deposit|^security$/ };

/** An empty eligibility or budget means that the bidder has no such limit. */
export const BIDDERS: TableKind<BidderInput[]> = {
  headers: [[NAME]],
  needs: '"name", and perhaps "eligibility (MW)", "budget" and "deposit"',
  read(table) {
    const name = table.column(NAME);
    const eligibility = table.optionalColumn(ELIGIBILITY);
    const budget = table.optionalColumn(BUDGET);
    const deposit = table.optionalColumn(DEPOSIT);
    const excess = table.rows[MAX_BIDDERS];
    if (excess) throw new LineFault(excess.line, `an auction takes at most ${MAX_BIDDERS} bidders`);

    const bidders = table.rows.map((row) => {
      const bidder: BidderInput = { name: nameIn(table, row, name) };
      if (eligibility && !table.isEmpty(row, eligibility)) {
        bidder.eligibilityMw = table.megawatts(row, eligibility);
      }
      if (budget && !table.isEmpty(row, budget)) bidder.budget = table.money(row, budget);
      if (deposit && !table.isEmpty(row, deposit)) bidder.deposit = table.money(row, deposit);
      return bidder;
    });
    table.refuseRepeats(name, (_, i) => bidders[i].name.toLowerCase());
    return bidders;
  },
};

function nameIn(table: Table, row: Row, column: Heading): string {
  const name = table.text(row, column);
  const fault = (cause: string) => table.fault(row, column, cause);
  if (name === '') throw new LineFault(row.line, 'the bidder has no name');
  if (name.length > MAX_NAME_LENGTH) throw fault(`is longer than ${MAX_NAME_LENGTH} characters`);
  if (/[\p{Cc}\p{Cs}]/u.test(name)) throw fault('holds control characters');
  if (/^(?:grand )?totals?:?$/i.test(name) && row === table.rows.at(-1)) {
    throw fault("looks like a row of totals: delete it, or give the bidder's full name");
  }
  return name;
}
