import Papa from 'papaparse';
import { LineFault } from '../input-file';
import { checkTableSize, isBlank, type Row, type Sheet } from './sheet';

const SEPARATORS = [',', ';', '\t', '|'];

/** The text split at each likely separator. The one under which a header appears is the right one. */
export function delimitedSheets(text: string): Sheet[] {
  return SEPARATORS.map((separator) => ({
    name: null,
    separator,
    rows: (limit) => splitRows(text, separator, limit),
  }));
}

/** A look at the first rows forgives bad quotes, which the wrong separator is bound to find. */
function splitRows(original: string, separator: string, limit?: number): Row[] {
  checkTableSize(countOf('\n', original), countOf(separator, original));
  const text = withoutSpaceBeforeQuotes(original, separator);
  const rows: Row[] = [];
  let line = 1;
  let start = 0;
  Papa.parse<string[]>(text, {
    delimiter: separator,
    newline: '\n',
    step({ data, errors, meta }, parser) {
      const cells = data.map((cell) => cell.trim());
      const lineCount = countOf('\n', text.slice(start, meta.cursor));
      const isUnclosed = errors.some(({ code }) => code === 'MissingQuotes');
      if (limit === undefined && errors.length > 0) {
        const cause = isUnclosed ? 'is not closed' : 'has a quote inside that is not doubled';
        throw new LineFault(line, `a field in quotes ${cause}`);
      }
      if (!isBlank(cells)) rows.push({ line, cells });
      if (rows.length === limit) parser.abort();
      line += lineCount;
      start = meta.cursor;
    },
  });
  return rows;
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
