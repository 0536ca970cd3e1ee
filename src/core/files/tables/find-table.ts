import { invalid } from '../../common/refusal';
import { inFile, LineFault, MEBIBYTE, tooLarge, type InputFile } from '../input-file';
import { quoted, someOf } from '../plain-text';
import { decodeText } from '../text';
import { delimitedSheets } from './delimited';
import { headingOf, isCurrency, matches, POWER_UNITS } from './headings';
import type { ColumnSpec, Heading } from './headings';
import { isBlank, type Row, type Sheet } from './sheet';
import { Table } from './table';

const MAX_TABLE_BYTES = 64 * MEBIBYTE;
const MAX_COLUMNS = 100_000;
/** How far down a header is looked for, past titles and export details. */
const HEADER_SEARCH_ROWS = 30;
const NAME_HEADING = /name|bidder|company|developer|participant|organi/;

export interface TableKind<Result> {
  /** The header is the widest row that has all the columns of one of these sets. */
  headers: ColumnSpec[][];
  /** The header that is needed, in words. */
  needs: string;
  read(table: Table): Result;
}

interface Found {
  sheet: Sheet;
  /** The header's place among the sheet's rows. */
  position: number;
}

/** The one way in for every table, be it CSV, TSV or xlsx. */
export async function readTable<Result>(file: InputFile, kind: TableKind<Result>): Promise<Result> {
  try {
    if (file.bytes.length > MAX_TABLE_BYTES) throw tooLarge(MAX_TABLE_BYTES);
    if (isZip(file.bytes)) {
      const { workbookSheets } = await import('./workbook.js');
      return kind.read(tableIn(await workbookSheets(file.bytes), kind, true));
    }
    const { text, guess } = decodeText(file.bytes);
    return kind.read(tableIn(delimitedSheets(text), kind, guess?.isConfident ?? true));
  } catch (error) {
    throw inFile(file.name, error);
  }
}

function isZip(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 3, 4].every((byte, i) => bytes[i] === byte);
}

function tableIn(sheets: Sheet[], kind: TableKind<unknown>, areLettersSure: boolean): Table {
  const { sheet, position } = findHeader(sheets, kind);
  const all = sheet.rows();
  const header = all[position];
  const headings = headingsOf(header);
  let rows = all.slice(position + 1);
  if (rows.length > 0 && takeUnits(headings, rows[0])) rows = rows.slice(1);
  if (rows.length === 0) throw new LineFault(header.line, 'there are no rows under the header');
  if (sheet.separator) refuseStrayCells(headings, rows, sheet.separator);
  const { separator } = sheet;
  return new Table({ headerLine: header.line, headings, rows, separator, areLettersSure });
}

function findHeader(sheets: Sheet[], kind: TableKind<unknown>): Found {
  const isHeader = (row: Row) => {
    const headings = headingsOf(row);
    return kind.headers.some((set) => set.every((spec) => matches(headings, spec).length > 0));
  };
  const tops = sheets.map((sheet) => sheet.rows(HEADER_SEARCH_ROWS));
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
  throw new LineFault(likeliest.line, `expected a header with ${kind.needs}, but found ${cells}`);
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

/** A row of units under the header. It has no figures, and nothing where a name would be. */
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
function refuseStrayCells(headings: Heading[], rows: Row[], separator: string): void {
  const width = headings.findLastIndex(({ text }) => text !== '') + 1;
  const stray = rows.find(({ cells }) => cells.length > width && !isBlank(cells.slice(width)));
  if (!stray) return;
  const advice = separator === ',' ? ': put quotes round a value that holds a comma' : '';
  throw new LineFault(stray.line, `this row has more cells than the header's ${width}${advice}`);
}
