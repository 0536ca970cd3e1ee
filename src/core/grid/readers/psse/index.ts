import { atLine, LineFault } from '../../../files/input-file';
import type { Network } from '../../network';
import { readHeader } from './header';
import { isQuit, isSectionEnd } from './lines';
import type { RawCase } from './raw-case';
import type { RawRecord } from './record';
import { BRANCHES, labelsIn, SECTIONS, SWITCHING_DEVICES, TRANSFORMERS } from './sections';
import type { Section } from './sections';

/** Sections are known by their order. The comments between them serve only as a check. */
export function readRaw(text: string): Network {
  const raw = readHeader(text);
  let begun: Section | undefined;
  for (const expected of SECTIONS) {
    if (expected === SWITCHING_DEVICES && (raw.revision < 34 || begun === TRANSFORMERS)) continue;
    // Writers disagree on the sections that are not read, so there the label is the better guide.
    const section = isLate(expected) && begun && isLate(begun) ? begun : expected;
    const { itemCount, end } = readSection(raw, section);
    if (!end) checkEarlyEnd(raw, section, itemCount);
    if (!end || isQuit(end)) break;

    const labels = labelsIn(end.comment);
    if (itemCount > 0 && begun && begun !== section && labels.ended === begun) {
      throw end.fault(
        `${begun.name} data ends here, where revision ${raw.revision} has ${section.name} data: ` +
          'a section is missing or out of order',
      );
    }
    begun = labels.begun;
  }
  return raw.network.build();
}

const isLate = ({ name, read }: Section) => !read || name === 'zone';

/** `end` is the record that closes the section, or null if the file ends first. */
function readSection(raw: RawCase, section: Section): { itemCount: number; end: RawRecord | null } {
  for (let itemCount = 0; ; itemCount++) {
    const record = raw.lines.next();
    if (!record || isQuit(record) || isSectionEnd(record)) return { itemCount, end: record };
    if (section.affectsFlows && itemCount === 0) {
      raw.network.warn(
        `The ${section.name} data from line ${record.line} can affect flows, and is not modelled`,
      );
    }
    try {
      section.read?.(record, raw);
    } catch (error) {
      throw atLine(record.line, error, `${section.name} data`);
    }
  }
}

/** The closing Q may be missing, but a file that stops among the equipment has lost some. */
function checkEarlyEnd({ lines, network }: RawCase, section: Section, itemCount: number): void {
  if (isLate(section)) return;
  if (itemCount > 0 || SECTIONS.indexOf(section) <= SECTIONS.indexOf(BRANCHES)) {
    throw new LineFault(lines.line, `the file is cut short: it ends in the ${section.name} data`);
  }
  network.warn(`The file ends before its ${section.name} data, with no closing Q`);
}
