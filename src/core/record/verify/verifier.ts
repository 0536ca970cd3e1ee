import type { PublicKey, RecordEntry, Verification } from '@headroom/client-sdk';
import { invalid, Refusal } from '../../common/refusal';
import type { Held } from '../evidence-files';
import type { Header, Opening } from '../export-format';
import { ExportReader, type ReadLine } from '../export-reader';
import { textLines, type ByteSource } from '../text-lines';
import { upcastEntry } from '../upcast';
import { assertWellFormed } from './entry-shapes';
import { gathered, type Findings } from './findings';
import { HeldCheck } from './held-check';
import { KeyRing } from './key-ring';
import { Replay } from './replay';
import { SignatureCheck } from './signature-check';
import { StudyCheck } from './study-check';

/** What the user brings from outside the export. */
export interface Evidence {
  keys?: PublicKey[];
  held?: Held[];
}

/** Checks an export in one pass, a line at a time, and stops at the first that is wrong. */
export async function verifyExport(source: ByteSource, evidence: Evidence = {}) {
  const reader = new ExportReader();
  let checks: Checks | undefined;
  let lineNumber = 0;
  for await (const lines of textLines(source)) {
    for (const text of lines) {
      lineNumber += 1;
      if (text.trim() === '') continue;
      try {
        const line = reader.read(text);
        if (line.type === 'header') checks = new Checks(line.data, evidence);
        else await checks!.onLine(line);
      } catch (error) {
        return failure(checks?.header, lineNumber, error);
      }
    }
  }
  if (checks && reader.hasEnded) return checks.success();
  const cause = checks ? 'The export is cut short: it has no end line' : 'The file is empty';
  return failure(checks?.header, lineNumber + 1, invalid(cause));
}

/** Hands each line to the checks that it concerns. The reader has made sure of their order. */
class Checks {
  private readonly keys: KeyRing;
  private readonly signatures: SignatureCheck;
  private readonly study = new StudyCheck();
  /** These two start at the first entry, when all keys are known. */
  private held!: HeldCheck;
  private replay!: Replay;

  constructor(
    readonly header: Header,
    private readonly evidence: Evidence,
  ) {
    this.keys = new KeyRing(evidence.keys ?? []);
    this.signatures = new SignatureCheck(header.auctionId, this.keys);
  }

  async onLine(line: Exclude<ReadLine, { type: 'header' }>): Promise<void> {
    switch (line.type) {
      case 'key':
        return this.keys.add(line.data);
      case 'file':
        return this.study.onFilePart(line.data);
      case 'study-spec':
        return this.study.onSpec(line.dataJson);
      case 'entry': {
        this.signatures.onLeaf(line.dataJson);
        const entry = upcastEntry(line.data);
        assertWellFormed(entry);
        if (this.signatures.tree.size === 1) await this.onFirstEntry(entry, line.opening);
        else await this.onLaterEntry(entry, line.opening);
        return this.held.onGrowth(this.signatures.tree);
      }
      case 'checkpoint':
        this.signatures.onCheckpoint(line.data);
        if (line.data.isFinal && !this.replay.isFinished) {
          throw invalid('The checkpoint is marked final, but the record is not finished');
        }
        return;
      case 'end':
        this.signatures.onEnd(line.data);
        this.replay.onEnd();
        return this.held.onEnd(this.replay.state, line.data.size);
    }
  }

  success(): Verification {
    const parts: Findings[] = [
      this.signatures.findings(),
      this.study.findings(),
      ...this.replay.findings(),
      this.held.findings(),
    ];
    return {
      isValid: true,
      auctionId: this.header.auctionId,
      isComplete: this.header.isOver,
      checked: gathered(parts, 'checked'),
      notChecked: gathered(parts, 'notChecked'),
      fault: null,
    };
  }

  private async onFirstEntry(entry: RecordEntry, opening?: Opening): Promise<void> {
    if (entry.type !== 'auction-created' || opening) {
      throw invalid('The record does not start with the creation of its auction');
    }
    this.replay = new Replay(this.header, entry);
    this.held = new HeldCheck(this.header.auctionId, this.evidence.held ?? [], this.keys);
    await this.study.onCreated(entry.study, entry.products);
  }

  private async onLaterEntry(entry: RecordEntry, opening?: Opening): Promise<void> {
    const { round } = this.replay.state;
    await this.replay.onEntry(entry, opening);
    if (entry.type === 'submission-accepted') this.held.onSubmission(entry);
    if (entry.type === 'round-closed') this.signatures.onClose(round);
    if (entry.type === 'round-closed' || entry.type === 'auction-cancelled') {
      this.held.onRoundOver(round);
    }
  }
}

/** The rules trust their input's types, so a malformed entry can end in any kind of error. */
function failure(header: Header | undefined, line: number, error: unknown): Verification {
  const message =
    error instanceof Refusal ? error.message : `The line cannot be checked (${String(error)})`;
  return {
    isValid: false,
    auctionId: header?.auctionId ?? null,
    isComplete: false,
    checked: line > 1 ? [`The lines before line ${line} agree with each other and the rules.`] : [],
    notChecked: [`Everything after line ${line}.`],
    fault: { line, message },
  };
}
