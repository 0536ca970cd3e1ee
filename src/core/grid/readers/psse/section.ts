import { Item, type Columns, type Row } from './item';
import { columnsOf, differingHeading, type Heading } from './layouts';
import { isQuit, isSectionEnd, type RawLines } from './lines';
import { MAX_DC_PARTS } from './multi-terminal';
import type { RawRecord } from './record';

const AREA_FIELDS = 5;
/** Of a table's points, or a substation's nodes or switches. */
const MAX_PARTS = 100_000;
/** Revision 36 writes one field more for a branch than its own heading names. */
const UNNAMED_FIELDS = 1;

/** Gathers the lines of one section of a RAW file into items. */
export class RawSection {
  /** Whether a `@!` line, and not the revision, decided where a field is. */
  hasFollowedHeading = false;
  private readonly layouts = new Map<string, { columns: Columns; heading: Heading | null }>();

  constructor(
    private readonly key: string,
    private readonly lines: RawLines,
    private readonly revision: number,
  ) {}

  /** Takes the further lines of what starts with this record. Only a correction table gives several. */
  itemsFrom(record: RawRecord): Item[] {
    switch (this.key) {
      case 'generator':
        return [this.generator(record)];
      case 'acline':
        return [this.branch(record)];
      case 'sysswd': {
        // Some writers of revision 36 still list the ratings, where it names a set of them.
        const revision = record.isNumber(4) ? Math.min(this.revision, 35) : this.revision;
        return [new Item([this.row(record, this.key, revision)])];
      }
      case 'transformer': {
        const hasThird = record.isNumber(2) && Number(record.fields[2]) !== 0;
        const windings = ['winding1', 'winding2', 'winding3'].slice(0, hasThird ? 3 : 2);
        return [this.spanning(record, 'a transformer', ['impedances', ...windings])];
      }
      case 'area':
        // One stray 0 would put the transformers here unseen.
        if (record.fields.filter(Boolean).length > AREA_FIELDS) {
          throw record.fault('this is too long to be an area: a section is out of order');
        }
        break;
      case 'twotermdc':
        return [this.spanning(record, 'a DC line', ['rectifier', 'inverter'])];
      case 'vscdc':
        return [this.spanning(record, 'a VSC line', ['converter1', 'converter2'])];
      case 'impcor':
        return this.correctionPoints(record);
      case 'ntermdc':
        return [this.multiTerminalLine(record)];
      case 'sub':
        return [this.substation(record)];
    }
    return [new Item([this.row(record)])];
  }

  private row(record: RawRecord, layout = this.key, revision = this.revision): Row {
    const cacheKey = revision === this.revision ? layout : `${layout} ${revision}`;
    let known = this.layouts.get(cacheKey);
    if (!known) {
      const columns = columnsOf(layout, revision);
      known = { columns, heading: differingHeading(columns, this.lines.headings) };
      this.layouts.set(cacheKey, known);
    }
    const { fields, line } = record;
    // A heading with too few names for the line is a summary, and no guide to places.
    if (!known.heading || fields.length > known.heading.fieldCount + UNNAMED_FIELDS) {
      return { fields, line, columns: known.columns };
    }
    this.hasFollowedHeading = true;
    return { fields, line, columns: known.heading.columns };
  }

  private spanning(first: RawRecord, what: string, layouts: string[]): Item {
    const further = layouts.map((layout) => this.row(this.lines.continuation(what), layout));
    return new Item([this.row(first), ...further]);
  }

  private generator(record: RawRecord): Item {
    const row = this.row(record);
    const status = row.columns.get('stat') ?? 0;
    // Read one place early, GTAP would pass for the status and RMPCT for the maximum.
    if (record.fields[status]?.includes('.') && /^[01]$/.test(record.fields[status + 1] ?? '')) {
      throw record.fault(
        `this generator has one field more than revision ${this.revision} lays down`,
      );
    }
    return new Item([row]);
  }

  private branch(record: RawRecord): Item {
    const row = this.row(record);
    if (this.revision >= 34 && !this.hasFollowedHeading && record.isNumber(6)) {
      throw record.fault(
        `field 7 is a number, where revision ${this.revision} has the branch's name`,
      );
    }
    // Not every writer has the bypass flag. It shows by moving the metered end and the length along.
    const [meteredEnd = '', length = ''] = record.fields.slice(25, 27);
    const hasBypassFlag = this.revision >= 36 && /^[12]$/.test(meteredEnd) && length.includes('.');
    return new Item(hasBypassFlag ? [row, this.row(record, 'bypass')] : [row]);
  }

  /** Up to revision 33 a table is one line of pairs. Later its factors are complex, and it may run on. */
  private correctionPoints(first: RawRecord): Item[] {
    const names = this.revision >= 34 ? ['tap', 'refact', 'imfact'] : ['tap', 'refact'];
    const table = { ...first, columns: new Map([['itable', 0]]) };
    const points: Item[] = [];
    for (let [record, at] = [first, 1]; ; [record, at] = [this.lines.continuation('a table'), 0]) {
      for (; at < record.fields.length; at += names.length) {
        const columns = new Map(names.map((name, i) => [name, at + i]));
        const point = new Item([table, { ...record, columns }]);
        if (point.number('refact', 0) === 0 && point.number('imfact', 0) === 0) return points;
        if (points.push(point) > MAX_PARTS) throw record.fault('this table is too long');
      }
      const next = this.lines.peek();
      if (this.revision < 34 || !next || isQuit(next) || isSectionEnd(next)) return points;
      const startsTable = /^\d+$/.test(next.fields[0]) && next.fields.length % names.length === 1;
      if (startsTable) return points;
    }
  }

  private multiTerminalLine(record: RawRecord): Item {
    const rows = [this.row(record)];
    const counted = (name: string, layout: string) => {
      const count = new Item(rows).number(name);
      if (!Number.isInteger(count) || count < 0 || count > MAX_DC_PARTS) {
        throw new Item(rows).fault(name, `must be a whole number up to ${MAX_DC_PARTS}`);
      }
      const next = () => this.lines.continuation('a multi-terminal DC line');
      return Array.from({ length: count }, () => new Item([this.row(next(), layout)]));
    };
    return new Item(rows, {
      ntermdcconv: counted('nconv', 'ntermdcconv'),
      ntermdcbus: counted('ndcbs', 'ntermdcbus'),
      ntermdclink: counted('ndcln', 'ntermdclink'),
    });
  }

  /** Its nodes, its switches and its terminals each end with a 0, as a section does. */
  private substation(record: RawRecord): Item {
    const list = (layout?: string) => {
      const items: Item[] = [];
      for (let next = this.lines.peek(); next && !isQuit(next); next = this.lines.peek()) {
        this.lines.next();
        if (isSectionEnd(next)) break;
        if (layout) items.push(new Item([this.row(next, layout)]));
        if (items.length > MAX_PARTS) throw next.fault('this substation is too large');
      }
      return items;
    };
    const parts = { subnode: list('subnode'), subswd: list('subswd') };
    list();
    return new Item([this.row(record)], parts);
  }
}
