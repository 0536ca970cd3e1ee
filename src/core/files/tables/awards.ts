import type { AwardInput } from '@headroom/client-sdk';
import { textFault } from '../../common/field-faults';
import { MAX_COMMITMENTS, MAX_NAME_LENGTH } from '../../common/limits';
import { BUS } from './bus-figures';
import { dateIn, fieldOfKind, FROM, KIND, RISK, riskIn, UNTIL } from './commitments';
import type { TableKind } from './find-table';
import type { ColumnSpec, Heading } from './headings';
import { TABLE_LIMITS, type Row } from './sheet';
import type { Table } from './table';

const LEAST_MW = 0.001;

const HOLDER: ColumnSpec = {
  names: ['holder'],
  otherwise: /^(?:(?:holder|customer|company|developer|project)(?: name)?|name)$/,
};
const MW: ColumnSpec = { names: ['mw'], otherwise: /^(?:capacity|load|demand|power|size|[kg]w)$/ };
const PRICE: ColumnSpec = { names: ['price'] };
const CURRENCY: ColumnSpec = { names: ['currency'] };
const STATUS: ColumnSpec = { names: ['status'] };

/** Connections that were agreed elsewhere. The kind has no default, since firm and flexible differ so. */
export const AWARDS: TableKind<AwardInput[]> = {
  headers: [[HOLDER, BUS, MW, KIND]],
  needs: '"holder", "bus", "kind" and "MW"',
  limits: { ...TABLE_LIMITS, rows: 2 * MAX_COMMITMENTS },
  read: (table) => table.rows.map((row) => awardIn(table, row)),
};

function awardIn(table: Table, row: Row): AwardInput {
  const optional = <Value>(spec: ColumnSpec, read: (column: Heading) => Value) => {
    const column = table.optionalColumn(spec);
    return column && !table.isEmpty(row, column) ? read(column) : undefined;
  };
  // A register that was saved as a table lists these too, and they must not come back to life.
  optional(STATUS, (column) => {
    if (!/^(?:lapsed|in.service)$/i.test(table.text(row, column))) return;
    throw table.fault(row, column, 'cannot be uploaded: remove the row, or empty the cell');
  });
  const kind = fieldOfKind(table, row, table.column(KIND)) === 'firmMw' ? 'firm' : 'flexible';
  const risk = kind === 'firm' ? undefined : optional(RISK, (column) => riskIn(table, row, column));
  if (kind === 'flexible' && !risk) {
    throw table.fault(row, table.column(KIND), 'needs a risk above 0, in a "risk" column');
  }
  const from = optional(FROM, (column) => dateIn(table, row, column));
  return {
    holder: holderIn(table, row, table.column(HOLDER)),
    bus: table.wholeNumber(row, table.column(BUS), 0),
    kind,
    mw: table.megawatts(row, table.column(MW), LEAST_MW),
    risk,
    from,
    until: optional(UNTIL, (column) => {
      const until = dateIn(table, row, column);
      if (from !== undefined && until <= from)
        throw table.fault(row, column, `is not after ${from}`);
      return until;
    }),
    price: optional(PRICE, (column) => table.money(row, column)),
    currency: optional(CURRENCY, (column) => currencyIn(table, row, column)),
  };
}

function holderIn(table: Table, row: Row, column: Heading): string {
  const holder = table.text(row, column);
  const fault = textFault(holder, MAX_NAME_LENGTH);
  if (fault === null) return holder;
  throw table.fault(row, column, fault);
}

function currencyIn(table: Table, row: Row, column: Heading): string {
  const code = table.text(row, column).normalize('NFKC').toUpperCase();
  if (/^[A-Z]{3}$/.test(code)) return code;
  throw table.fault(row, column, 'is not a currency code such as USD');
}
