import { formatMoney, MAX_AMOUNT, tryParseMoney, type Money } from '@headroom/client-sdk';
import { withoutFormulaGuard } from '../csv-writer';
import { LineFault } from '../input-file';
import { quoted } from '../plain-text';
import { UNKNOWN_CODE_PAGE } from '../text';
import { isCurrency, isMisspelling, POWER_UNITS, theColumn } from './headings';
import type { ColumnSpec, Heading } from './headings';
import { DecimalMarks, plainDecimal, splitUnit, type DecimalMark } from './numerals';
import type { Row } from './sheet';

const MAX_WHOLE_NUMBER = 2 ** 31 - 1;
const MAX_MW = 1e9;

interface TableParts {
  header: Row;
  headings: Heading[];
  sample: Row[];
  forEachRow: (visit: (row: Row) => void) => void;
  separator: string | null;
  /** False when letters outside ASCII may have been decoded wrongly. */
  isEncodingSure: boolean;
}

/** The rows under a header, with a way to read each kind of cell or refuse it by line and column. */
export class Table {
  readonly headings: Heading[];
  /** The first rows, from which a reader can tell what the columns hold. */
  readonly sample: Row[];
  /** For a table too long to keep as `rows`. */
  readonly forEachRow: TableParts['forEachRow'];
  private allRows?: Row[];
  private marks?: DecimalMarks;

  constructor(private readonly parts: TableParts) {
    this.headings = parts.headings;
    this.sample = parts.sample;
    this.forEachRow = parts.forEachRow;
  }

  get rows(): Row[] {
    if (this.allRows) return this.allRows;
    const rows: Row[] = [];
    this.forEachRow((row) => rows.push(row));
    return (this.allRows = rows);
  }

  /** Files that were joined end to end have their header again at each join. */
  repeatsHeader({ cells }: Row): boolean {
    return this.parts.header.cells.every((cell, index) => cell === (cells[index] ?? ''));
  }

  column(spec: ColumnSpec): Heading {
    const column = this.optionalColumn(spec);
    if (!column) throw this.headerFault(`there is no "${spec.names[0]}" column`);
    return column;
  }

  /** Unknown columns are passed over, so a misspelt optional one would be lost without a word. */
  optionalColumn(spec: ColumnSpec): Heading | undefined {
    const column = theColumn(this.headings, spec, this.parts.header.line);
    const misspelt =
      !column && this.headings.find((heading) => isMisspelling(heading, spec.names[0]));
    if (misspelt)
      throw this.headerFault(`is ${quoted(misspelt.text)} meant to be "${spec.names[0]}"?`);
    return column;
  }

  isEmpty(row: Row, column: Heading): boolean {
    return (row.cells[column.index] ?? '') === '';
  }

  /** One line of text, in one Unicode form, so that the same name is always the same. */
  text(row: Row, column: Heading): string {
    const text = String(row.cells[column.index] ?? '');
    if (!this.parts.isEncodingSure && /\P{ASCII}/u.test(text)) {
      throw new LineFault(row.line, UNKNOWN_CODE_PAGE);
    }
    return withoutFormulaGuard(text).normalize('NFC').replace(/\s+/g, ' ').trim();
  }

  wholeNumber(row: Row, column: Heading, least: number, most = MAX_WHOLE_NUMBER): number {
    const { decimal, unit } = this.numeral(row, column);
    const value = Number(decimal);
    const isLabel = unit === '' || column.key.split(' ').includes(unit);
    if (isLabel && Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === MAX_WHOLE_NUMBER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw this.fault(row, column, `is not a whole number ${range}`);
  }

  megawatts(row: Row, column: Heading, least = 0): number {
    const { decimal, unit } = this.numeral(row, column);
    if (column.unit && !POWER_UNITS.has(column.unit)) {
      throw this.headerFault(`${quoted(column.text)} must be in MW, kW or GW`);
    }
    const scale = POWER_UNITS.get(unit || column.unit || 'mw');
    if (!scale) throw this.fault(row, column, 'is not a number');
    if (unit && column.unit && unit !== column.unit) {
      throw this.fault(row, column, "is not in the column's unit");
    }
    const mw = scale === 1 ? Number(decimal) : Number((Number(decimal) * scale).toPrecision(15));
    if (Math.abs(mw) >= MAX_MW) throw this.fault(row, column, 'is too large');
    if (mw < least) throw this.fault(row, column, `is below ${least}`);
    return mw;
  }

  money(row: Row, column: Heading): Money {
    const { decimal, unit } = this.numeral(row, column);
    if (column.unit && !isCurrency(column.unit)) {
      throw this.headerFault(
        `${quoted(column.text)} must hold plain amounts, not multiples or rates`,
      );
    }
    if (unit && !isCurrency(unit)) throw this.fault(row, column, 'is not a plain amount');
    const amount = tryParseMoney(decimal) ?? tryParseMoney(Number(decimal));
    if (amount !== null && amount >= 0n && amount <= MAX_AMOUNT) return formatMoney(amount);
    const range = `from 0 to ${formatMoney(MAX_AMOUNT)}`;
    throw this.fault(row, column, `is not an amount ${range} with at most two decimals`);
  }

  refuseRepeats(column: Heading, keyOf: (row: Row, index: number) => string | number): void {
    const firstLines = new Map<string | number, number>();
    this.rows.forEach((row, index) => {
      const key = keyOf(row, index);
      if (firstLines.has(key)) throw this.fault(row, column, `repeats line ${firstLines.get(key)}`);
      firstLines.set(key, row.line);
    });
  }

  fault(row: Row, column: Heading, cause: string): LineFault {
    return new LineFault(row.line, `${describe(row, column)} ${cause}`);
  }

  headerFault(cause: string): LineFault {
    return new LineFault(this.parts.header.line, cause);
  }

  private numeral(row: Row, column: Heading): { decimal: string | number; unit: string } {
    const cell = row.cells[column.index] ?? '';
    if (typeof cell === 'number') return { decimal: cell, unit: '' };
    if (cell === '') throw new LineFault(row.line, `column ${quoted(column.text)} is empty`);
    const { figures, unit } = splitUnit(cell);
    const decimal = plainDecimal(figures, (doubtful) => this.decimalMark(doubtful, row, column));
    if (decimal === null) throw this.fault(row, column, 'is not a number');
    return { decimal, unit };
  }

  private decimalMark(doubtful: DecimalMark, row: Row, column: Heading): DecimalMark {
    this.marks ??= new DecimalMarks(this.forEachRow, this.parts.separator);
    const mark = this.marks.settle(doubtful, column.index);
    if (mark) return mark;
    const cause = `is ambiguous, as "${doubtful}" could mark decimals or thousands`;
    throw this.fault(row, column, `${cause}: add a 0 after decimals, or do not mark thousands`);
  }
}

function describe(row: Row, column: Heading): string {
  return `${quoted(String(row.cells[column.index] ?? ''))} in column ${quoted(column.text)}`;
}
