import { strFromU8, strToU8, Unzip, UnzipInflate, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { invalid, Refusal } from '../../common/refusal';
import { MEBIBYTE } from '../input-file';
import { checkTableSize, isBlank, type Cell, type Sheet } from './sheet';

const MAX_UNPACKED_BYTES = 128 * MEBIBYTE;
const MAX_PARTS = 2_000;
/** Deflate compresses about a thousand to one at best, so this bounds what one step can unpack. */
const STEP_BYTES = 16 * 1024;
/** Excel shows this many digits of a number. The rest are rounding noise from its formulas. */
const SHOWN_DIGITS = 15;

/** The sheets of an xlsx file. The library sets no limits, so it gets only what has been checked. */
export async function workbookSheets(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    if (!parts.has('xl/workbook.xml')) {
      throw invalid('the file is a zip archive, but no .xlsx workbook: save it as .xlsx or CSV');
    }
    const checked = zipSync(Object.fromEntries(checkedParts(parts)), { level: 0 });
    const sheets = await readXlsxFile(new Blob([checked]));
    return sheets.map(({ sheet, data }) => {
      const rows = data
        .map((values, i) => ({ line: i + 1, cells: values.map(cellOf) }))
        .filter(({ cells }) => !isBlank(cells));
      return {
        name: sheet,
        separator: null,
        firstRows: (count) => rows.slice(0, count),
        forEachRow: (visit) => rows.forEach(visit),
      };
    });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw invalid(`the workbook is damaged (${(error as Error).message})`);
  }
}

/** Counts the bytes as they come out, since the sizes that an archive states can be false. */
function unpack(bytes: Uint8Array): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let unpackedBytes = 0;
  let partCount = 0;
  let unfinished = 0;
  const archive = new Unzip((entry) => {
    if (++partCount > MAX_PARTS) throw tooBig(`has more than ${MAX_PARTS} parts`);
    if (!/\.xml(?:\.rels)?$/.test(entry.name)) return;
    const chunks: Uint8Array[] = [];
    unfinished++;
    entry.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      unpackedBytes += chunk.length;
      if (unpackedBytes > MAX_UNPACKED_BYTES) {
        throw tooBig(`unpacks to more than ${MAX_UNPACKED_BYTES / MEBIBYTE} MiB`);
      }
      chunks.push(chunk);
      if (!isLast) return;
      parts.set(entry.name, Buffer.concat(chunks));
      unfinished--;
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP_BYTES) {
    archive.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  }
  if (unfinished > 0) throw new Error('it is cut short');
  return parts;
}

function* checkedParts(parts: Map<string, Buffer>): Generator<[string, Uint8Array]> {
  let cellCount = 0;
  for (const [name, content] of parts) {
    if (!content.includes('sheetData')) {
      yield [name, content];
      continue;
    }
    const xml = strFromU8(content);
    const { rows, columns } = extentOf(xml);
    cellCount += rows * Math.max(columns, 1);
    checkTableSize(rows, cellCount);
    yield [name, strToU8(withFaultsAsText(xml))];
  }
}

/** The library reads #N/A, or a formula never worked out, as a blank, which means "no limit". */
function withFaultsAsText(xml: string): string {
  return xml
    .replace(/(<(?:\w+:)?c\s[^<>]{0,200}?\bt=["'])e(["'])/g, '$1str$2')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      '<c $1 t="str"><v>#UNCALCULATED</v></c>',
    );
}

/** The library fills in the whole rectangle out to the farthest cell, however sparse the sheet. */
function extentOf(xml: string): { rows: number; columns: number } {
  let rows = 0;
  let columns = 0;
  for (const [tag, element] of xml.matchAll(/<(?:[^\s<>:]+:)?(c|row)(?=[\s/>])[^<]*/g)) {
    if (element === 'row' && !/\sr\s*=/.test(tag)) rows++;
    for (const [, address] of tag.matchAll(/[\s:"']r\s*=\s*["']([^"']*)/g)) {
      const [, letters, digits] = /^([A-Z]{0,3})(\d+)$/.exec(address) ?? [];
      if (digits === undefined) throw new Error('a cell has no valid address');
      rows = Math.max(rows, Number(digits));
      if (tag.trimEnd().endsWith('/>')) continue;
      const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
      columns = Math.max(columns, column);
    }
  }
  return { rows, columns };
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return Number(value.toPrecision(SHOWN_DIGITS));
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'boolean') return String(value);
  return value instanceof Date ? dateText(value) : '';
}

/** To the nearest minute, as hours filled down a column drift. A bare time has a date before 1900. */
function dateText(date: Date): string {
  const rounded = new Date(Math.round(date.getTime() / 60_000) * 60_000);
  if (Number.isNaN(rounded.getTime())) return '#DATE';
  const [day, time] = rounded.toISOString().slice(0, -8).split('T');
  if (day === '1899-12-31' && time === '00:00') return '24:00';
  return day === '1899-12-30' ? time : `${day} ${time}`;
}

function tooBig(cause: string): Refusal {
  return new Refusal('too-large', `the workbook ${cause}`);
}
