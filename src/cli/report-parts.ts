import type { NotStudied } from '@headroom/client-sdk';
import { describeSource, inCase } from '../core/capacity/report/wording';
import { table, type Cell } from './terminal';

const LINE_WIDTH = 100;
const MOST_ROWS_SHOWN = 200;

export const mw = (value: number) => value.toFixed(3);

export function busName({ bus, busName: name }: { bus: number; busName?: string }): string {
  return name ? `${bus} ${name}` : String(bus);
}

/** The first rows of a table that may be long. `flag` is the one that gives them all. */
export function shortTable(header: string[], rows: Cell[][], flag: string): string {
  const unshown = rows.length - MOST_ROWS_SHOWN;
  return (
    table(header, rows.slice(0, MOST_ROWS_SHOWN)) +
    (unshown > 0 ? `\nand ${unshown} more: ${flag} has them all` : '')
  );
}

/** A titled table, or nothing if it has no rows. */
export function section(title: string, header: string[], rows: Cell[][]): string {
  return rows.length > 0 ? `${title}\n${shortTable(header, rows, '--json')}` : '';
}

export function notStudiedTable(notStudied: NotStudied[]): string {
  const rows = notStudied.map((it) => [it.name + inCase(it.case), describeSource(it), it.reason]);
  return section('Listed, and not studied', ['Name', 'Where', 'Why'], rows);
}

export function bulleted(title: string, sentences: string[]): string {
  return sentences.length > 0
    ? [title, ...sentences.map((it) => wrapped('- ', it))].join('\n')
    : '';
}

/** Breaks text between words, and indents it to stand clear of its label. */
export function wrapped(label: string, text: string): string {
  const lines =
    text.match(new RegExp(`\\S.{0,${LINE_WIDTH - label.length - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return label + lines.join(`\n${' '.repeat(label.length)}`);
}
