import { invalid, Refusal } from '../../../common/refusal';
import { atLine } from '../../../files/input-file';
import { parseJson } from '../../../files/json';
import { quoted } from '../../../files/plain-text';
import type { Network } from '../../network';
import { Item, type Columns } from './item';
import { PsseCase } from './psse-case';
import { TABLES, type Table } from './tables';

/** Parsing takes memory for each list and object, however short the file makes them. */
const MAX_LISTS = 4_000_000;

/** The tables whose rows belong to a row of another, and the field that joins them. */
const PARTS: Record<string, { joinedBy: string; tables: string[] }> = {
  ntermdc: { joinedBy: 'name', tables: ['ntermdcconv', 'ntermdcbus', 'ntermdclink'] },
  sub: { joinedBy: 'isub', tables: ['subnode', 'subswd'] },
};
/** The solver's settings, and other tables with no bearing on flows. */
const PASSED_OVER =
  'caseid general gauss newton adjust tysl solver rating subterm swdratnam iatrans';
const KNOWN_KEYS = new Set([
  ...PASSED_OVER.split(' '),
  ...TABLES.map(({ key }) => key),
  ...Object.values(PARTS).flatMap(({ tables }) => tables),
]);
/** Any field may be left to its default, but with these that would quietly change the result. */
const EXPECTED_FIELDS: Record<string, string> = {
  caseid: 'sbase',
  bus: 'ide baskv area',
  load: 'stat pl',
  fixshunt: 'stat gl',
  generator: 'stat pg pt pb',
  acline: 'stat rate1 rate2 rate3',
  sysswd: 'stat xpu',
  transformer: 'stat kbus cw cz windv1 windv2 ang1 wdg1rate1 wdg1rate2 wdg1rate3',
  twotermdc: 'mdc rdc vschd',
  vscdc: 'type1 type2',
  impcor: 'refact',
  ntermdc: 'mdc',
  facts: 'jbus mode pdes',
  subswd: 'stat',
};

interface RawxTable {
  columns: Columns;
  rows: unknown[];
}

/** RAWX is JSON with a table for each section of a RAW file: `fields` names the columns of `data`. */
export function readRawx(text: string): Network {
  const tables = tablesIn(text);
  const caseIds = tableAt(tables, 'caseid');
  const caseId = itemOf(caseIds.rows[0] ?? [], caseIds.columns);
  const psse = located('caseid', 0, () => {
    const revision = caseId.has('rev') ? ` revision ${Math.trunc(caseId.number('rev'))}` : '';
    return new PsseCase(`PSS/E RAWX${revision}`, caseId);
  });
  for (const key of tables.keys()) {
    if (!KNOWN_KEYS.has(key))
      psse.network.warn('These tables are not known, and not read', quoted(key));
    else warnOfGaps(tables, key, psse);
  }
  return psse.build(() => TABLES.forEach((table) => readTable(table, tables, psse)));
}

function tablesIn(text: string): Map<string, unknown> {
  const opening = /[[{]/g;
  for (let count = 1; opening.test(text); count++) {
    if (count > MAX_LISTS) throw new Refusal('too-large', `the file has over ${MAX_LISTS} rows`);
  }
  const { network } = parseJson({ text, guess: null }) as { network?: unknown };
  const tables = new Map(Object.entries(network ?? {}).map(([key, it]) => [key.toLowerCase(), it]));
  if (tables.has('bus')) return tables;
  throw invalid('this is JSON but not RAWX, which has a "network" with a "bus" table');
}

function tableAt(tables: Map<string, unknown>, key: string): RawxTable {
  if (!tables.has(key)) return { columns: new Map(), rows: [] };
  const { fields, data } = (tables.get(key) ?? {}) as { fields?: unknown; data?: unknown };
  if (
    !Array.isArray(fields) ||
    !Array.isArray(data) ||
    fields.some((it) => typeof it !== 'string')
  ) {
    throw invalid(`table "${key}": it must have a list of "fields" and a list of "data"`);
  }
  const columns = new Map((fields as string[]).map((name, i) => [name.trim().toLowerCase(), i]));
  if (columns.size < fields.length) throw invalid(`table "${key}": it names a field twice`);
  // A table of one row may be written as that row alone.
  return { columns, rows: data.length === 0 || Array.isArray(data[0]) ? data : [data] };
}

function warnOfGaps(tables: Map<string, unknown>, key: string, { network }: PsseCase): void {
  if (!(key in EXPECTED_FIELDS)) return;
  const { columns, rows } = tableAt(tables, key);
  if (rows.length === 0) return;
  for (const name of EXPECTED_FIELDS[key].split(' ').filter((it) => !columns.has(it))) {
    network.warn('These fields are not in the file, and take their defaults', `${key}.${name}`);
  }
  rows.forEach((row, i) => {
    if (!Array.isArray(row) || row.length === columns.size) return;
    const words = 'These rows do not have one value for each field, so check that none has slipped';
    network.warn(words, `${key} row ${i + 1}`);
  });
}

function readTable(table: Table, tables: Map<string, unknown>, psse: PsseCase): void {
  const { key, name, read } = table;
  if (!read && !table.isUnmodelled) return;
  const { columns, rows } = tableAt(tables, key);
  if (!read) {
    if (rows.length > 0) psse.network.warn(`The ${name} data is not modelled`);
    return;
  }
  const partsOf = partFinder(tables, key);
  rows.forEach((row, i) => {
    const readRow = () => located(key, i, () => read(itemOf(row, columns, partsOf), psse));
    if (table.isEssential) readRow();
    else psse.attempt(name, readRow);
  });
}

type PartFinder = (owner: Item) => Item['parts'];

function partFinder(tables: Map<string, unknown>, key: string): PartFinder | undefined {
  if (!(key in PARTS)) return undefined;
  const ownerOf = (item: Item) => item.id(PARTS[key].joinedBy);
  const groups = PARTS[key].tables.map((part) => {
    const { columns, rows } = tableAt(tables, part);
    const byOwner = new Map<string, Item[]>();
    rows.forEach((row, i) => {
      const item = located(part, i, () => itemOf(row, columns));
      const siblings = byOwner.get(ownerOf(item)) ?? [];
      siblings.push(item);
      byOwner.set(ownerOf(item), siblings);
    });
    return { part, byOwner };
  });
  const taken = new Set<string>();
  return (item) => {
    const owner = ownerOf(item);
    if (taken.has(owner)) throw item.fault(PARTS[key].joinedBy, 'is that of an earlier row');
    taken.add(owner);
    return Object.fromEntries(groups.map(({ part, byOwner }) => [part, byOwner.get(owner) ?? []]));
  };
}

function itemOf(row: unknown, columns: Columns, partsOf?: PartFinder): Item {
  if (!Array.isArray(row)) throw invalid('it must be a list');
  const fields = row.map((value: unknown) => {
    if (typeof value === 'number') return value;
    if (typeof value === 'string') return `"${value.replaceAll('"', '""')}"`;
    if (value === null) return '';
    throw invalid('a value must be a number, text or null');
  });
  const rows = [{ fields, columns }];
  return new Item(rows, partsOf?.(new Item(rows)));
}

function located<Result>(key: string, row: number, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw atLine(undefined, error, `table "${key}" row ${row + 1}`);
  }
}
