import type { Money, Valuation } from '@headroom/client-sdk';
import { MAX_PRODUCTS } from '../../../../common/limits';
import { invalid } from '../../../../common/refusal';
import { inFile, type InputFile } from '../../../../files/input-file';
import { readJson, startsLikeJson } from '../../../../files/json';
import { parseValuation } from '../valuation-input';
import { PRODUCT } from './bids';
import { readTable } from '../../../../files/tables/find-table';
import type { ColumnSpec, Heading } from '../../../../files/tables/headings';
import type { Row } from '../../../../files/tables/sheet';
import type { Table } from '../../../../files/tables/table';

interface ValuationOptions {
  class?: Valuation['class'];
  k?: number;
}

const VALUE: ColumnSpec = { names: ['value', 'values', 'valuation'], otherwise: /^worth$/ };
const QUANTITY: ColumnSpec = {
  names: ['quantity'],
  otherwise: /^(?:count|qty|number of products)$/,
};
const TOTAL: ColumnSpec = {
  names: ['total', 'totals', 'total value'],
  otherwise: /^(?:value|worth)$/,
};
const CLASS: ColumnSpec = { names: ['class'] };
const K: ColumnSpec = { names: ['k'] };

/** From JSON, or from a table of each product's value or of the total for each quantity. */
export async function readValuation(
  file: InputFile,
  asked: ValuationOptions = {},
): Promise<Valuation> {
  const raw = startsLikeJson(file.bytes)
    ? readJson(file)
    : await readTable(file, {
        headers: [
          [PRODUCT, VALUE],
          [QUANTITY, TOTAL],
        ],
        needs: '"product" and "value", or "quantity" and "total"',
        read: (table) => valuationIn(table, asked),
      });
  try {
    const valuation = parseValuation(raw);
    refuseConflict('class', valuation.class, asked.class);
    refuseConflict('k', valuation.class === 'k-demand' ? valuation.k : 'none', asked.k);
    return valuation;
  } catch (error) {
    throw inFile(file.name, error);
  }
}

function valuationIn(table: Table, asked: ValuationOptions): unknown {
  const stated = setting(table, CLASS, (row, column) => table.text(row, column).toLowerCase());
  const k = setting(table, K, (row, column) => table.wholeNumber(row, column, 1)) ?? asked.k;
  const product = table.optionalColumn(PRODUCT);
  if (!product) {
    const totals = amountsInOrder(table, table.column(QUANTITY), table.column(TOTAL));
    return { class: stated ?? 'symmetric', totals };
  }
  const kind = stated ?? asked.class ?? (k === undefined ? 'additive' : 'k-demand');
  if (kind === 'symmetric') {
    throw table.headerFault('a symmetric valuation needs the columns "quantity" and "total"');
  }
  const values = amountsInOrder(table, product, table.column(VALUE));
  return k === undefined ? { class: kind, values } : { class: kind, k, values };
}

/** The rows may come in any order, but must be numbered from 1 with none missing. */
function amountsInOrder(table: Table, key: Heading, amount: Heading): Money[] {
  const numberOf = (row: Row) => table.wholeNumber(row, key, 1, MAX_PRODUCTS);
  table.refuseRepeats(key, numberOf);
  return table.rows
    .toSorted((a, b) => numberOf(a) - numberOf(b))
    .map((row, i) => {
      if (numberOf(row) === i + 1) return table.money(row, amount);
      throw table.fault(row, key, `leaves a gap: there is no row for ${i + 1}`);
    });
}

/** A column that holds one setting for the whole table, in any or all of its rows. */
function setting<Value>(
  table: Table,
  spec: ColumnSpec,
  read: (row: Row, column: Heading) => Value,
): Value | undefined {
  const column = table.optionalColumn(spec);
  if (!column) return undefined;
  const [first, ...others] = table.rows.filter((row) => !table.isEmpty(row, column));
  const value = first && read(first, column);
  const odd = others.find((row) => read(row, column) !== value);
  if (odd) throw table.fault(odd, column, `differs from line ${first.line}`);
  return value;
}

function refuseConflict(field: string, stated: string | number, asked?: string | number): void {
  if (asked !== undefined && asked !== stated) {
    throw invalid(`the valuation's ${field} is ${stated}, but ${asked} was asked for`);
  }
}
