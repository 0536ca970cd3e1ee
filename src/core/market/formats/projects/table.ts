import {
  describeLot,
  formatMoney,
  type Money,
  type Offer,
  parseMoney,
  type Part,
  peakParts,
  type ProjectTable,
  sumAmounts,
  toKw,
} from '@headroom/client-sdk';
import { isObject, readFields } from '../../../common/json-shape';
import { listOf } from '../../../common/list-of';
import { inFile, LineFault, type InputFile } from '../../../files/input-file';
import { readJson, startsLikeJson } from '../../../files/json';
import { BUS } from '../../../files/tables/bus-figures';
import { readTable } from '../../../files/tables/find-table';
import type { ColumnSpec, Heading } from '../../../files/tables/headings';
import type { Row } from '../../../files/tables/sheet';
import type { Table } from '../../../files/tables/table';
import { parseMoment } from '../../../files/tables/profile/timestamps';
import { parseProjects } from './projects-input';
import { parseValuedProjects } from './valuation';

const PROJECT: ColumnSpec = { names: ['project', 'project name'], otherwise: /^name$/ };
const OPTION: ColumnSpec = { names: ['option', 'option number', 'option no'] };
const OFFER: ColumnSpec = { names: ['offer', 'offer number', 'offer no'] };
const SITE: ColumnSpec = { ...BUS, names: [...BUS.names, 'site'] };
const KIND: ColumnSpec = { names: ['kind'], otherwise: /^(?:type|firmness)$/ };
const FROM: ColumnSpec = { names: ['from'], otherwise: /^(?:start|start date|date)$/ };
const MW: ColumnSpec = { names: ['mw', 'size'], otherwise: /^(?:capacity|load|power|[kg]w)$/ };
const VALUE: ColumnSpec = { names: ['value', 'valuation'], otherwise: /^worth$/ };
const PER_MW = /(?:\/|\bper) ?mw\b/;

/**
 * Projects, and any values, from JSON or from a table with a row for each part. Rows with the same
 * project and option are the parts of that option.
 */
export async function readProjects(
  file: InputFile,
  offers: readonly Offer[],
): Promise<ProjectTable> {
  const raw = startsLikeJson(file.bytes)
    ? readJson(file)
    : await readTable(file, {
        headers: [
          [PROJECT, OFFER, MW],
          [PROJECT, SITE, MW],
        ],
        needs:
          '"project", "bus" (or "offer") and "MW", and perhaps "option", "kind", "from" and "value"',
        read: (table) => projectsIn(table, offers),
      });
  try {
    const projects = Array.isArray(raw)
      ? raw
      : readFields(raw, ['name', 'projects'], 'The file').projects;
    return hasValues(projects)
      ? parseValuedProjects(projects)
      : { projects: parseProjects(projects), valuation: null };
  } catch (error) {
    throw inFile(file.name, error);
  }
}

function hasValues(projects: unknown): boolean {
  const optionsOf = (project: unknown): unknown[] =>
    isObject(project) && Array.isArray(project.options) ? project.options : [];
  return (
    Array.isArray(projects) &&
    projects.flatMap(optionsOf).some((option) => isObject(option) && 'value' in option)
  );
}

function projectsIn(table: Table, offers: readonly Offer[]) {
  const [project, mw] = [table.column(PROJECT), table.column(MW)];
  const [option, value] = [table.optionalColumn(OPTION), table.optionalColumn(VALUE)];
  const offerIn = offerReader(table, offers);
  const isValued = value && table.rows.some((row) => !table.isEmpty(row, value));

  const byName = groupedBy(table.rows, (row) => {
    if (table.isEmpty(row, project)) throw new LineFault(row.line, 'the project has no name');
    return table.text(row, project);
  });
  return [...byName].map(([name, rows]) => {
    const byNumber = groupedBy(rows, (row, place) =>
      option ? table.wholeNumber(row, option, 1) : place + 1,
    );
    const options = [...byNumber]
      .sort(([a], [b]) => a - b)
      .map(([number, partRows], place) => {
        if (number !== place + 1)
          throw table.fault(
            partRows[0],
            option!,
            `leaves a gap: ${name} has no option ${place + 1}`,
          );
        const parts = partRows.map((row) => ({
          offer: offerIn(row),
          mw: table.megawatts(row, mw, 0.001),
        }));
        return isValued
          ? { parts, value: valueOf(table, value, partRows, parts, offers) }
          : { parts };
      });
    return { name, options };
  });
}

function groupedBy<Key>(rows: Row[], keyOf: (row: Row, place: number) => Key): Map<Key, Row[]> {
  const groups = new Map<Key, Row[]>();
  rows.forEach((row, place) => listOf(groups, keyOf(row, place)).push(row));
  return groups;
}

/** A rate belongs to its own row's MW. A plain value is the whole option's, and stands on one row. */
function valueOf(
  table: Table,
  column: Heading,
  rows: Row[],
  parts: Part[],
  offers: readonly Offer[],
): Money {
  if (PER_MW.test(column.unit)) {
    const rates = { ...column, unit: column.unit.replace(PER_MW, '').trim() };
    const rated = parts.map((part, place) => ({
      ...part,
      rate: parseMoney(table.money(rows[place], rates)),
    }));
    const worth = peakParts(rated, offers).map(({ rate, mw }) => rate * BigInt(toKw(mw)));
    return formatMoney(sumAmounts(worth) / 1000n);
  }
  const [first = rows[0], second] = rows.filter((row) => !table.isEmpty(row, column));
  if (second)
    throw table.fault(
      second,
      column,
      `is a second value for the option: line ${first.line} gives its whole value`,
    );
  return table.money(first, column);
}

/** An offer goes by its number, or else by its bus, its kind (firm unless stated) and its first day. */
function offerReader(table: Table, offers: readonly Offer[]): (row: Row) => number {
  const number = table.optionalColumn(OFFER);
  if (number) return (row) => table.wholeNumber(row, number, 1, offers.length);
  const [site, kinds, days] = [
    table.column(SITE),
    table.optionalColumn(KIND),
    table.optionalColumn(FROM),
  ];
  return (row) => {
    const bus = table.wholeNumber(row, site, 0);
    const kind = (kinds && table.text(row, kinds).toLowerCase()) || 'firm';
    if (kind !== 'firm' && kind !== 'flexible')
      throw table.fault(row, kinds!, 'is neither "firm" nor "flexible"');
    const from = days && !table.isEmpty(row, days) ? dayIn(table, row, days) : undefined;
    const places = [...offers.keys()].filter((place) => {
      const offer = offers[place];
      return (
        offer.bus === bus && offer.kind === kind && (from === undefined || offer.from === from)
      );
    });
    if (places.length === 1) return places[0] + 1;
    const wanted = describeLot({ kind, bus, from });
    throw new LineFault(
      row.line,
      places.length === 0
        ? `nothing is on offer that is ${wanted}`
        : `${places.length} offers are ${wanted}: say which, in a column "from" or "offer"`,
    );
  };
}

function dayIn(table: Table, row: Row, column: Heading): string {
  const readings = (['day-first', 'month-first'] as const).map(
    (order) => parseMoment(table.text(row, column), order)?.minutes,
  );
  const [minutes, other] = new Set(readings.filter((reading) => reading !== undefined));
  if (minutes !== undefined && other === undefined)
    return new Date(minutes * 60_000).toISOString().slice(0, 10);
  throw table.fault(
    row,
    column,
    `${minutes === undefined ? 'is not a day' : 'could be two days'}: write it as in 2028-01-31`,
  );
}
