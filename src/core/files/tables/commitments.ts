import type { Commitment } from '@headroom/client-sdk';
import { LineFault } from '../input-file';
import { quoted } from '../plain-text';
import { BUS } from './bus-figures';
import type { TableKind } from './find-table';
import { POWER_UNITS, type ColumnSpec, type Heading } from './headings';
import { parseMoment } from './profile/timestamps';
import type { Row } from './sheet';
import type { Table } from './table';

const FLEXIBLE_NAMES = ['flexible', 'flex', 'non firm', 'nonfirm', 'interruptible', 'curtailable'];
const FIRM: ColumnSpec = { names: ['firm', 'firm capacity'] };
const FLEXIBLE: ColumnSpec = {
  names: [...FLEXIBLE_NAMES, ...FLEXIBLE_NAMES.map((it) => `${it} capacity`)],
};
const MW: ColumnSpec = { names: ['mw', 'capacity', 'committed'], otherwise: /^[kg]w$/ };
export const KIND: ColumnSpec = { names: ['kind', 'type', 'firmness'], otherwise: /^service$/ };
export const RISK: ColumnSpec = { names: ['risk', 'risk level', 'risk sold'] };
export const FROM: ColumnSpec = {
  names: ['from', 'start', 'start date', 'from date', 'valid from'],
};
export const UNTIL: ColumnSpec = {
  names: ['until', 'end', 'end date', 'to', 'valid until', 'valid to'],
};

/** A row for each commitment: its firm and flexible MW side by side, or one figure and its kind. */
export const COMMITMENTS: TableKind<Commitment[]> = {
  headers: [
    [BUS, FIRM],
    [BUS, FLEXIBLE],
    [BUS, MW],
  ],
  needs: '"bus", and "firm MW" or "flexible MW" (or "kind" and "MW")',
  read(table) {
    const bus = table.column(BUS);
    const figuresOf = figuresReader(table);
    const [risk, from, until] = [RISK, FROM, UNTIL].map((it) => table.optionalColumn(it));
    return table.rows.map((row) => {
      if (row.cells.some((cell) => /^(?:grand |sub)?totals?:?$/i.test(String(cell)))) {
        throw new LineFault(
          row.line,
          'this row looks like a total, which would count its MW twice: remove it',
        );
      }
      const isFilled = (column?: Heading): column is Heading =>
        !!column && !table.isEmpty(row, column);
      const commitment: Commitment = { bus: table.wholeNumber(row, bus, 0), ...figuresOf(row) };
      if (commitment.flexibleMw && isFilled(risk)) commitment.risk = riskIn(table, row, risk);
      if (isFilled(from)) commitment.from = dateIn(table, row, from);
      if (!isFilled(until)) return commitment;
      commitment.until = dateIn(table, row, until);
      if (commitment.until > (commitment.from ?? '')) return commitment;
      throw table.fault(row, until, 'is not after the start');
    });
  },
};

function figuresReader(table: Table): (row: Row) => Pick<Commitment, 'firmMw' | 'flexibleMw'> {
  const [firm, flexible] = [FIRM, FLEXIBLE].map((it) => table.optionalColumn(it));
  if (!firm && !flexible) {
    const [mw, kind] = [table.column(MW), table.optionalColumn(KIND)];
    return (row) => ({
      [kind ? fieldOfKind(table, row, kind) : 'firmMw']: table.megawatts(row, mw),
    });
  }
  // A column that is passed over here would be capacity sold twice.
  const stray = table.headings.find(
    (it) => POWER_UNITS.has(it.unit) && it !== firm && it !== flexible,
  );
  if (stray && !(firm && flexible)) {
    throw table.headerFault(
      `is ${quoted(stray.text)} the "${firm ? 'flexible' : 'firm'} MW" column? Rename or remove it`,
    );
  }
  return (row) => {
    const filled = Object.entries({ firmMw: firm, flexibleMw: flexible }).flatMap(
      ([field, column]) =>
        column && !table.isEmpty(row, column)
          ? [[field, table.megawatts(row, column)] as const]
          : [],
    );
    if (filled.length === 0) throw table.fault(row, table.column(BUS), 'has no MW');
    return Object.fromEntries(filled);
  };
}

export function fieldOfKind(table: Table, row: Row, column: Heading): 'firmMw' | 'flexibleMw' {
  const kind = table.text(row, column).toLowerCase().replace('-', ' ');
  if (kind === 'firm') return 'firmMw';
  if (FLEXIBLE_NAMES.includes(kind)) return 'flexibleMw';
  throw table.fault(row, column, 'is neither "firm" nor "flexible"');
}

export function riskIn(table: Table, row: Row, column: Heading): number {
  const [, figure, sign] = /^(\d*[.,]?\d+(?:e-\d+)?) ?(%?)$/i.exec(table.text(row, column)) ?? [];
  const isPercent = !!sign || column.text.includes('%');
  const risk = Number((Number(figure?.replace(',', '.')) / (isPercent ? 100 : 1)).toPrecision(12));
  if (risk > 0 && risk < 1) return risk;
  throw table.fault(row, column, 'is not a risk above 0 and below 1, such as 0.05 or 5%');
}

/** As YYYY-MM-DD. A year alone is its first day. */
export function dateIn(table: Table, row: Row, column: Heading): string {
  const text = table.text(row, column);
  if (/^[12]\d{3}$/.test(text)) {
    if (UNTIL.names.includes(column.key))
      throw table.fault(row, column, 'could end with that year or before it: write YYYY-MM-DD');
    return `${text}-01-01`;
  }
  const readings = (['day-first', 'month-first'] as const).flatMap(
    (order) => parseMoment(text, order) ?? [],
  );
  const days = new Set(
    readings.map(({ minutes }) => new Date(minutes * 60_000).toISOString().slice(0, 10)),
  );
  if (days.size === 1) return [...days][0];
  const fault = days.size === 0 ? 'is not a date' : 'could have its day or its month first';
  throw table.fault(row, column, `${fault}: write YYYY-MM-DD`);
}
