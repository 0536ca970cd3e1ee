import type { Row } from './sheet';

export type DecimalMark = '.' | ',';

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** A form such as "1,234", whose mark could part either thousands or decimals. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
/** Groups of three, or the groups of two that India puts before the last three. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' ])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}(?!\d|\1)/;
const MARK = /[.,．，]/;
const MAX_NUMERAL_LENGTH = 60;

/** A cell's figures, and the unit or currency written beside them, in lower case. */
export function splitUnit(cell: string): { figures: string; unit: string } {
  if (cell.length > MAX_NUMERAL_LENGTH) return { figures: '', unit: '' };
  if (PLAIN.test(cell)) return { figures: cell, unit: '' };
  const text = cell.normalize('NFKC').replace('−', '-').replaceAll('’', "'").toLowerCase();
  const [, before, figures, after] = /^([\p{L}\p{Sc}]*) ?(.*?) ?([\p{L}\p{Sc}]*)$/su.exec(text)!;
  return { figures, unit: before + after };
}

/**
 * Figures rewritten with a decimal point and no grouping, or null if they are no number. `markFor`
 * is asked only about a form such as "1,234", and is given the character in doubt.
 */
export function plainDecimal(
  figures: string,
  markFor: (doubtful: DecimalMark) => DecimalMark,
): string | null {
  const doubtful = AMBIGUOUS.exec(figures)?.[1] as DecimalMark | undefined;
  if (!doubtful) return ungrouped(figures);
  return figures.replace(doubtful, markFor(doubtful) === doubtful ? '.' : '');
}

/** What the rest of a table shows about its decimal mark. */
export class DecimalMarks {
  private readonly byColumn: (Set<DecimalMark> | undefined)[] = [];
  private readonly anywhere = new Set<DecimalMark>();

  constructor(
    forEachRow: (visit: (row: Row) => void) => void,
    private readonly separator: string | null,
  ) {
    forEachRow(({ cells }) =>
      cells.forEach((cell, column) => {
        const mayShowMark = typeof cell === 'string' && MARK.test(cell) && !cell.includes(':');
        const mark = mayShowMark && markShownBy(splitUnit(cell).figures);
        if (!mark) return;
        (this.byColumn[column] ??= new Set()).add(mark);
        this.anywhere.add(mark);
      }),
    );
  }

  /** The column's own figures decide, then the table's, then the custom of its separator. */
  settle(doubtful: DecimalMark, column: number): DecimalMark | null {
    const inColumn = this.byColumn[column];
    const [shown, otherShown] = inColumn ?? this.anywhere;
    if (otherShown) return null;
    if (inColumn) return shown;
    const isCommaSeparated = this.separator === ',';
    const customary = this.separator === ';' ? ',' : '.';
    if (!shown) return doubtful === customary || isCommaSeparated ? customary : null;
    // Another column may not hold real figures, so its mark alone never turns decimals into thousands.
    return shown === customary || (shown === doubtful && !isCommaSeparated) ? shown : null;
  }
}

function ungrouped(figures: string): string | null {
  if (PLAIN.test(figures)) return figures;
  const whole = GROUPED.exec(figures)?.[0] ?? '';
  const plain = whole.replace(/[.,' ]/g, '') + figures.slice(whole.length).replace(',', '.');
  return PLAIN.test(plain) ? plain : null;
}

function markShownBy(figures: string): DecimalMark | null {
  if (AMBIGUOUS.test(figures) || ungrouped(figures) === null) return null;
  if (PLAIN.test(figures)) return figures.includes('.') ? '.' : null;
  const [whole = '', grouping] = GROUPED.exec(figures) ?? [];
  const mark = /[.,]/.exec(figures.slice(whole.length))?.[0] as DecimalMark | undefined;
  return mark ?? (grouping === ',' ? '.' : grouping === '.' ? ',' : null);
}
