import Papa from 'papaparse';
import { LineFault } from '../input-file';
import { checkTableSize, isBlank, type Row, type Sheet, type TableLimits } from './sheet';

const SEPARATORS = [',', ';', '\t', '|'];
/** The first rows are looked for in this much text, or in this many lines if that is more. */
const HEAD = { characters: 256 * 1024, lines: 64 };

/** The text split at each likely separator. The one under which a header appears is the right one. */
export function delimitedSheets(text: string, limits: TableLimits): Sheet[] {
  const lineCount = countOf('\n', text);
  const head = headOf(text);
  return SEPARATORS.map((separator) => {
    checkTableSize(lineCount, countOf(separator, text), limits);
    return {
      name: null,
      separator,
      firstRows(count) {
        const rows: Row[] = [];
        splitRows(head, separator, (row) => rows.push(row), count);
        return rows;
      },
      forEachRow: (visit) => splitRows(text, separator, visit),
    };
  });
}

function headOf(text: string): string {
  let end = 0;
  for (let line = 0; line < HEAD.lines || end < HEAD.characters; line++) {
    end = text.indexOf('\n', end) + 1;
    if (end === 0) return text;
  }
  return text.slice(0, end);
}

/** With a `limit`, bad quotes are forgiven, since the wrong separator is bound to find some. */
function splitRows(original: string, separator: string, visit: (row: Row) => void, limit?: number) {
  const text = withoutSpaceBeforeQuotes(original, separator);
  let rowCount = 0;
  let line = 1;
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    // The fast mode would split the whole text into lines first.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      if (limit === undefined && errors.length > 0) {
        const isUnclosed = errors.some(({ code }) => code === 'MissingQuotes');
        const cause = isUnclosed ? 'is not closed' : 'has a quote inside that is not doubled';
        throw new LineFault(line, `a field in quotes ${cause}`);
      }
      const cells = data.map((cell) => cell.trim());
      if (!isBlank(cells)) {
        visit({ line, cells });
        if (++rowCount === limit) parser.abort();
      }
      line += countOf('\n', text.slice(start, meta.cursor));
      start = meta.cursor;
    },
  });
}

/** People type `1, "Site, north"`. Each quoted field is matched whole, so its inside is left alone. */
function withoutSpaceBeforeQuotes(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  return text.replace(new RegExp(`(^|[${separator}]) *("[^"]*(?:""[^"]*){0,1000}")`, 'gm'), '$1$2');
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}
