import type { PublicKey, AnyRecordEntry, Verification } from '@headroom/client-sdk';
import { invalid, Refusal } from '../../common/refusal';
import type { ReceiptOrCheckpoint } from '../verify-inputs';
import type { Header, Opening } from '../export-format';
import { ExportReader, type ReadLine } from '../export-reader';
import { textLines, type ByteSource } from '../text-lines';
import { upcastEntry } from '../upcast';
import { AuthorshipNotices } from './authorship-notices';
import { assertWellFormed } from './entry-shapes';
import { combineFindings, type Findings } from './findings';
import { ReceiptCheck } from './receipt-check';
import { KeyRing } from './key-ring';
import { Replay } from './replay';
import { SignatureCheck } from './signature-check';
import { StudyCheck } from './study-check';

/** What the user brings from outside the export. */
export interface TrustedInputs {
  keys?: PublicKey[];
  /** The receipts and checkpoints that parties were given at the time, and still hold. */
  held?: ReceiptOrCheckpoint[];
}

/** Checks an export in one pass, a line at a time, and stops at the first that is wrong. */
export async function verifyExport(source: ByteSource, trusted: TrustedInputs = {}) {
  const reader = new ExportReader();
  let checks: RecordChecks | undefined;
  let lineNumber = 0;
  for await (const lines of textLines(source)) {
    for (const text of lines) {
      lineNumber += 1;
      if (text.trim() === '') continue;
      try {
        const line = reader.read(text);
        if (line.type === 'header') checks = new RecordChecks(line.data, trusted);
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
class RecordChecks {
  private readonly keys: KeyRing;
  private readonly signatures: SignatureCheck;
  private readonly study = new StudyCheck();
  private readonly authorship = new AuthorshipNotices();
  /** These two start at the first entry, when all keys are known. */
  private receipts!: ReceiptCheck;
  private replay!: Replay;

  constructor(
    readonly header: Header,
    private readonly trusted: TrustedInputs,
  ) {
    this.keys = new KeyRing(trusted.keys ?? []);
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
        return this.receipts.onEntryAdded(this.signatures.tree);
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
        return this.receipts.onEnd(this.replay.state, line.data.size);
    }
  }

  success(): Verification {
    const parts: Findings[] = [
      this.signatures.findings(),
      this.study.findings(),
      ...this.replay.findings(),
      this.receipts.findings(),
      this.authorship.findings(),
    ];
    return {
      isValid: true,
      auctionId: this.header.auctionId,
      isComplete: this.header.isOver,
      ...combineFindings(parts),
      fault: null,
    };
  }

  private async onFirstEntry(entry: AnyRecordEntry, opening?: Opening): Promise<void> {
    if (entry.type !== 'auction-created' || opening) {
      throw invalid('The record does not start with the creation of its auction');
    }
    this.replay = new Replay(this.header, entry);
    this.receipts = new ReceiptCheck(this.header.auctionId, this.trusted.held ?? [], this.keys);
    await this.study.onCreated(entry.study, entry.products, entry.envelope);
  }

  private async onLaterEntry(entry: AnyRecordEntry, opening?: Opening): Promise<void> {
    const { round } = this.replay.state;
    await this.replay.onEntry(entry, opening);
    if (entry.type === 'auction-corrected' && entry.products)
      await this.study.onCorrected(entry.products, entry.envelope);
    if (entry.type === 'access-changed') this.authorship.onAccessChanged(entry);
    if (entry.type === 'submission-accepted') {
      const hasReceipt = this.receipts.onSubmission(entry);
      this.authorship.onSubmission(entry, hasReceipt);
    }
    if (entry.type === 'round-closed') this.signatures.onClose(round);
    if (entry.type === 'round-closed' || entry.type === 'auction-cancelled') {
      this.receipts.onRoundOver(round);
      this.authorship.onRoundOver();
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
    notices: [],
    fault: { line, message },
  };
}
