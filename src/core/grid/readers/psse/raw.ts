import { atLine, LineFault } from '../../../files/input-file';
import type { Network } from '../../network';
import { readHeader, type RawFile } from './header';
import { isQuit, isSectionEnd } from './lines';
import type { RawRecord } from './record';
import { RawSection } from './section';
import { TABLES, type Table } from './tables';

/** The revision that brought in each of the later sections. */
const FIRST_REVISIONS: Record<string, number> = {
  fixshunt: 31,
  sysswd: 34,
  voltagedroop: 36,
  swdratset: 36,
  loadtype: 36,
  interface: 36,
  itfelmt: 36,
};
/** Some writers leave these out or put them elsewhere. */
const MOVABLE = ['voltagedroop', 'swdratset', 'sysswd', 'loadtype'];
/** Their records start with a name, and those of the sections after them with a bus. */
const NAMED = ['voltagedroop', 'swdratset'];
const UNKNOWN: Table = { name: 'further', key: '', label: /^$/ };
const MAX_COMMENT_LENGTH = 200;

/** Sections are known by their order, and by the comments between them where writers disagree on it. */
export function readRaw(text: string): Network {
  const raw = readHeader(text);
  return raw.psse.build(() => readSections(raw));
}

function readSections(raw: RawFile): void {
  const order = sectionsOf(raw.revision);
  let begun: Table | undefined;
  for (let next = 0; ;) {
    while (order[next] && isLeftOut(order[next], begun, raw)) next++;
    const expected = order[next] ?? UNKNOWN;
    const table = begun && overrulesOrder(begun, expected) ? begun : expected;
    const { itemCount, end } = readSection(raw, table);
    if (!end) return checkEarlyEnd(raw, table, itemCount);
    if (isQuit(end)) return;

    const labels = labelsIn(end.comment);
    const misfit = (found: string) =>
      end.fault(
        `${found} here, which does not fit revision ${raw.revision}: a section is missing or out of order`,
      );
    if (itemCount > 0 && begun && begun !== table && labels.ended === begun)
      throw misfit(`${begun.name} data ends`);
    if (labels.begun?.key === 'fixshunt' && raw.revision === 30)
      throw misfit('fixed shunt data begins');

    if (table === expected) next++;
    // Among the later sections, the order goes on from whichever one has just ended.
    if (!expected.isEssential) {
      const ended = labels.ended && !labels.ended.isEssential ? labels.ended : table;
      if (order.includes(ended)) next = order.indexOf(ended) + 1;
    }
    begun = labels.begun;
  }
}

/** All writers keep the essential sections in order, so there a comment serves only as a check. */
function overrulesOrder(labelled: Table, expected: Table): boolean {
  return MOVABLE.includes(labelled.key) || !(labelled.isEssential || expected.isEssential);
}

function sectionsOf(revision: number): Table[] {
  const order = TABLES.filter(({ key }) => revision >= (FIRST_REVISIONS[key] ?? 0));
  if (revision > 30) return order;
  const placeOf = (key: string) => order.findIndex((table) => table.key === key);
  const [switchedShunts] = order.splice(placeOf('swshunt'), 1);
  return order.toSpliced(placeOf('impcor'), 0, switchedShunts);
}

function isLeftOut(table: Table, begun: Table | undefined, { lines }: RawFile): boolean {
  if (!MOVABLE.includes(table.key)) return false;
  if (begun) return begun !== table;
  const first = lines.peek();
  return NAMED.includes(table.key) && first !== null && first.isNumber(0) && !isSectionEnd(first);
}

/** `end` is the record that closes the section, or null if the file ends first. */
function readSection(raw: RawFile, table: Table): { itemCount: number; end: RawRecord | null } {
  const { lines, psse } = raw;
  const { name, read } = table;
  const section = new RawSection(table.key, lines, raw.revision);
  lines.headings.length = 0;
  let isInStep = true;
  for (let itemCount = 0; ; itemCount++) {
    const record = lines.next();
    if (!record || isQuit(record) || isSectionEnd(record)) {
      if (section.hasFollowedHeading) {
        psse.network.note('named-fields');
        psse.network.warn(
          `Fields are read as the @! lines name them, not as revision ${raw.revision} has them, in this data`,
          name,
        );
      }
      return { itemCount, end: record };
    }
    if (table.isUnmodelled && itemCount === 0) {
      psse.network.warn(`The ${name} data from line ${record.line} is not modelled`);
    }
    if (!read || !isInStep) continue;
    if (table.isEssential) {
      try {
        for (const item of section.itemsFrom(record)) read(item, psse);
      } catch (error) {
        throw atLine(record.line, error, `${name} data`);
      }
      continue;
    }
    const locate = (error: unknown) => atLine(record.line, error);
    // Once an item's lines cannot be told apart, nor can those of the items after it.
    isInStep = psse.attempt(name, () => {
      for (const item of section.itemsFrom(record))
        psse.attempt(name, () => read(item, psse), locate);
    });
  }
}

/** The closing Q may be missing, but a file that stops among the equipment has lost some. */
function checkEarlyEnd({ lines, psse, revision }: RawFile, table: Table, itemCount: number): void {
  const keys = sectionsOf(revision).map(({ key }) => key);
  const isUpTo = (last: string) => keys.slice(0, keys.indexOf(last) + 1).includes(table.key);
  if (table.isEssential && (itemCount > 0 || isUpTo('acline'))) {
    throw new LineFault(lines.line, `the file is cut short: it ends in the ${table.name} data`);
  }
  if (isUpTo('facts') || (table.read && itemCount > 0)) {
    const place = itemCount > 0 ? 'in' : 'before';
    psse.network.warn(`The file ends ${place} its ${table.name} data, with no closing Q`);
  }
}

/** The sections named in a comment such as "END OF BUS DATA, BEGIN LOAD DATA". */
function labelsIn(comment: string): { ended?: Table; begun?: Table } {
  const words = comment.slice(0, MAX_COMMENT_LENGTH).toLowerCase();
  const named = (pattern: RegExp) => {
    const label = pattern.exec(words)?.[1] ?? '';
    return TABLES.find((table) => table.label.test(label));
  };
  return { ended: named(/end of (.*?) (?:data|cards)/), begun: named(/begin (.*?) data/) };
}
