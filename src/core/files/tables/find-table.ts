import { invalid } from '../../common/refusal';
import { inFile, LineFault, tooLarge, type InputFile } from '../input-file';
import { quoted, someOf } from '../plain-text';
import { decodeText } from '../text';
import { delimitedSheets } from './delimited';
import { headingOf, isCurrency, matches, POWER_UNITS } from './headings';
import type { ColumnSpec, Heading } from './headings';
import { isBlank, TABLE_LIMITS, type Row, type Sheet, type TableLimits } from './sheet';
import { Table } from './table';

const MAX_COLUMNS = 100_000;
/** How far down a header is looked for, past titles and export details. */
const HEADER_SEARCH_ROWS = 30;
const SAMPLE_ROWS = 300;
const NAME_HEADING = /name|bidder|company|developer|participant|organi/;

export interface TableKind<Result> {
  /** The header is the widest row that has all the columns of one of these sets, or passes this test. */
  headers: ColumnSpec[][] | ((headings: Heading[], nextRow: Row | undefined) => boolean);
  limits?: TableLimits;
  /** The header that is needed, in words. */
  needs: string;
  read(table: Table): Result;
}

interface Found {
  sheet: Sheet;
  /** The header's place among the sheet's rows. */
  position: number;
}

/** Reads any kind of table from CSV, TSV or xlsx. */
export async function readTable<Result>(file: InputFile, kind: TableKind<Result>): Promise<Result> {
  const { limits = TABLE_LIMITS } = kind;
  try {
    if (file.bytes.length > limits.bytes) throw tooLarge(limits.bytes);
    if (isZip(file.bytes)) {
      const { workbookSheets } = await import('./workbook.js');
      return kind.read(tableIn(await workbookSheets(file.bytes), kind, true));
    }
    const { text, guess } = decodeText(file.bytes);
    return kind.read(tableIn(delimitedSheets(text, limits), kind, guess?.isConfident ?? true));
  } catch (error) {
    throw inFile(file.name, error);
  }
}

function isZip(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, i) => bytes[i] === byte);
}

function tableIn(sheets: Sheet[], kind: TableKind<unknown>, isEncodingSure: boolean): Table {
  const { sheet, position } = findHeader(sheets, kind);
  const [header, ...below] = sheet.firstRows(position + SAMPLE_ROWS).slice(position);
  const headings = headingsOf(header);
  const hasUnitsRow = below.length > 0 && takeUnits(headings, below[0]);
  const sample = hasUnitsRow ? below.slice(1) : below;
  if (sample.length === 0) {
    // An unclosed quote in the header swallows the rows, and is the better thing to report.
    sheet.forEachRow(() => {});
    throw new LineFault(header.line, 'there are no rows under the header');
  }
  const { separator } = sheet;
  const width = headings.findLastIndex(({ text }) => text !== '') + 1;
  const forEachRow = (visit: (row: Row) => void) =>
    sheet.forEachRow((row) => {
      if (row.line < sample[0].line) return;
      if (separator) refuseStrayCells(row, width, separator);
      visit(row);
    });
  return new Table({ header, headings, sample, forEachRow, separator, isEncodingSure });
}

function findHeader(sheets: Sheet[], { headers, needs }: TableKind<unknown>): Found {
  const isHeader = (row: Row, place: number, rows: Row[]) => {
    const headings = headingsOf(row);
    if (typeof headers === 'function') return headers(headings, rows[place + 1]);
    return headers.some((set) => set.every((spec) => matches(headings, spec).length > 0));
  };
  const tops = sheets.map((sheet) => sheet.firstRows(HEADER_SEARCH_ROWS));
  const found = sheets
    .map((sheet, i) => {
      const [header] = tops[i].filter(isHeader).sort((a, b) => widthOf(b) - widthOf(a));
      return { sheet, position: tops[i].indexOf(header), width: header ? widthOf(header) : 0 };
    })
    .filter(({ width }) => width > 0)
    .sort((a, b) => b.width - a.width);

  if (found.length > 1 && found[0].sheet.name !== null) {
    const names = someOf(found.map(({ sheet }) => quoted(sheet.name ?? '')));
    throw invalid(`sheets ${names} could each be the table: keep one`);
  }
  if (found.length > 0) return found[0];
  const [likeliest] = tops.flat().sort((a, b) => widthOf(b) - widthOf(a));
  if (!likeliest) throw invalid('the file is empty');
  const cells = someOf(likeliest.cells.filter(Boolean).map((cell) => quoted(String(cell))));
  throw new LineFault(likeliest.line, `expected a header with ${needs}, but found ${cells}`);
}

function widthOf({ cells }: Row): number {
  return cells.filter((cell) => cell !== '').length;
}

function headingsOf({ cells, line }: Row): Heading[] {
  if (cells.length > MAX_COLUMNS) {
    throw new LineFault(line, `the table has more than ${MAX_COLUMNS} columns`, 'too-large');
  }
  return cells.map(headingOf);
}

/** If this is a row of units, with no figures and no names in it, adds them to the headings. */
function takeUnits(headings: Heading[], { cells }: Row): boolean {
  const units = cells.map((cell) =>
    String(cell)
      .toLowerCase()
      .replace(/^[([]|[)\]]$|^-$/g, ''),
  );
  const isData = (unit: string, i: number) =>
    /\d/.test(unit) || (unit !== '' && NAME_HEADING.test(headings[i]?.key ?? ''));
  const isUnit = (unit: string) => POWER_UNITS.has(unit) || isCurrency(unit);
  if (units.some(isData) || !(units.some(isUnit) || cells.includes('-'))) return false;
  headings.forEach((heading, i) => {
    const unit = /\p{L}|\p{Sc}|%/u.test(units[i] ?? '') ? units[i] : heading.unit;
    heading.unit = heading.unit && heading.unit !== unit ? `${heading.unit} ${unit}` : unit;
  });
  return true;
}

/** A cell beyond the header is most often the second half of "1,500" or "427,5" left unquoted. */
function refuseStrayCells({ line, cells }: Row, width: number, separator: string): void {
  if (cells.length <= width || isBlank(cells.slice(width))) return;
  const advice = separator === ',' ? ': put quotes round a value that holds a comma' : '';
  throw new LineFault(line, `this row has more cells than the header's ${width}${advice}`);
}
