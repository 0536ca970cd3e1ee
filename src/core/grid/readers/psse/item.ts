import { invalid, type Refusal } from '../../../common/refusal';
import { LineFault } from '../../../files/input-file';
import { plainText, quoted } from '../../../files/plain-text';
import { isNumeral, unquoted } from './record';

const MAX_ID_LENGTH = 40;

/** From a field's name in RAWX to its place in a row, from 0. */
export type Columns = ReadonlyMap<string, number>;

/** A line of a RAW file, or a row of a RAWX table. */
export interface Row {
  /** Text keeps its quotes. A field left to its default is empty. */
  fields: readonly (string | number)[];
  columns: Columns;
  line?: number;
}

/** One piece of equipment from either kind of file, whose fields go by their names in RAWX. */
export class Item {
  constructor(
    private readonly rows: Row[],
    /** The items that belong to it, by table: a substation's switches, for example. */
    readonly parts: Record<string, Item[]> = {},
  ) {}

  get line(): number | undefined {
    return this.rows[0].line;
  }

  has(name: string): boolean {
    return this.field(name) !== '';
  }

  isNumber(name: string): boolean {
    const field = this.field(name);
    return typeof field === 'number' || isNumeral(field);
  }

  /** Without a fallback the field is required. */
  number(name: string, fallback?: number): number {
    const field = this.field(name);
    if (typeof field === 'number') return field;
    if (field === '') {
      if (fallback === undefined) throw this.fault(name, 'is missing');
      return fallback;
    }
    const value = isNumeral(field) ? Number(field.replace(/d/i, 'e')) : NaN;
    if (Number.isFinite(value)) return value;
    throw this.fault(name, `must be a number, not ${quoted(field)}`);
  }

  /** One of a few codes, the first of which is the default. */
  code(name: string, codes: number[]): number {
    const value = this.number(name, codes[0]);
    if (codes.includes(value)) return value;
    throw this.fault(name, `must be one of ${codes.toSorted().join(', ')}, not ${value}`);
  }

  isInService(): boolean {
    return this.code('stat', [1, 0]) === 1;
  }

  /** A minus sign on a bus number marks the metered end. */
  bus(name: string, fallback?: number): number {
    return Math.abs(this.number(name, fallback));
  }

  text(name: string): string {
    return unquoted(String(this.field(name))).trim();
  }

  /** A circuit or unit id, or a short name. PSS/E ignores its case, and takes 1 for a blank. */
  id(name: string): string {
    return plainText(this.text(name), MAX_ID_LENGTH).toUpperCase() || '1';
  }

  /** A refusal that names a field and says where it is. */
  fault(name: string, problem: string): Refusal {
    const { columns, line } = this.rows.find((row) => row.columns.has(name)) ?? this.rows[0];
    const column = columns.get(name);
    const place = column === undefined ? '' : ` (field ${column + 1})`;
    const cause = `${name.toUpperCase()}${place} ${problem}`;
    return line === undefined ? invalid(cause) : new LineFault(line, cause);
  }

  private field(name: string): string | number {
    for (const { fields, columns } of this.rows) {
      const column = columns.get(name);
      if (column !== undefined) return fields[column] ?? '';
    }
    return '';
  }
}
