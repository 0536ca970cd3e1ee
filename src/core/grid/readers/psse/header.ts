import { atLine, LineFault } from '../../../files/input-file';
import { Item } from './item';
import { columnsOf } from './layouts';
import { isQuit, isSectionEnd, RawLines } from './lines';
import { PsseCase } from './psse-case';
import type { RawRecord } from './record';

const [OLDEST, NEWEST] = [30, 36];
const SUPPORTED = `export the case as revision ${OLDEST} to ${NEWEST}`;
const TITLE_LINES = 2;
/** A bus of revision 30 has ten fields and perhaps an owner. Later ones have nine or thirteen. */
const OLD_BUS_FIELD_COUNTS = [10, 11];

export interface RawFile {
  revision: number;
  lines: RawLines;
  psse: PsseCase;
}

/** IC, SBASE, REV; two lines of title; from revision 34, perhaps the solver's settings. */
export function readHeader(text: string): RawFile {
  const lines = new RawLines(text);
  const header = lines.next();
  if (!header) throw new LineFault(lines.line, 'the file holds nothing but comments');
  for (let title = 0; title < TITLE_LINES; title++) {
    // With its title lines gone, the file's first buses would be dropped unseen.
    if (/^\s*\d+\s*,\s*'[^']*'\s*,\s*[\d.]+\s*,\s*[1-4]\s*,/.test(lines.nextText() ?? '')) {
      throw new LineFault(lines.line, 'this is a bus, but two lines of title must come first');
    }
  }
  const caseId = new Item([{ ...header, columns: columnsOf('caseid', OLDEST) }]);
  const isStated = caseId.has('rev');
  const revision = Math.trunc(
    isStated ? caseId.number('rev') : likelyRevision(header, text, lines),
  );
  if (revision < OLDEST || revision > NEWEST) {
    throw header.fault(`PSS/E revision ${revision} is not supported: ${SUPPORTED}`);
  }
  if (revision >= 34) skipSystemWideData(lines);
  try {
    const psse = new PsseCase(`PSS/E RAW revision ${revision}`, caseId);
    if (!isStated) psse.network.warn(`The file states no revision, and is read as ${revision}`);
    return { revision, lines, psse };
  } catch (error) {
    throw atLine(header.line, error);
  }
}

/** Before revision 31 the header had no field for it, and the file no section for fixed shunts. */
function likelyRevision(header: RawRecord, text: string, lines: RawLines): number {
  const inComment = /PSS\S{0,6}E[- ](\d\d)\b/i.exec(header.comment)?.[1];
  if (inComment) return Number(inComment);
  if (!/SWITCHING DEVICE/i.test(text)) {
    if (header.fields.length > 2 || /FIXED SHUNT DATA/i.test(text)) return 33;
    const bus = lines.peek();
    if (bus && OLD_BUS_FIELD_COUNTS.includes(bus.fields.length) && !bus.isNumber(1)) return 30;
  }
  throw header.fault(`the file states no PSS/E revision, and its layout shows none: ${SUPPORTED}`);
}

/** Its records start with a keyword, such as GENERAL or RATING, and buses with a number. */
function skipSystemWideData(lines: RawLines): void {
  for (let record = lines.peek(); record && !isQuit(record); record = lines.peek()) {
    if (record.isNumber(0) && !isSectionEnd(record)) return;
    lines.next();
    if (isSectionEnd(record)) return;
  }
}
