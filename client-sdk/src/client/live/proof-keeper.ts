import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { formatMoney, parseMoney } from '../../money';
import { canonicalJson, checkpointText, commitmentText, receiptText } from '../../signed-text';
import type {
  AcceptedSubmission,
  AnyAnswer,
  AnyFormat,
  AnswerInput,
  AnyBidMessage,
  Checkpoint,
  Receipt,
} from '../../wire';
import { HeadroomError } from '../error';
import type { Keyring } from '../keyring';

/** The receipts and checkpoints that a party has checked: its proof of what the server said. */
export class ProofKeeper {
  private readonly receiptsById = new Map<string, AcceptedSubmission<AnyAnswer>>();
  private readonly checkpointsBySize = new Map<number, Checkpoint>();

  constructor(
    private readonly keyring: Keyring,
    private readonly auctionId: string,
    private readonly bidder: number | undefined,
  ) {}

  get receipts(): AcceptedSubmission<AnyAnswer>[] {
    return [...this.receiptsById.values()].sort((a, b) => a.receipt.ordinal - b.receipt.ordinal);
  }

  get checkpoints(): Checkpoint[] {
    return [...this.checkpointsBySize.values()].sort((a, b) => a.size - b.size);
  }

  /** Checks a receipt, against `sent` if it answers a bid of ours. True when it is new. */
  async keepReceipt(
    accepted: AcceptedSubmission<AnyAnswer>,
    sent?: AnyBidMessage,
  ): Promise<boolean> {
    const { receipt, answer, salt, source } = accepted;
    const signatureFault = await this.keyring.faultIn(receipt, receiptText(receipt));
    const known = this.receiptsById.get(receipt.submissionId)?.receipt;
    const fault =
      signatureFault ??
      firstFault({
        'it is for another auction': receipt.auctionId !== this.auctionId,
        'it is for another bidder': receipt.bidder !== this.bidder,
        'its hash is not that of the answer':
          receipt.contentHash !== bytesToHex(sha256(commitmentText(answer, salt))),
        'it is not for what was sent': sent !== undefined && !acknowledges(accepted, sent),
        'it contradicts an earlier one':
          known !== undefined && receiptText(known) !== receiptText(receipt),
      });
    if (fault) throw notVerified(`receipt of round ${receipt.round}`, fault, accepted);
    if (!known) this.receiptsById.set(receipt.submissionId, { receipt, answer, salt, source });
    return !known;
  }

  /** Checks a checkpoint. True when it is new. */
  async keepCheckpoint(checkpoint: Checkpoint): Promise<boolean> {
    const signatureFault = await this.keyring.faultIn(checkpoint, checkpointText(checkpoint));
    const known = this.checkpointsBySize.get(checkpoint.size);
    const fault =
      signatureFault ??
      firstFault({
        'it is for another auction': checkpoint.auctionId !== this.auctionId,
        'it contradicts an earlier one':
          known !== undefined && known.rootHash !== checkpoint.rootHash,
      });
    if (fault) throw notVerified(`checkpoint of round ${checkpoint.round}`, fault, checkpoint);
    if (!known) this.checkpointsBySize.set(checkpoint.size, checkpoint);
    return !known;
  }
}

/**
 * Receipts and checkpoints in the form that `headroom verify --receipts` reads. A bare receipt
 * gives no bid away.
 *
 * @example await writeFile('receipts.jsonl', jsonLines([...session.receipts, ...session.checkpoints]));
 */
export function jsonLines(items: (AcceptedSubmission<AnyAnswer> | Receipt | Checkpoint)[]): string {
  return items.map((item) => `${JSON.stringify(item)}\n`).join('');
}

function firstFault(faults: Record<string, boolean>): string | undefined {
  return Object.keys(faults).find((fault) => faults[fault]);
}

/** The cause is the item itself, which is worth keeping for a dispute. */
function notVerified(what: string, fault: string, cause: unknown): HeadroomError {
  return new HeadroomError('not-verified', `The ${what} cannot be trusted: ${fault}`, { cause });
}

function acknowledges(
  { receipt, answer }: AcceptedSubmission<AnyAnswer>,
  sent: AnyBidMessage,
): boolean {
  return (
    receipt.round === sent.round &&
    receipt.submissionId.toLowerCase() === sent.submissionId.toLowerCase() &&
    meaningOf(answer) === meaningOf(sent)
  );
}

/** Alike for answers that differ only in order, in how amounts are written, or in defaults. */
function meaningOf(answer: AnyFormat['answerInput']): string {
  const { withdraw = [], waive = false, reduceEligibility = false } = answer as AnswerInput;
  const bids = answer.bids.map((bid) =>
    canonicalJson({ ...bid, amount: formatMoney(parseMoney(bid.amount)) }),
  );
  return canonicalJson([bids.sort(), [...withdraw].sort(), waive, reduceEligibility]);
}
