import { plainText, quoted } from '../../plain-text';
import { headingOf, type Heading } from '../headings';
import type { ProfileColumn } from '../load-profile';
import type { Table } from '../table';
import { isOtherThanLoad, kindUnder, numberedBy, shorterNames } from './column-names';
import type { Layout } from './layout';
import type { ZoneReadings } from './readings';

export type ColumnIdentity = Omit<ProfileColumn, 'loadMw'>;

const MAX_NAME_LENGTH = 200;

/** The columns of a table that has one for each zone. */
export function identifyHeadings(table: Table, headings: Heading[]): ColumnIdentity[] {
  const hasLoad = headings.some((heading) => !isOtherThanLoad(heading));
  const hasNumbered = headings.some(({ key }) => numberedBy(key));
  const seen = new Set<string>();
  return headings.map((heading) => {
    const { text, key } = heading;
    const numbered = numberedBy(key);
    const identity = numbered ? `${numbered.kind} ${numbered.number}` : text;
    if (seen.has(identity) && (numbered || !hasNumbered))
      throw table.headerFault(`there are two columns for ${quoted(text)}`);
    seen.add(identity);
    // A forecast is the load if the file has nothing else.
    const isLoad = numbered || !isOtherThanLoad(heading) || (!hasLoad && /load|demand/.test(key));
    return {
      name: text,
      aliases: isLoad ? shorterNames(text) : [],
      numbered,
      role: isLoad ? 'load' : 'other',
    };
  });
}

/** The zones of a table that names one in each row. The column that tells most of them apart names them. */
export function identifyZones(layout: Layout, zones: ZoneReadings[]): ColumnIdentity[] {
  if (layout.zones.length === 0)
    return [{ name: 'Load', aliases: [], numbered: null, role: 'load' }];
  const counts = layout.zones.map((_, i) => new Set(zones.map(({ names }) => names[i])).size);
  const finest = counts.indexOf(Math.max(...counts));
  const isUnique = counts[finest] === zones.length;
  const soleHeading = zones.length === 1 && layout.kind === 'long' ? [layout.figures[0].text] : [];
  return zones.map(({ names: cells }) => {
    const names = cells.map((cell) => plainText(cell, MAX_NAME_LENGTH));
    const name =
      (isUnique ? names[finest] : plainText(names.join(' '), MAX_NAME_LENGTH)) || '(blank)';
    const numbered = numberedBy(headingOf(name, 0).key);
    if (numbered?.kind === 'unstated') numbered.kind = kindUnder(layout.zones[finest]);
    const aliases = new Set([...shorterNames(name), ...names, ...soleHeading]);
    return {
      name,
      aliases: [...aliases].filter((it) => it && it !== name),
      numbered,
      role: 'load',
    };
  });
}
