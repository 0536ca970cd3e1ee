import type { Answer } from '@headroom/client-sdk';
import { MAX_PRODUCTS } from '../../../../common/limits';
import type { TableKind } from '../../../../files/tables/find-table';
import type { ColumnSpec, Heading } from '../../../../files/tables/headings';
import type { Row } from '../../../../files/tables/sheet';
import type { Table } from '../../../../files/tables/table';
import { AMOUNT } from '../../amount-column';

export const PRODUCT: ColumnSpec = {
  names: ['product', 'product number', 'product no', 'product id'],
  otherwise: /^(?:number|lot)$/,
};
const WITHDRAW: ColumnSpec = { names: ['withdraw', 'withdrawal'] };

/** A row with no amount is no bid, so a list of all the products can serve as a form. */
export const BIDS: TableKind<Answer> = {
  headers: [[PRODUCT, AMOUNT]],
  needs: '"product" and "amount"',
  read(table) {
    const [product, amount] = [table.column(PRODUCT), table.column(AMOUNT)];
    const withdrawal = table.optionalColumn(WITHDRAW);
    const numberOf = (row: Row) => table.wholeNumber(row, product, 1, MAX_PRODUCTS);
    table.refuseRepeats(product, numberOf);

    const rows = table.rows.toSorted((a, b) => numberOf(a) - numberOf(b));
    const bids = rows
      .filter((row) => !table.isEmpty(row, amount))
      .map((row) => ({ product: numberOf(row), amount: table.money(row, amount) }));
    const withdraw = rows
      .filter((row) => withdrawal && isYes(table, row, withdrawal))
      .map(numberOf);
    return withdraw.length > 0 ? { bids, withdraw } : { bids };
  },
};

function isYes(table: Table, row: Row, column: Heading): boolean {
  const answer = table.text(row, column);
  if (/^(?:yes|y|true|1|x)$/i.test(answer)) return true;
  if (/^(?:no|n|false|0|)$/i.test(answer)) return false;
  throw table.fault(row, column, 'is neither "yes" nor "no"');
}
