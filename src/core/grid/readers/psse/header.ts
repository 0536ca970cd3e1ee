import { atLine, LineFault } from '../../../files/input-file';
import { NetworkBuilder } from '../network-builder';
import { isQuit, isSectionEnd, RawLines } from './lines';
import type { RawCase } from './raw-case';
import type { RawRecord } from './record';

const REVISIONS = [32, 33, 34, 35];
const SUPPORTED = 'export the case as revision 32 to 35';
const DEFAULT_BASE_MVA = 100;
const TITLE_LINES = 2;

/** IC, SBASE, REV; two lines of title; from revision 34, perhaps the solver's settings. */
export function readHeader(text: string): RawCase {
  const lines = new RawLines(text);
  const header = lines.next();
  if (!header) throw new LineFault(lines.line, 'the file holds nothing but comments');
  const revision = revisionOf(header, text);
  if (header.code(0, 'IC', [0, 1]) === 1) {
    throw header.fault('IC is 1, so this file holds changes to another case and not a whole one');
  }
  const network = newNetwork(header, revision);
  if (!header.fields[2]) network.warn(`The file states no revision, and is read as ${revision}`);

  for (let title = 0; title < TITLE_LINES; title++) {
    // With its title lines gone, the file's first buses would be dropped unseen.
    if (/^\s*\d+\s*,\s*'[^']*'\s*,\s*[\d.]+\s*,\s*[1-4]\s*,/.test(lines.nextText() ?? '')) {
      throw new LineFault(lines.line, 'this is a bus, but two lines of title must come first');
    }
  }
  if (revision >= 34) skipSystemWideData(lines);
  return { revision, lines, network, voltages: new Map(), highestBus: 0 };
}

function revisionOf(header: RawRecord, text: string): number {
  const inComment = /PSS\S{0,6}E[- ](\d\d)\b/i.exec(header.comment)?.[1];
  // Before revision 31 the header had no such field, and the file no section for fixed shunts.
  const looksLike33 =
    (header.fields.length > 2 || /FIXED SHUNT DATA/i.test(text)) && !/SWITCHING DEVICE/i.test(text);
  if (!header.fields[2] && !inComment && !looksLike33) {
    throw header.fault(`the file states no PSS/E revision, like those before 31: ${SUPPORTED}`);
  }
  const revision = Math.trunc(header.number(2, 'REV', Number(inComment ?? 33)));
  if (REVISIONS.includes(revision)) return revision;
  throw header.fault(`PSS/E revision ${revision} is not supported: ${SUPPORTED}`);
}

function newNetwork(header: RawRecord, revision: number): NetworkBuilder {
  try {
    const baseMva = header.number(1, 'SBASE', DEFAULT_BASE_MVA);
    return new NetworkBuilder(`PSS/E RAW revision ${revision}`, baseMva);
  } catch (error) {
    throw atLine(header.line, error);
  }
}

/** Its records start with a keyword, such as GENERAL or RATING, and buses with a number. */
function skipSystemWideData(lines: RawLines): void {
  for (let record = lines.peek(); record && !isQuit(record); record = lines.peek()) {
    if (record.isNumber(0) && !isSectionEnd(record)) return;
    lines.next();
    if (isSectionEnd(record)) return;
  }
}
